//! Decides what to ask an index for, and gathers the answers by term.
//!
//! `all` is the query language as written. `best` reads the words of a query (`words`), asks for
//! each with its forms and `spellings`, and asks again for those that came to little (`rescue`). It then decides
//! which word each was most likely meant to be (`candidates`).

mod all;
mod best;
mod candidates;
mod chain;
mod languages;
mod planner;
mod rescue;
mod spellings;
mod steps;
mod synonyms;
mod unspaced;
mod words;

pub(crate) use steps::find;

//! Takes a parsed query, and gives a [`Plan`]: its terms, and the probes with which to look for each.
//! Nothing here reads the index's text. That is left to [`find`](crate::find).
//!
//! `all` plans the query language as it is written. `best` plans what a visitor most likely means. It
//! cuts the query at its spaces into chunks, and gives each to `chunk`. Then it adds other ways to say
//! the same, from `spellings` and `synonyms`.

mod all;
mod analyzer;
mod best;
mod chunk;
mod languages;
mod modifiers;
pub(crate) mod probes;
mod runs;
mod spellings;
mod steps;
mod surroundings;
mod synonyms;
mod terms;
mod types;
mod unspaced;

pub(crate) use analyzer::Analyzer;
pub(crate) use runs::is_han;
pub(crate) use steps::plan;
pub(crate) use types::{Chunk, Hyphened, LooseWord, Modified, Outline, Plan, Request, Spelling};

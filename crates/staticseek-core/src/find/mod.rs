//! Takes a [`Plan`](crate::plan::Plan), asks the index for it, and gives the query with the postings
//! of each term.
//!
//! Under `all` that is one round of questions. Under `best`, each answer shapes the next question:
//! `steps` lists them in order, and each step takes the terms and returns them.

mod adjacent;
mod aliases;
mod ask;
mod candidates;
mod common_forms;
mod compound_words;
mod corrections;
mod meaning;
mod meaning_rows;
mod odds;
mod real_words;
mod rescue;
mod site_spellings;
mod spans;
mod steps;
mod tree;

pub(crate) use meaning::prefetch_meaning;
pub(crate) use steps::find;

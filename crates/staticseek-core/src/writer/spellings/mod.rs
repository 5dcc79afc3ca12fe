//! Takes the records, and gives rows of spellings: what a visitor may type for each thing that the
//! site writes in its own way.
//!
//! `seen` collects what the site has. `calendar`, `codes`, `english`, `numbers` and `scripts` each add spellings
//! for that, and `rows` puts them in order. Their tables are used here alone, so only the rows that
//! the site needs reach a visitor.

mod calendar;
mod codes;
mod english;
mod numbers;
mod rows;
mod scripts;
mod seen;

pub(crate) use rows::Spellings;

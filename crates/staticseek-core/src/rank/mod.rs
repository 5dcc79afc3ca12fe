//! Takes a query with the postings of each term, and gives the documents in order.
//!
//! `steps` has a function for each way to rank. Under `best`, the module `best` measures the pieces
//! that `evidence` weighs. Under `all`, the module `all` scores as the query language defines.

mod age;
mod aliases;
mod all;
mod best;
mod bm25;
mod boolean;
mod evidence;
mod explain;
mod narrow;
mod nearness;
mod order;
mod pairs;
mod pins;
mod related;
pub(crate) mod sections;
mod sort_key;
mod standing;
mod steps;
mod tail;
mod title;

pub use explain::{Explanation, Share};
pub(crate) use order::{Placed, Ranked};
pub(crate) use related::MOST_RELATED;
pub(crate) use steps::{list, rank};

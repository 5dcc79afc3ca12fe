//! From the postings of each term to documents in order.
//!
//! `best` measures the pieces that `evidence` weighs. `all` ranks as the query language always has.

mod all;
mod best;
mod bm25;
mod boolean;
mod evidence;
mod explain;
mod nearness;
mod order;
mod pairs;
pub(crate) mod sections;
mod sort_key;
mod title;

pub use explain::{Explanation, Share};
pub(crate) use order::{Placed, Ranked, list, rank};

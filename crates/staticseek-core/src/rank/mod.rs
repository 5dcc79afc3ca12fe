//! From the matches of each term to documents in order.

mod best;
mod boolean;
mod explain;
mod nearness;
mod order;
mod score;
pub(crate) mod sections;
mod sort_key;
mod title;

pub use explain::Explanation;
pub(crate) use order::{Ranked, rank};
pub(crate) use sort_key::{Name, SortKey};

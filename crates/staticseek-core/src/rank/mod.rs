//! From the matches of each term to documents in order.

mod boolean;
mod order;
mod score;
mod standing;

pub(crate) use order::{Ranked, rank};

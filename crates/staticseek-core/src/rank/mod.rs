//! From the matches of each term to documents in order.

mod best;
mod boolean;
mod nearness;
mod order;
mod score;
mod standing;
mod title;

pub(crate) use order::{Ranked, rank};
pub(crate) use standing::{Name, Standing};

//! One thing to look for in an index, and what to make of each hit. Every kind of index finds
//! hits in its own way, and leaves it to the probe to judge them, so that all kinds agree.

mod family;
mod judge;
mod typo;

pub(crate) use family::{Completion, Family};
pub(crate) use judge::{Need, Probe, Shape};

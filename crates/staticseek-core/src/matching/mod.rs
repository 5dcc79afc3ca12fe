//! What to look for, the scan that finds it in text, and what is kept of each match.

mod findings;
mod matches;
mod probe;
pub(crate) mod scan;

pub(crate) use findings::{Finding, Findings, Role, rarity};
pub(crate) use matches::{Group, Likeness, Mark, Match, Matches, Place, Setting, coarse};
pub(crate) use probe::{Completion, Family, Need, Probe, Shape};

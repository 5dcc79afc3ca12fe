//! What to look for, the scan that finds it in text, and what is kept of each match.

mod postings;
mod probe;
mod resolved;
pub(crate) mod scan;

pub(crate) use postings::{Likeness, Match, Place, Position, Posting, Postings, Reading, Setting, coarse};
pub(crate) use probe::{Completion, Need, Probe, Shape, WordForms};
pub(crate) use resolved::{ResolvedQuery, Role, Term, rarity};

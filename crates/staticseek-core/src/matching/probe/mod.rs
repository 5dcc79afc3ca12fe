//! One thing to look for in an index, and what to make of each alignment. Every kind of index finds
//! alignments in its own way, and leaves it to the probe to judge them, so that all kinds agree.

mod forms;
mod judge;
mod types;
mod typo;

pub(crate) use forms::{Completion, WordForms};
pub(crate) use types::{Probe, ProbeKind, Recall, Scope};

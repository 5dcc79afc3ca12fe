//! What goes between a plan and an index. A [`Probe`] goes in, and [`Postings`] come out. `scan`
//! finds a probe's letters in text.

mod guess;
mod meaning;
mod position;
mod postings;
mod probe;
mod resolved;
pub(crate) mod scan;

pub(crate) use guess::{Guess, NearWord};
pub(crate) use meaning::{Meaning, Near};
pub(crate) use position::{
    Candidate, Context, FORM_QUALITY, Match, Place, Position, Relation, filled,
};
pub(crate) use postings::{Posting, Postings, coarse};
pub(crate) use probe::{Completion, Probe, ProbeKind, Recall, Scope, WordForms};
pub(crate) use resolved::{ResolvedQuery, Term, TermKind, idf};

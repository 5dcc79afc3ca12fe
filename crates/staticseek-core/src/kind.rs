//! The one interface to every kind of index. The steps of a search know nothing else about them.

use crate::format::{Loaded, PartId};
use crate::host::{Pending, Planes};
use crate::matches::Matches;
use crate::query::Term;
use crate::search::Search;
use crate::snippet::Shown;
use crate::{Key, Reference, Result};

/// How much of what there is a search has to find.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Need {
    Everything,
    /// The first few results.
    Likeliest,
    /// As `Likeliest`; and once this many documents match exactly, near matches cannot change them.
    Exact(usize),
}

impl Need {
    /// Whether near matches are moot, beside this many documents with exact ones.
    pub fn is_met_by(self, exact_documents: usize) -> bool {
        matches!(self, Self::Exact(enough) if exact_documents >= enough)
    }
}

pub(crate) trait IndexKind {
    /// Rewrites a term as the text was rewritten, before either is folded.
    fn prepare(&self, term: &str) -> String {
        term.to_owned()
    }

    /// The text for an accelerator, if this kind is scanned.
    fn planes(&self) -> Option<Planes<'_>> {
        None
    }

    /// The matches of each term.
    fn find<'a>(&'a self, search: &'a Search, terms: &'a [Term], need: Need) -> Pending<'a, Result<Vec<Matches>>>;

    /// The parts that [`Self::key`] and [`Self::references`] read.
    fn parts(&self, _search: &Search, _shown: &Shown) -> Vec<PartId> {
        Vec::new()
    }

    /// A document's position in the input, and its key fields.
    fn key(&self, shown: &Shown, loaded: &Loaded) -> Option<(u32, Key)>;

    fn references(&self, search: &Search, shown: &Shown, loaded: &Loaded) -> Vec<Reference>;
}

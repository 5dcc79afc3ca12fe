//! The one interface to every kind of index. The steps of a search know nothing else about them.

use crate::format::{Loaded, PartId};
use crate::host::{Pending, Planes};
use crate::matching::{Postings, Probe};
use crate::search::Search;
use crate::snippet::Shown;
use crate::{Key, Reference, Result};

/// An index that is being loaded.
pub(crate) type Opening<'a> = Pending<'a, Result<Box<dyn IndexKind>>>;

pub(crate) trait IndexKind {
    /// Rewrites a term as the text was rewritten, before either is folded.
    fn prepare(&self, term: &str) -> String {
        term.to_owned()
    }

    /// The text for an accelerator, if this kind is scanned.
    fn planes(&self) -> Option<Planes<'_>> {
        None
    }

    /// Some of the text, where that is at hand, to tell its language by.
    fn sample(&self) -> Vec<&str> {
        Vec::new()
    }

    /// Whether a word, as [`Alphabet::spell`](crate::text::Alphabet::spell) gives it, may be dear to find everywhere.
    fn is_common(&self, _word: &str) -> bool {
        false
    }

    /// The part that would have a key's row of [spellings](super::spellings).
    fn spellings_part(&self, _search: &Search, _key: &str) -> Option<PartId> {
        None
    }

    /// The matches of each probe.
    fn find<'a>(
        &'a self,
        search: &'a Search,
        probes: &'a [Probe],
    ) -> Pending<'a, Result<Vec<Postings>>>;

    /// The parts that [`Self::key`] and [`Self::references`] read.
    fn parts(&self, _search: &Search, _shown: &Shown) -> Vec<PartId> {
        Vec::new()
    }

    /// A document's position in the input, and its key fields.
    fn key(&self, search: &Search, shown: &Shown, loaded: &Loaded) -> Option<(u32, Key)>;

    /// How a document's main text starts, if that is at hand.
    fn lead(&self, _search: &Search, _shown: &Shown, _loaded: &Loaded) -> String {
        String::new()
    }

    fn references(&self, search: &Search, shown: &Shown, loaded: &Loaded) -> Vec<Reference>;
}

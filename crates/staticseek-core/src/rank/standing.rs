//! What two documents are compared by.

use std::cmp::Ordering;

/// How much of a document's title the query is, best first.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum TitleMatch {
    Whole,
    Nearly,
    #[default]
    Other,
}

/// Each field settles the order where those above it are equal. Less is better.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Tier {
    /// Edits that the query needs in order to match.
    pub edits: u32,
    pub title: TitleMatch,
    /// With that many edits: 1 for each term that is only a prefix, and 2 for each inside a word.
    pub misfit: u32,
}

#[derive(Clone, Copy)]
pub(super) struct Standing {
    pub tier: Tier,
    /// Orders the documents of a tier. More is better.
    pub relevance: f64,
}

impl Standing {
    /// The better one is less.
    pub fn compare(&self, other: &Self) -> Ordering {
        self.tier.cmp(&other.tier).then(other.relevance.total_cmp(&self.relevance))
    }

    /// One number in the same order, for a query of so many terms. Each tier has a band to itself.
    pub fn score(&self, terms: usize) -> f64 {
        const TITLE_MATCHES: f64 = 3.0;
        let Tier { edits, title, misfit } = self.tier;
        let misfits = 2.0 * terms as f64 + 1.0;
        let band = (f64::from(edits) * TITLE_MATCHES + f64::from(title as u8)) * misfits + f64::from(misfit);
        100.0 / (band + 1.0 + 1.0 / (1.0 + self.relevance))
    }
}

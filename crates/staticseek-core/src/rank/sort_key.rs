//! What two documents are compared by.

use std::cmp::Ordering;

/// How far the query is a name for the document, best first.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Name {
    Title,
    /// It defines the name.
    Defined,
    DefinedInOtherCase,
    /// Its title, but for one symbol or the order of the words.
    NearlyTitle,
    #[default]
    Other,
}

/// Each field settles the order where those above it are equal. Less is better.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Tier {
    /// Edits that the query needs in order to match.
    pub edits: u32,
    pub name: Name,
    /// Whether it lacks a word that matters, and that the site has.
    pub incomplete: bool,
    /// 1 for each term that is only a prefix, and 2 for each inside a word. For a query of one
    /// loose word: 1 if it is inside a word, and 2 for each edit.
    pub misfit: u32,
    /// For each term, how many steps its best match is from what was typed.
    pub unlikeness: u32,
}

#[derive(Clone, Copy)]
pub(crate) struct SortKey {
    pub tier: Tier,
    /// Orders the documents of a tier. More is better.
    pub relevance: f64,
}

impl SortKey {
    /// The better one is less.
    pub fn compare(&self, other: &Self) -> Ordering {
        self.tier.cmp(&other.tier).then(other.relevance.total_cmp(&self.relevance))
    }

    /// One number in the same order. Each tier has a band to itself, whatever the query, so
    /// scores from different indexes can be compared.
    pub fn score(&self) -> f64 {
        // Each maps any count, in order, to less than one step of the field above.
        let below_one = |count: f64| count / (count + 1.0);
        let Tier { edits, name, incomplete, misfit, unlikeness } = self.tier;
        let mut band = 1.0 / (1.0 + self.relevance / 10.0);
        for count in [unlikeness, misfit, incomplete.into(), name as u32] {
            band = below_one(f64::from(count) + band);
        }
        100.0 / (1.0 + f64::from(edits) + band)
    }
}

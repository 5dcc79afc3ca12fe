//! Takes the results of a search, and gives what each one's evidence is adjusted by: its weight, whether it is
//! sidelined, its version, and its age. The last two depend on which other results there are.

use super::boolean::ScoredDoc;
use super::evidence::{Evidence, Piece, Weights};
use crate::search::filters::Filters;

/// What a page counts for, where a version that is preferred to its own has results too.
const IN_OTHER_VERSION: f64 = 0.85;

pub(super) struct Standing<'a> {
    /// In order of number.
    pub docs: &'a [ScoredDoc],
    /// As [`age::outdated`](super::age::outdated) gives it for `docs`.
    pub outdated: Vec<f64>,
    /// For each version of the site, whether one that is preferred to it has results too.
    pub outranked: Vec<bool>,
    /// As [`Schema::sidelined`](crate::format::schema::Schema::sidelined).
    pub sidelined: &'a [u32],
    pub filters: &'a Filters<'a>,
    /// What this index counts for among several.
    pub index_weight: f64,
}

impl Standing<'_> {
    pub fn applied_to(&self, evidence: Evidence, doc: u32, weights: &Weights) -> Evidence {
        let position = self.docs.partition_point(|scored| scored.doc < doc);
        let outdated = self.outdated.get(position).copied().unwrap_or(0.0);
        let unasked = f64::from(self.sidelined.binary_search(&doc).is_ok());
        let unasked = unasked * (1.0 - evidence.asked_for());
        evidence
            .weighted(self.weight(doc), self.index_weight)
            .lowered(Piece::Unasked, unasked, weights)
            .lowered(Piece::Outdated, outdated, weights)
    }

    fn weight(&self, doc: u32) -> f64 {
        let version = self.filters.versions.of(doc);
        if version.is_some_and(|version| self.outranked[version]) {
            self.filters.weight(doc) * IN_OTHER_VERSION
        } else {
            self.filters.weight(doc)
        }
    }
}

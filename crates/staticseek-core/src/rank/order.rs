//! Takes documents with their scores, and gives the first of them in the order that the search asks for.

use std::cmp::Ordering;

use super::boolean::{BATCH, ScoredDoc};
use super::evidence::{Evidence, Weights};
use super::sort_key::SortKey;
use crate::search::Search;
use crate::search::filters::Filters;
use crate::{FilterCount, Result, Sort};

/// What ranking gives.
pub(crate) struct Ranked {
    /// In order, up to the limit.
    pub top: Vec<Placed>,
    /// How many results there are, whatever the limit.
    pub total: usize,
    /// Those of them that have none of the query's words, and are not pinned for it. In ascending order.
    pub related: Vec<u32>,
    /// Whether any needs no edit.
    pub any_exact: bool,
    pub counts: Vec<FilterCount>,
}

/// A document, with all that decides its place.
pub(crate) struct Placed {
    pub doc: u32,
    /// What the caller is told.
    pub score: f64,
    pub key: SortKey,
    /// What the score was made of, if it was ranked by evidence.
    pub evidence: Option<Box<Evidence>>,
}

impl Placed {
    pub(super) fn by_evidence(doc: u32, evidence: Evidence, weights: &Weights) -> Self {
        let score = evidence.score(weights);
        Self {
            doc,
            score,
            key: SortKey::by_relevance(score),
            evidence: Some(evidence.into()),
        }
    }

    pub(super) fn unscored(doc: u32) -> Self {
        Self {
            doc,
            score: 0.0,
            key: SortKey::by_relevance(0.0),
            evidence: None,
        }
    }
}

pub(super) struct Order<'a> {
    pub search: &'a Search<'a>,
    pub filters: &'a Filters<'a>,
}

impl Order<'_> {
    pub fn limit(&self) -> usize {
        self.search.options.limit.unwrap_or(usize::MAX)
    }

    /// Places each document and gives the first `count`, without holding many more than that at once.
    pub async fn top(
        &self,
        docs: &[ScoredDoc],
        count: usize,
        place: &dyn Fn(&ScoredDoc) -> Placed,
    ) -> Result<Vec<Placed>> {
        let mut top = Vec::new();
        for batch in docs.chunks(BATCH) {
            self.search.checkpoint().await?;
            top.extend(batch.iter().map(place));
            if top.len() / 2 > count {
                top = self.first(top, count);
            }
        }
        Ok(self.first(top, count))
    }

    pub fn first(&self, mut placed: Vec<Placed>, count: usize) -> Vec<Placed> {
        placed.sort_by(|a, b| self.by_field(a, b).then_with(|| self.by_sort(a, b)));
        placed.truncate(count);
        placed
    }

    /// Without a sort field, all are equal. Those that lack it come last.
    fn by_field(&self, a: &Placed, b: &Placed) -> Ordering {
        let [a, b] = [a, b].map(|placed| self.filters.position(placed.doc));
        let by_value = match &self.search.options.sort_by {
            Some(by) if by.descending => b.cmp(&a),
            _ => a.cmp(&b),
        };
        (a == 0).cmp(&(b == 0)).then(by_value)
    }

    fn by_sort(&self, a: &Placed, b: &Placed) -> Ordering {
        // Documents are numbered newest first, and then come the undated.
        let newest_first = a.doc.cmp(&b.doc);
        let are_both_dated = a.doc.max(b.doc) < self.search.schema.dated;
        match self.search.options.sort {
            Sort::Relevance => {
                let own_language_first = self
                    .filters
                    .prefers(b.doc)
                    .cmp(&self.filters.prefers(a.doc));
                own_language_first
                    .then_with(|| a.key.compare(&b.key))
                    .then(newest_first)
            }
            Sort::Oldest if are_both_dated => newest_first.reverse(),
            Sort::Oldest | Sort::Newest => newest_first,
        }
    }
}

//! Takes the documents that have any word of a query, and gives those that a visitor would accept.
//!
//! A page that only has "park" is no answer to `dog park`, on a site that has a page with both. So the
//! best page sets a bar. Another page stays if it has about as much of the query, or scores nearly as
//! well, or is named by the query.

use super::best::Measurer;
use super::boolean::ScoredDoc;
use super::evidence::blend;
use crate::matching::ResolvedQuery;
use crate::search::filters::Filters;

/// How much a page needs of what the best page has of the query: for a name, and for a question. A
/// question has many words that its answer can do without.
const LEAST_SHARE: [f64; 2] = [0.7, 0.3];
/// How much it needs of that page's score instead.
const LEAST_SCORE: [f64; 2] = [0.8, 0.4];

/// A document has to reach one of the two.
#[derive(Clone, Copy, Default)]
struct Bar {
    share: f64,
    score: f64,
}

pub(super) struct Tail<'a> {
    pub query: &'a ResolvedQuery,
    pub measurer: &'a Measurer<'a>,
    pub filters: &'a Filters<'a>,
}

impl Tail<'_> {
    pub fn cut(&self, mut docs: Vec<ScoredDoc>) -> Vec<ScoredDoc> {
        // What has all that the query requires is an answer.
        if self.query.has_required_term() {
            return docs;
        }
        let filters = self.filters;

        // The chosen filters do not move the bar, so that each value's count is what choosing it gives.
        // They do if they would leave nothing.
        let of_all = self.bar(&docs, &|_| true);
        let any_passes = docs
            .iter()
            .any(|scored| filters.passes(scored.doc) && self.reaches(scored, of_all));
        let sets_bar = |doc: u32| any_passes || filters.passes(doc);

        // A page in the visitor's language is not cut for one in another.
        let of_any_language = self.bar(&docs, &sets_bar);
        let of_own_language = self.bar(&docs, &|doc| sets_bar(doc) && filters.prefers(doc));
        docs.retain(|scored| {
            let bar = if filters.prefers(scored.doc) {
                of_own_language
            } else {
                of_any_language
            };
            self.reaches(scored, bar)
        });
        docs
    }

    /// The bar that is set by the best of those `docs` that may set it.
    fn bar(&self, docs: &[ScoredDoc], may_set: &dyn Fn(u32) -> bool) -> Bar {
        let rivals = docs.iter().filter(|scored| may_set(scored.doc));
        let Some(best) = rivals.max_by(|a, b| a.score.total_cmp(&b.score)) else {
            return Bar::default();
        };
        Bar {
            share: blend(LEAST_SHARE, self.query.words) * self.measurer.share_of_query(best.doc),
            score: blend(LEAST_SCORE, self.query.words) * best.score,
        }
    }

    fn reaches(&self, scored: &ScoredDoc, bar: Bar) -> bool {
        scored.score >= bar.score
            || self.measurer.share_of_query(scored.doc) >= bar.share
            || self.measurer.is_named(scored.doc)
    }
}

//! Takes the documents that have any word of a query, and gives those that a visitor would accept.
//!
//! A page that only has "park" is no answer to `dog park`, on a site that has a page with both. So the
//! best page sets a bar. Another page stays if it has about as much of the query, scores nearly as
//! well, is named by the query, or is pinned. A page that is close to the query in meaning needs less of the score.

use super::best::Measurer;
use super::boolean::ScoredDoc;
use super::evidence::blend;
use super::pins::Pins;
use crate::matching::ResolvedQuery;
use crate::search::filters::Filters;

/// How much a page needs of what the best page has of the query.
const LEAST_SHARE: f64 = 0.7;
/// How much it needs of that page's score instead.
const LEAST_SCORE: f64 = 0.8;
/// How much of it is enough for a page that is close to the query in meaning.
pub(super) const LEAST_SCORE_IF_CLOSE: f64 = 0.5;
/// A question has many words that its answer can do without. So its first few pages need only this
/// much of the score.
const LEAST_SCORE_OF_LEADERS: f64 = 0.3;
/// How many pages that goes for.
const LEADERS: usize = 20;

/// A document has to reach one of these.
#[derive(Clone, Copy, Default)]
struct Bar {
    share: f64,
    score: f64,
    score_if_close: f64,
}

pub(super) struct Tail<'a> {
    pub query: &'a ResolvedQuery,
    pub measurer: &'a Measurer<'a>,
    pub pins: &'a Pins,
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
        let of_any_language = if any_passes {
            of_all
        } else {
            self.bar(&docs, &sets_bar)
        };

        // A page in the visitor's language is not cut for one in another.
        let of_own_language = if filters.has_preference() {
            self.bar(&docs, &|doc| sets_bar(doc) && filters.prefers(doc))
        } else {
            of_any_language
        };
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
        let mut leaders: Vec<&ScoredDoc> = Vec::new();
        for scored in docs.iter().filter(|scored| may_set(scored.doc)) {
            let place = leaders.partition_point(|leader| leader.score >= scored.score);
            leaders.insert(place, scored);
            leaders.truncate(LEADERS);
        }
        let (Some(best), Some(last)) = (leaders.first(), leaders.last()) else {
            return Bar::default();
        };
        let of_leaders = blend([LEAST_SCORE, LEAST_SCORE_OF_LEADERS], self.query.words);
        let to_lead = last.score.max(of_leaders * best.score);
        Bar {
            share: LEAST_SHARE * self.measurer.share_of_query(best.doc),
            score: to_lead.min(LEAST_SCORE * best.score),
            score_if_close: LEAST_SCORE_IF_CLOSE * best.score,
        }
    }

    fn reaches(&self, scored: &ScoredDoc, bar: Bar) -> bool {
        let near = self.query.meaning.of(scored.doc);
        scored.score >= bar.score
            || (scored.score >= bar.score_if_close && near.is_some_and(|near| near.is_close))
            || self.measurer.share_of_query(scored.doc) >= bar.share
            || self.measurer.is_named(scored.doc)
            || self.pins.holds(scored.doc)
    }
}

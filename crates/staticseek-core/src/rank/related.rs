//! Takes the documents that have the query's words, and adds a few that have none of them, but are
//! close to it in meaning. Only a site that has meaning fetches this code.

use super::boolean::ScoredDoc;
use super::tail::LEAST_SCORE_IF_CLOSE;
use crate::matching::ResolvedQuery;
use crate::search::filters::Filters;

/// The most related pages in one list.
pub(crate) const MOST_RELATED: usize = 3;

pub(super) type Add = fn(&mut Vec<ScoredDoc>, &ResolvedQuery, &Filters, &dyn Fn(u32) -> f64);

/// `docs` are in ascending order, and stay so.
pub(super) fn add(
    docs: &mut Vec<ScoredDoc>,
    query: &ResolvedQuery,
    filters: &Filters,
    score: &dyn Fn(u32) -> f64,
) {
    // A quoted phrase is never widened.
    if query.has_required_term() {
        return;
    }
    let close = query.meaning.documents.iter().filter(|near| near.is_close);
    let mut candidates: Vec<u32> = close.map(|near| near.doc).collect();
    candidates.retain(|&doc| query.is_related(doc));

    // As with the tail, the chosen filters change the choice only if they would leave nothing.
    let mut chosen = choose(&candidates, docs, filters, score, &|_| true);
    let mut listed = chosen.iter().chain(docs.iter());
    if !listed.any(|scored| filters.passes(scored.doc)) {
        chosen = choose(&candidates, docs, filters, score, &|doc| {
            filters.passes(doc)
        });
    }
    for scored in chosen {
        docs.insert(docs.partition_point(|other| other.doc < scored.doc), scored);
    }
}

/// The best of those `candidates` that count, unless they are far behind the best result.
fn choose(
    candidates: &[u32],
    docs: &[ScoredDoc],
    filters: &Filters,
    score: &dyn Fn(u32) -> f64,
    counts: &dyn Fn(u32) -> bool,
) -> Vec<ScoredDoc> {
    let mut candidates = candidates.to_vec();
    candidates.retain(|&doc| counts(doc));
    let repeats = filters.versions.repeats(&candidates, &|_| 0);
    candidates.retain(|doc| !repeats.contains(doc));

    let mut chosen: Vec<ScoredDoc> = Vec::new();
    for doc in candidates {
        let scored = ScoredDoc {
            score: score(doc),
            ..ScoredDoc::unscored(doc)
        };
        let place = chosen.partition_point(|other| other.score >= scored.score);
        chosen.insert(place, scored);
    }
    chosen.truncate(MOST_RELATED);

    let rivals = chosen
        .iter()
        .chain(docs)
        .filter(|scored| counts(scored.doc));
    let best = rivals.map(|scored| scored.score).fold(0.0, f64::max);
    chosen.retain(|scored| scored.score >= LEAST_SCORE_IF_CLOSE * best);
    chosen
}

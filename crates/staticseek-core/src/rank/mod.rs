//! From the matches of each term to documents in order.

mod boolean;
mod matches;
mod score;
mod typo;

pub(crate) use boolean::Candidate;
pub(crate) use matches::{Group, Mark, Matches, Place};
pub(crate) use typo::plausibility;

use crate::filters::Filters;
use crate::host::checkpoint;
use crate::query::Query;
use crate::schema::Schema;
use crate::sort::sorted_by;
use crate::{FilterCount, Ranking, Result, Runtime, SearchOptions, Sort};

pub(crate) struct Ranked {
    /// In order, up to the limit.
    pub top: Vec<Candidate>,
    pub total: usize,
    pub any_exact: bool,
    pub counts: Vec<FilterCount>,
}

pub(crate) async fn rank(
    query: &Query,
    matches: &[Matches],
    schema: &Schema,
    filters: &Filters<'_>,
    options: &SearchOptions,
    runtime: &dyn Runtime,
) -> Result<Ranked> {
    let scorer = score::Scorer::new(query, matches, schema, options.ranking);
    let mut found = boolean::evaluate(&query.root, &|term| scorer.candidates(term), runtime).await?;

    let limit = options.limit.unwrap_or(usize::MAX);
    let exact = || found.iter().filter(|candidate| candidate.edits == 0 && filters.passes(candidate.doc));
    let any_exact = exact().next().is_some();
    if options.ranking == Ranking::Bm25
        && exact().filter(|candidate| filters.prefers(candidate.doc)).count() >= limit.max(1)
    {
        found.retain(|candidate| candidate.edits == 0);
    }
    let counts =
        if options.count_filters { filters.count(found.iter().map(|candidate| candidate.doc)) } else { Vec::new() };
    found.retain(|candidate| filters.passes(candidate.doc));
    let total = found.len();

    let order = |a: &Candidate, b: &Candidate| match options.sort {
        Sort::Relevance => filters.prefers(b.doc).cmp(&filters.prefers(a.doc)).then(b.score.total_cmp(&a.score)),
        Sort::Oldest if a.doc.max(b.doc) < schema.dated => b.doc.cmp(&a.doc),
        _ => a.doc.cmp(&b.doc),
    };
    let mut top: Vec<Candidate> = Vec::new();
    let mut worst_kept: Option<Candidate> = None;
    for batch in found.chunks_mut(256) {
        checkpoint(runtime).await?;
        for candidate in batch {
            scorer.complete(candidate);
            if worst_kept.is_none_or(|worst| order(candidate, &worst).is_lt()) {
                top.push(*candidate);
            }
            if top.len() / 2 > limit {
                top = sorted_by(top, order);
                top.truncate(limit);
                worst_kept = top.last().copied();
            }
        }
    }
    top = sorted_by(top, order);
    top.truncate(limit);
    Ok(Ranked { top, total, any_exact, counts })
}

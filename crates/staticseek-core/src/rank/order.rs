//! Narrows, counts and sorts the documents that match.

use super::boolean::{self, Candidate};
use super::score::Scorer;
use super::standing::Standing;
use crate::filters::Filters;
use crate::matches::Matches;
use crate::query::Query;
use crate::search::Search;
use crate::{FilterCount, Ranking, Result, Sort};

pub(crate) struct Ranked {
    /// Documents and their scores, in order, up to the limit.
    pub top: Vec<(u32, f64)>,
    pub total: usize,
    pub any_exact: bool,
    pub counts: Vec<FilterCount>,
}

pub(crate) async fn rank(
    search: &Search<'_>,
    query: &Query,
    matches: &[Matches],
    filters: &Filters<'_>,
) -> Result<Ranked> {
    let options = search.options;
    let scorer = Scorer::new(query, matches, search.schema, options.ranking);
    let mut found = boolean::evaluate(&query.root, &|term| scorer.candidates(term), search.runtime).await?;

    let exact = || found.iter().filter(|candidate| candidate.edits == 0 && filters.passes(candidate.doc));
    let any_exact = exact().next().is_some();
    let preferred = exact().filter(|candidate| filters.prefers(candidate.doc)).count();
    if options.ranking == Ranking::Bm25 && options.limit.is_some_and(|limit| preferred >= limit.max(1)) {
        found.retain(|candidate| candidate.edits == 0);
    }
    let counts =
        if options.count_filters { filters.count(found.iter().map(|candidate| candidate.doc)) } else { Vec::new() };
    found.retain(|candidate| filters.passes(candidate.doc));

    let top = first(search, &found, &scorer, filters).await?;
    let top = top.iter().map(|(doc, standing)| (*doc, scorer.score(standing))).collect();
    Ok(Ranked { top, total: found.len(), any_exact, counts })
}

/// The first documents in the order that was asked for, up to the limit.
async fn first(
    search: &Search<'_>,
    found: &[Candidate],
    scorer: &Scorer<'_>,
    filters: &Filters<'_>,
) -> Result<Vec<(u32, Standing)>> {
    let order = |(a, a_stands): &(u32, Standing), (b, b_stands): &(u32, Standing)| match search.options.sort {
        Sort::Relevance => filters.prefers(*b).cmp(&filters.prefers(*a)).then(a_stands.compare(b_stands)),
        Sort::Oldest if *a.max(b) < search.schema.dated => b.cmp(a),
        _ => a.cmp(b),
    };
    let limit = search.options.limit.unwrap_or(usize::MAX);
    let (mut top, mut worst_kept) = (Vec::new(), None);
    for batch in found.chunks(256) {
        search.checkpoint().await?;
        for candidate in batch {
            let placed = (candidate.doc, scorer.standing(candidate));
            if worst_kept.is_none_or(|worst| order(&placed, &worst).is_lt()) {
                top.push(placed);
            }
            if top.len() / 2 > limit {
                top.sort_by(order);
                top.truncate(limit);
                worst_kept = top.last().copied();
            }
        }
    }
    top.sort_by(order);
    top.truncate(limit);
    Ok(top)
}

//! Narrows, counts and sorts the documents that match.

use std::cmp::Ordering;

use super::best::{self, Best, FINALISTS};
use super::boolean::{self, ScoredDoc};
use super::score::Scorer;
use super::sort_key::SortKey;
use crate::matching::ResolvedQuery;
use crate::search::Search;
use crate::search::filters::Filters;
use crate::{FilterCount, Matching, Ranking, Result, Sort};

pub(crate) struct Ranked {
    /// Documents and their scores, in order, up to the limit.
    pub top: Vec<(u32, f64)>,
    /// What each of those was compared by.
    pub standings: Vec<SortKey>,
    pub total: usize,
    pub any_exact: bool,
    pub counts: Vec<FilterCount>,
}

type Placed = (u32, SortKey);

pub(crate) async fn rank(search: &Search<'_>, resolved: &ResolvedQuery, filters: &Filters<'_>) -> Result<Ranked> {
    let (options, scorer) = (search.options, Scorer::new(search, resolved));
    let mut found = boolean::evaluate(&resolved.root, &|term| scorer.candidates(term), search.runtime).await?;
    let any_exact = found.iter().any(|candidate| candidate.tier.edits == 0 && filters.passes(candidate.doc));
    match options.matching {
        Matching::All => drop_needless_near_matches(&mut found, search, filters),
        Matching::Best => best::drop_strays(&mut found, resolved),
    }
    let counts =
        if options.count_filters { filters.count(found.iter().map(|candidate| candidate.doc)) } else { Vec::new() };
    found.retain(|candidate| filters.passes(candidate.doc));

    let by_formula = options.ranking == Ranking::TfIdf;
    let best = (options.matching == Matching::Best && !by_formula).then(|| Best::new(&scorer, search.schema));
    let weight = |doc: u32| filters.weight(doc) * options.weight.unwrap_or(1.0);
    let limit = options.limit.unwrap_or(usize::MAX);
    let (mut top, keep) = (Vec::new(), if best.is_some() { limit.max(FINALISTS) } else { limit });
    let order = &|a: &Placed, b: &Placed| compare(a, b, search, filters);
    for batch in found.chunks(256) {
        search.checkpoint().await?;
        for candidate in batch {
            let mut sort_key =
                best.as_ref().map_or_else(|| scorer.sort_key(candidate), |best| best.sort_key(candidate));
            sort_key.relevance *= weight(candidate.doc);
            top.push((candidate.doc, sort_key));
        }
        if top.len() / 2 > keep {
            keep_first(&mut top, keep, order);
        }
    }
    keep_first(&mut top, keep, order);
    if let Some(best) = best {
        for (doc, sort_key) in top.iter_mut().take(FINALISTS) {
            search.checkpoint().await?;
            sort_key.relevance += best.gain(*doc) * weight(*doc);
        }
        keep_first(&mut top, limit, order);
    }
    let standings = top.iter().map(|&(_, sort_key)| sort_key).collect();
    let top = top
        .iter()
        .map(|(doc, sort_key)| (*doc, if by_formula { sort_key.relevance } else { sort_key.score() }))
        .collect();
    Ok(Ranked { top, standings, total: found.len(), any_exact, counts })
}

/// Where exact matches fill the list, an index may not have looked for the others.
fn drop_needless_near_matches(found: &mut Vec<ScoredDoc>, search: &Search, filters: &Filters) {
    let is_exact = |candidate: &ScoredDoc| candidate.tier.edits == 0;
    let leading = found
        .iter()
        .filter(|candidate| is_exact(candidate) && filters.passes(candidate.doc) && filters.prefers(candidate.doc));
    let leading = leading.count();
    if search.options.ranking == Ranking::Bm25 && search.options.limit.is_some_and(|limit| leading >= limit.max(1)) {
        search.cut_short.set(true);
        found.retain(is_exact);
    }
}

fn compare((a, a_stands): &Placed, (b, b_stands): &Placed, search: &Search, filters: &Filters) -> Ordering {
    let by_field = filters.position(*a).cmp(&filters.position(*b));
    match search.options.sort {
        _ if by_field.is_ne() && search.options.sort_by.as_ref().is_some_and(|by| by.descending) => by_field.reverse(),
        _ if by_field.is_ne() => by_field,
        Sort::Relevance => {
            filters.prefers(*b).cmp(&filters.prefers(*a)).then_with(|| a_stands.compare(b_stands)).then(a.cmp(b))
        }
        Sort::Oldest if *a.max(b) < search.schema.dated => b.cmp(a),
        _ => a.cmp(b),
    }
}

fn keep_first(placed: &mut Vec<Placed>, count: usize, order: &dyn Fn(&Placed, &Placed) -> Ordering) {
    placed.sort_by(order);
    placed.truncate(count);
}

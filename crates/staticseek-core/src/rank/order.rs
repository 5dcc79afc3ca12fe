//! Narrows, counts and sorts the documents that match.

use std::cmp::Ordering;

use super::all::Scorer;
use super::best::Judge;
use super::boolean::{self, ScoredDoc};
use super::evidence::{Evidence, Piece, Weights};
use super::sort_key::{SortKey, Tier};
use crate::matching::{Posting, ResolvedQuery};
use crate::search::Search;
use crate::search::filters::Filters;
use crate::{FilterCount, Matching, Ranking, Result, Sort};

/// The documents, of those first by their whole text, whose sections are scored too. It is fixed,
/// so that the order does not depend on the limit.
const FINALISTS: usize = 60;
/// In an order that is not by score, weak matches cannot sink. So there a document is left out if
/// it has less than this share of what the fullest has of the query.
const LEAST_COVERAGE: f64 = 0.4;

pub(crate) struct Ranked {
    /// In order, up to the limit.
    pub top: Vec<Placed>,
    pub total: usize,
    pub any_exact: bool,
    pub counts: Vec<FilterCount>,
}

pub(crate) struct Placed {
    pub doc: u32,
    pub score: f64,
    pub key: SortKey,
    /// Under `best`.
    pub evidence: Option<Box<Evidence>>,
}

pub(crate) async fn rank(
    search: &Search<'_>,
    resolved: &ResolvedQuery,
    filters: &Filters<'_>,
) -> Result<Ranked> {
    let options = search.options;
    let (scorer, judge) = match (options.matching, options.ranking) {
        (Matching::All, _) => (Some(Scorer::new(search, resolved)), None),
        (Matching::Best, Ranking::TfIdf) => (
            Some(Scorer::new(search, resolved)),
            Some(Judge::new(resolved, search.schema)),
        ),
        (Matching::Best, Ranking::Bm25) => (None, Some(Judge::new(resolved, search.schema))),
    };
    let unscored = |of_doc: &[Posting]| ScoredDoc {
        doc: of_doc[0].place.doc,
        score: 0.0,
        tier: Tier::default(),
    };
    let documents = |term: usize| match &scorer {
        Some(scorer) => scorer.documents(term),
        None => resolved.terms[term]
            .postings
            .by_document()
            .map(unscored)
            .collect(),
    };
    let mut found = boolean::evaluate(&resolved.root, &documents, search.runtime).await?;
    let any_exact = found
        .iter()
        .any(|scored| scored.tier.edits == 0 && filters.passes(scored.doc));
    let is_by_evidence =
        scorer.is_none() && options.sort == Sort::Relevance && options.sort_by.is_none();
    match &judge {
        None => drop_needless_near_matches(&mut found, search, filters),
        Some(judge) if !is_by_evidence && !resolved.has_required_term() => {
            drop_weak_matches(&mut found, judge)
        }
        Some(_) => {}
    }
    let lacking = |doc: u32| match options.matching {
        Matching::All => 0,
        Matching::Best => lacking_words(resolved, doc),
    };
    let counts = narrow(&mut found, search, filters, &lacking);

    let judge = judge.filter(|_| scorer.is_none());
    let index_weight = options.weight.unwrap_or(1.0);
    let weights = Weights::new(resolved.words);
    let by_evidence = |doc: u32, evidence: Evidence| {
        let evidence = evidence.weighted(filters.weight(doc), index_weight);
        let key = SortKey {
            tier: Tier::default(),
            relevance: evidence.score(&weights),
        };
        Placed {
            doc,
            score: key.relevance,
            key,
            evidence: Some(evidence.into()),
        }
    };
    let by_scorer = |scorer: &Scorer, scored: &ScoredDoc| {
        let mut key = scorer.sort_key(scored);
        key.relevance *= filters.weight(scored.doc) * index_weight;
        let score = if options.ranking == Ranking::TfIdf {
            key.relevance
        } else {
            key.score()
        };
        Placed {
            doc: scored.doc,
            score,
            key,
            evidence: None,
        }
    };
    let limit = options.limit.unwrap_or(usize::MAX);
    let mut top = Vec::new();
    let keep = if judge.is_some() {
        limit.max(FINALISTS)
    } else {
        limit
    };
    let order = &|a: &Placed, b: &Placed| compare(a, b, search, filters);
    for batch in found.chunks(256) {
        search.checkpoint().await?;
        for scored in batch {
            top.extend(scorer.as_ref().map(|scorer| by_scorer(scorer, scored)));
            top.extend(judge.as_ref().map(|judge| {
                by_evidence(
                    scored.doc,
                    judge.of_page(scored.doc, filters.linked_from(scored.doc)),
                )
            }));
        }
        if top.len() / 2 > keep {
            keep_first(&mut top, keep, order);
        }
    }
    keep_first(&mut top, keep, order);
    if let Some(judge) = judge {
        for placed in top.iter_mut().take(FINALISTS) {
            search.checkpoint().await?;
            let mut evidence = judge.of_page(placed.doc, filters.linked_from(placed.doc));
            judge.add_sections(placed.doc, &mut evidence);
            *placed = by_evidence(placed.doc, evidence);
        }
        keep_first(&mut top, limit, order);
    }
    Ok(Ranked {
        top,
        total: found.len(),
        any_exact,
        counts,
    })
}

/// Every document that passes the filters, with no score.
pub(crate) fn list(search: &Search, filters: &Filters) -> Ranked {
    let mut found: Vec<_> = (0..search.schema.documents)
        .map(|doc| ScoredDoc {
            doc,
            score: 0.0,
            tier: Tier::default(),
        })
        .collect();
    let counts = narrow(&mut found, search, filters, &|_| 0);
    let key = SortKey {
        tier: Tier::default(),
        relevance: 0.0,
    };
    let mut top = found
        .iter()
        .map(|scored| Placed {
            doc: scored.doc,
            score: 0.0,
            key,
            evidence: None,
        })
        .collect();
    keep_first(
        &mut top,
        search.options.limit.unwrap_or(usize::MAX),
        &|a, b| compare(a, b, search, filters),
    );
    Ranked {
        top,
        total: found.len(),
        any_exact: true,
        counts,
    }
}

/// Keeps one version of each document that passes the filters, and gives the filters' counts if they are wanted.
fn narrow(
    found: &mut Vec<ScoredDoc>,
    search: &Search,
    filters: &Filters,
    lacking: &dyn Fn(u32) -> usize,
) -> Vec<FilterCount> {
    let counts = if search.options.count_filters {
        filters.count(found.iter().map(|scored| scored.doc))
    } else {
        Vec::new()
    };
    found.retain(|scored| filters.passes(scored.doc));
    let repeats = filters.versions.repeats(
        &found.iter().map(|scored| scored.doc).collect::<Vec<_>>(),
        lacking,
    );
    found.retain(|scored| repeats.binary_search(&scored.doc).is_err());
    counts
}

/// How many of the query's words that matter a document lacks.
fn lacking_words(resolved: &ResolvedQuery, doc: u32) -> usize {
    resolved
        .terms
        .iter()
        .filter(|term| term.kind.is_significant() && term.postings.in_document(doc).is_empty())
        .count()
}

fn drop_weak_matches(found: &mut Vec<ScoredDoc>, judge: &Judge) {
    let coverage = |scored: &ScoredDoc| judge.of_page(scored.doc, 0)[Piece::Coverage];
    let fullest = found.iter().map(coverage).fold(0.0, f64::max);
    found.retain(|scored| coverage(scored) >= LEAST_COVERAGE * fullest);
}

/// Where exact matches fill the list, an index may not have looked for the others.
fn drop_needless_near_matches(found: &mut Vec<ScoredDoc>, search: &Search, filters: &Filters) {
    let is_exact = |scored: &ScoredDoc| scored.tier.edits == 0;
    let leading = found.iter().filter(|scored| {
        is_exact(scored) && filters.passes(scored.doc) && filters.prefers(scored.doc)
    });
    let leading = leading.count();
    if filters.versions.is_empty()
        && search.options.ranking == Ranking::Bm25
        && search
            .options
            .limit
            .is_some_and(|limit| leading >= limit.max(1))
    {
        search.cut_short.set(true);
        found.retain(is_exact);
    }
}

fn compare(a: &Placed, b: &Placed, search: &Search, filters: &Filters) -> Ordering {
    let by_field = filters.position(a.doc).cmp(&filters.position(b.doc));
    // Documents are numbered newest first.
    let by_date = a.doc.cmp(&b.doc);
    match search.options.sort {
        _ if by_field.is_ne()
            && search
                .options
                .sort_by
                .as_ref()
                .is_some_and(|by| by.descending) =>
        {
            by_field.reverse()
        }
        _ if by_field.is_ne() => by_field,
        Sort::Relevance => filters
            .prefers(b.doc)
            .cmp(&filters.prefers(a.doc))
            .then_with(|| a.key.compare(&b.key))
            .then(by_date),
        Sort::Oldest if a.doc.max(b.doc) < search.schema.dated => by_date.reverse(),
        _ => by_date,
    }
}

fn keep_first(
    placed: &mut Vec<Placed>,
    count: usize,
    order: &dyn Fn(&Placed, &Placed) -> Ordering,
) {
    placed.sort_by(order);
    placed.truncate(count);
}

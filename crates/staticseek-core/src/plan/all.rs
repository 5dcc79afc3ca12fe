//! Takes a query, and plans it as the query language defines it. Each clause is one term: its text,
//! within some edits.

use super::analyzer::Analyzer;
use super::probes;
use super::terms::{PlannedTerm, TermList};
use super::types::Plan;
use crate::matching::{Recall, ResolvedQuery};
use crate::query::Query;
use crate::search::filters::FilterPlan;
use crate::{Ranking, Result, SearchOptions};

pub(super) fn plan(
    analyzer: &Analyzer,
    query: &Query,
    filters: &FilterPlan,
) -> Result<Plan<'static>> {
    let mut resolved = ResolvedQuery::new(analyzer.query_length(query.text));
    query.root.sequence(&mut resolved.sequence);
    if resolved.sequence.is_empty() {
        // It has nothing but exclusions, and those find nothing.
        return Ok(Plan::All {
            query: resolved,
            requests: Vec::new(),
        });
    }

    let recall = recall(analyzer.search.options, query, filters);
    let mut list = TermList::default();
    for clause in &query.terms {
        let mut planned = PlannedTerm::clause(analyzer, clause, recall)?;
        let is_being_typed = clause.distance.is_none() && query.text.ends_with(&clause.text);
        if is_being_typed {
            let scope = clause.scope.clone().or(analyzer.search.schema.own_text());
            planned.probes.append(&mut probes::unfinished_syllable(
                analyzer,
                &clause.text,
                &scope,
            ));
        }
        list.push(planned);
    }
    resolved.root = query.root.clone();
    resolved.terms = list.terms;
    Ok(Plan::All {
        query: resolved,
        requests: list.requests,
    })
}

fn recall(options: &SearchOptions, query: &Query, filters: &FilterPlan) -> Recall {
    // Only then does every exact match come before every match with an edit.
    let is_ordered_by_edits =
        query.terms.len() == 1 && options.ranking == Ranking::Bm25 && filters.is_neutral();
    match options.limit {
        None => Recall::Complete,
        Some(limit) if is_ordered_by_edits => Recall::UntilExact(limit.max(1)),
        Some(_) => Recall::TopResults,
    }
}

//! The query language as written: a term is its text, within some edits.

use super::planner::{Planner, other_umlauts};
use crate::matching::{Probe, ProbeKind, Recall, TermKind};
use crate::query::{Clause, Query};
use crate::search::filters::FilterPlan;
use crate::{Error, Ranking, Result, limits};

/// A term of this many symbols that matches nothing is tried again with two edits.
const RETRY_LENGTH: usize = 6;

pub(super) fn plan(planner: &mut Planner, query: &Query, filters: &FilterPlan) -> Result<()> {
    let options = planner.search.options;
    let by_edits_alone =
        query.terms.len() == 1 && options.ranking == Ranking::Bm25 && filters.is_neutral();
    let recall = match options.limit {
        None => Recall::Complete,
        Some(limit) if by_edits_alone => Recall::UntilExact(limit.max(1)),
        Some(_) => Recall::TopResults,
    };
    query.root.sequence(&mut planner.resolved.sequence);
    if planner.resolved.sequence.is_empty() {
        return Ok(());
    }
    planner.resolved.root = query.root.clone();
    for term in &query.terms {
        let number = add_term(planner, term, recall)?;
        if term.distance.is_none() && query.text.ends_with(&term.text) {
            planner.probe_unfinished(
                number,
                &term.text,
                &term.scope.clone().or(planner.search.schema.own_text()),
            );
        }
    }
    Ok(())
}

/// Adds a term with its probes, and gives its number.
pub(super) fn add_term(planner: &mut Planner, term: &Clause, recall: Recall) -> Result<usize> {
    let schema = planner.search.schema;
    let length = term.letters.len();
    let asked = term.distance.or(schema.distance.map(usize::from));
    let distance = asked.unwrap_or(1).min(length.saturating_sub(2));
    Error::check_query_limit("edits allowed in a term", distance, limits::DISTANCE.into())?;
    let scope = term.scope.clone().or(schema.own_text());
    let recall = if term.excluded {
        Recall::Complete
    } else {
        recall
    };

    let number = planner.term(
        &term.text,
        length,
        if term.excluded {
            TermKind::Excluded
        } else {
            TermKind::Required
        },
    );
    let written = planner.search.alphabet.borrow().written(&term.letters);
    if let Some(other) = other_umlauts(&written) {
        planner.probe(
            number,
            Probe {
                recall,
                ..Probe::new(planner.letters(&other), ProbeKind::Accented, scope.clone())
            },
        );
    }
    let retry = asked.is_none() && length >= RETRY_LENGTH;
    planner.probe(
        number,
        Probe {
            distance: distance as u8,
            retry,
            recall,
            ..Probe::new(term.letters.clone(), ProbeKind::Text, scope)
        },
    );
    Ok(number)
}

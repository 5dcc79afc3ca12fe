//! Whether a query is a document's title.

use super::sort_key::Name;
use crate::format::schema::Schema;
use crate::matching::scan::WordPart;
use crate::matching::{Posting, Relation, ResolvedQuery, Term, TermKind};
use crate::text::Pos;

/// From this length, a query nearly is a title if it is one symbol short or in another order.
const NEARLY_FROM: u32 = 5;

/// The path of titles, unless the site has weighed another field above it.
pub(super) fn leading_title(schema: &Schema, weights: &[f64]) -> Option<usize> {
    schema
        .title()
        .filter(|&title| weights.iter().all(|&weight| weight <= weights[title]))
}

/// Also gives the share of the title that the query covers, if every term that matters is in it.
pub(super) fn title_match(resolved: &ResolvedQuery, title: Option<usize>, doc: u32) -> (Name, f64) {
    let mut typed = i64::from(resolved.length);
    let mut length = 0;
    let mut reached = Pos(0);
    let mut in_order = true;
    let mut as_typed = true;
    // An index may be unable to say where its commonest words are.
    let counts = |term: &&Term| term.kind != TermKind::StopWord || term.is_found();
    for term in resolved
        .sequence
        .iter()
        .map(|&term| &resolved.terms[term])
        .filter(counts)
    {
        let in_title = |posting: &&Posting| {
            Some(usize::from(posting.place.path)) == title && posting.word_part != WordPart::Infix
        };
        let Some(posting) = term.postings.best_in(doc).find(in_title) else {
            return (Name::Other, 0.0);
        };
        match term
            .postings
            .positions(posting)
            .iter()
            .find(|position| position.word_part == posting.word_part && position.start >= reached)
        {
            Some(position) => {
                typed += i64::from(position.len) - term.length as i64;
                reached = position.start.plus(1);
            }
            None => in_order &= posting.positions.is_empty(),
        }
        // Another form of a word gives way to the one that was typed, where the site has that.
        as_typed &= posting.relation != Relation::Form
            || term
                .postings
                .list
                .iter()
                .all(|posting| posting.relation >= Relation::Form);
        length = i64::from(posting.place.length.max(1));
    }
    let name = match typed.abs_diff(length) {
        0 if as_typed && in_order && length > 0 => Name::Title,
        0 | 1 if as_typed && resolved.length >= NEARLY_FROM => Name::NearlyTitle,
        _ => Name::Other,
    };
    (name, typed.clamp(0, length) as f64 / length.max(1) as f64)
}

//! Takes the terms, and gives them with only those matches in aliases that make up a whole alias.
//!
//! A contact page has the alias "phone number". That says nothing about `number`.

use crate::format::schema::Schema;
use crate::matching::{Position, Term, filled};
use crate::sort;
use crate::text::Weight;

/// The share of an alias that has to match.
const WHOLE_FROM: f64 = 0.9;

pub(super) fn keep_whole(mut terms: Vec<Term>, schema: &Schema) -> Vec<Term> {
    let Some(path) = schema.aliases() else {
        return terms;
    };
    let mut matches: Vec<(u32, Position)> = Vec::new();
    for Term { postings, .. } in &terms {
        for posting in postings.list.iter().filter(|it| it.is_in(path)) {
            let positions = postings.positions(posting).iter();
            matches.extend(positions.map(|&position| (posting.place.doc, position)));
        }
    }
    if matches.is_empty() {
        return terms;
    }
    let order = sort::order(matches.iter().map(|(_, position)| position.start.0));
    let matches: Vec<_> = order.iter().map(|&(_, n)| matches[n as usize]).collect();

    // Each alias is a section of its own, and all of it is that section's heading.
    let alias = |(doc, position): &(u32, Position)| (*doc, position.context.section);
    let mut whole = Vec::new();
    for in_alias in matches.chunk_by(|a, b| alias(a) == alias(b)) {
        let length = in_alias[0].1.context.heading.length.into();
        if filled(&mut in_alias.iter().map(|(_, position)| position), length) >= WHOLE_FROM {
            whole.push(alias(&in_alias[0]));
        }
    }
    for term in &mut terms {
        if term.postings.list.iter().any(|posting| posting.is_in(path)) {
            term.retain(&|posting, position| {
                let alias = (posting.place.doc, position.context.section);
                !posting.is_in(path) || whole.binary_search(&alias).is_ok()
            });
        }
    }
    terms
}

/// A word may be a slip for one in a pin, which the owner has written, but not for one in any other alias.
pub(super) fn drop_slips(mut terms: Vec<Term>, schema: &Schema) -> Vec<Term> {
    if let Some(path) = schema.aliases().filter(|_| schema.pins) {
        for term in &mut terms {
            term.retain(&|posting, position| {
                !posting.is_in(path) || posting.edits == 0 || position.context.weight == Weight::PIN
            });
        }
    }
    terms
}

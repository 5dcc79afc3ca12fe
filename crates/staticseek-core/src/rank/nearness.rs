//! Takes a query and a document, and gives a gain for the terms that follow each other in the query
//! and are close in the document.

use crate::matching::{Position, Posting, ResolvedQuery};

/// What two neighbouring terms gain by being side by side, as a share of the commoner one's weight.
const NEARNESS: f64 = 0.5;
/// The gap, in symbols, at which that gain is halved.
const REACH: f64 = 12.0;
/// The wrong order costs as much as a short word between them.
const REVERSED: u32 = 4;

pub(super) fn nearness(
    resolved: &ResolvedQuery,
    sequence: &[usize],
    doc: u32,
    weight: &dyn Fn(usize, &Posting) -> f64,
) -> f64 {
    let mut gain = 0.0;
    for (&a, &b) in sequence
        .iter()
        .zip(sequence.iter().skip(1))
        .filter(|(a, b)| a != b)
    {
        let first = &resolved.terms[a].postings;
        let second = &resolved.terms[b].postings;
        let mut best = 0.0f64;
        for before in first.best_in(doc) {
            if let Some(after) = second
                .best_in(doc)
                .find(|after| after.place.path == before.place.path)
                && let Some(gap) = smallest_gap(first.positions(before), second.positions(after))
            {
                best = best
                    .max(weight(a, before).min(weight(b, after)) / (1.0 + f64::from(gap) / REACH));
            }
        }
        gain += NEARNESS * best;
    }
    gain
}

/// The least text between a position of each list, within a section.
fn smallest_gap(mut first: &[Position], mut second: &[Position]) -> Option<u32> {
    let mut smallest = u32::MAX;
    while let ([a, after_a @ ..], [b, after_b @ ..]) = (first, second) {
        let gap = if a.start <= b.start {
            first = after_a;
            b.start.since(a.end())
        } else {
            second = after_b;
            a.start.since(b.end()).saturating_add(REVERSED)
        };
        if a.context.section == b.context.section {
            smallest = smallest.min(gap);
        }
    }
    (smallest < u32::MAX).then_some(smallest)
}

//! Takes the terms, and gives them with what their positions say of which stand side by side.
//!
//! The signs between two terms are not compared. So `Vec::push`, `Vec.push` and "vec push" are one
//! name, and no postings of signs are fetched.

use super::spans::Spans;
use crate::matching::scan::Alignment;
use crate::matching::{Match, Position, Postings, Term};
use crate::plan::{Chunk, Modified};

/// The most that the signs between two parts may be longer than those typed.
const SLACK: u32 = 1;
/// What a word counts for without the negation or the particle that it was typed with.
const UNMODIFIED: f32 = 0.5;
/// Of the neighbouring bigrams of a run, one pair in so many must be neighbours on the site too.
const COHERENCE: usize = 4;

/// Gives each compound, such as `Vec::push`, the places where its parts stand in a row.
pub(super) fn join_compounds(mut terms: Vec<Term>, chunks: &[Chunk]) -> Vec<Term> {
    for chunk in chunks.iter().filter(|chunk| !chunk.gaps.is_empty()) {
        let [parts @ .., compound] = &mut terms[chunk.terms.clone()] else {
            continue;
        };
        compound.add(in_a_row(parts, &|before, position, part| {
            let latest = before.end().plus(chunk.gaps[part] + SLACK);
            (before.end()..=latest).contains(&position.start)
        }));
    }
    terms
}

/// Gives each pair such as `not charging` the places where its two words stand in a row. On a site
/// that has such places, "charging" anywhere else says the opposite, and counts for less.
pub(super) fn join_modifiers(mut terms: Vec<Term>, modified: &[Modified]) -> Vec<Term> {
    for Modified { parts, whole } in modified {
        let pairs = in_a_row(&terms[parts.clone()], &|before, position, _| {
            position.follows(before)
        });
        let spans = Spans::of(&pairs);
        for part in &mut terms[parts.clone()] {
            if part.kind.is_significant() && !spans.is_empty() {
                part.regrade(&|position| {
                    let share = if spans.hold(position) {
                        1.0
                    } else {
                        UNMODIFIED
                    };
                    Some((position.relation, position.quality() * share))
                });
            }
        }
        terms[*whole].add(pairs);
    }
    terms
}

/// In a small alphabet nearly any pair of letters is somewhere, even of keys that were struck at
/// random. So a run of bigrams loses its matches unless some of them overlap on the site.
pub(super) fn drop_scattered_bigrams(mut terms: Vec<Term>, chunks: &[Chunk]) -> Vec<Term> {
    for chunk in chunks {
        for run in &chunk.bigram_runs {
            let bigrams = &mut terms[chunk.terms.clone()][run.clone()];
            if is_scattered(bigrams) {
                bigrams.iter_mut().for_each(Term::clear);
            }
        }
    }
    terms
}

fn is_scattered(bigrams: &[Term]) -> bool {
    let overlaps = |before: &Position, position: &Position, _| {
        (before.start.plus(1)..=before.end()).contains(&position.start)
    };
    let is_on_site = |pair: &&[Term]| !in_a_row(pair, &overlaps).list.is_empty();
    let needed = bigrams.len() / COHERENCE;
    bigrams.windows(2).filter(is_on_site).take(needed).count() < needed
}

/// Says whether a position carries on from the one before. It is also told which part that is of.
type Follows<'a> = &'a dyn Fn(&Position, &Position, usize) -> bool;

/// The matches of all the `parts`, one after another.
fn in_a_row(parts: &[Term], follows: Follows) -> Postings {
    let mut joined = Postings::default();
    let first = &parts[0].postings;
    for posting in &first.list {
        let Some(later_parts) = parts[1..]
            .iter()
            .map(|part| {
                Some(
                    part.postings
                        .positions(part.postings.in_place(posting.place)?),
                )
            })
            .collect::<Option<Vec<_>>>()
        else {
            continue;
        };
        for &head in first.positions(posting) {
            let Some(whole) = extend(head, &later_parts, follows) else {
                continue;
            };
            let alignment = Alignment {
                start: whole.start,
                len: whole.len,
                edits: 0,
                word_part: whole.word_part,
            };
            let found = Match {
                alignment,
                relation: whole.relation,
                quality: whole.quality(),
                candidate: whole.candidate,
            };
            joined.add(posting.place, whole.context, found);
        }
    }
    joined
}

/// Lengthens a match of the first part by the next match of each later one. The whole is as good as
/// its worst part.
fn extend(mut whole: Position, later_parts: &[&[Position]], follows: Follows) -> Option<Position> {
    for (n, positions) in later_parts.iter().enumerate() {
        let later =
            &positions[positions.partition_point(|position| position.start <= whole.start)..];
        let next = later.get(later.partition_point(|position| position.end() <= whole.end()))?;
        if next.context.section != whole.context.section || !follows(&whole, next, n + 1) {
            return None;
        }
        whole.len = next.end().since(whole.start) as u16;
        whole.candidate = next.candidate;
        whole.relation = whole.relation.max(next.relation);
        whole.word_part = whole.word_part.max(next.word_part);
        whole.weighted_quality = whole.weighted_quality.min(next.weighted_quality);
    }
    Some(whole)
}

//! Finds terms side by side from the positions of each. The signs between them are not compared,
//! so `Vec::push`, `Vec.push` and "vec push" are one name, and no postings of signs are fetched.

use super::planner::{Chain, Planner};
use crate::matching::scan::Alignment;
use crate::matching::{Match, Position, Postings, Term};

/// The most that the signs between two parts may be longer than those typed.
const SLACK: u32 = 1;
/// Of the neighbouring pieces of a run, one pair in so many must be neighbours on the site too.
const COHERENCE: usize = 4;

pub(super) fn join(planner: &mut Planner) {
    let terms = &mut planner.resolved.terms;
    for Chain { whole, parts } in &planner.chains {
        let postings = side_by_side(terms, parts, &|before, position, gap| {
            (before.end()..=before.end().plus(gap + SLACK)).contains(&position.start)
        });
        terms[*whole].add(postings);
    }
    // In a small alphabet nearly any pair is somewhere, even a pair of keys alignment at random.
    for run in planner.runs.iter().filter(|run| run.len() >= COHERENCE) {
        let overlaps = |before: &Position, position: &Position, _| {
            (before.start.plus(1)..=before.end()).contains(&position.start)
        };
        let joined = |&piece: &usize| {
            !side_by_side(terms, &[(piece - 1, 0), (piece, 0)], &overlaps)
                .list
                .is_empty()
        };
        if (run.start + 1..run.end)
            .filter(joined)
            .take(run.len() / COHERENCE)
            .count()
            < run.len() / COHERENCE
        {
            for piece in &mut terms[run.clone()] {
                *piece = Term::new(std::mem::take(&mut piece.text), piece.length, piece.kind);
            }
        }
    }
}

/// `follows` says whether a position carries on from the one before, given the gap that was typed.
fn side_by_side(
    terms: &[Term],
    parts: &[(usize, u32)],
    follows: &dyn Fn(&Position, &Position, u32) -> bool,
) -> Postings {
    let mut joined = Postings::default();
    let first = &terms[parts[0].0].postings;
    for posting in &first.list {
        let positions_of = |&(term, gap): &(usize, u32)| {
            let postings = &terms[term].postings;
            Some((postings.positions(postings.in_place(posting.place)?), gap))
        };
        let Some(rest) = parts[1..]
            .iter()
            .map(positions_of)
            .collect::<Option<Vec<_>>>()
        else {
            continue;
        };
        for head in first.positions(posting) {
            let extend = |so_far: Position, &(positions, gap): &(&[Position], u32)| {
                let later = &positions
                    [positions.partition_point(|position| position.start <= so_far.start)..];
                let later =
                    &later[later.partition_point(|position| position.end() <= so_far.end())..];
                let next = later.first().filter(|position| {
                    position.context.section == head.context.section
                        && follows(&so_far, position, gap)
                })?;
                let len = next.end().since(head.start) as u16;
                Some(Position {
                    len,
                    candidate: next.candidate,
                    relation: so_far.relation.max(next.relation),
                    weighted_quality: so_far.weighted_quality.min(next.weighted_quality),
                    word_part: so_far.word_part.max(next.word_part),
                    ..so_far
                })
            };
            if let Some(whole) = rest.iter().try_fold(*head, extend) {
                let Position {
                    start,
                    len,
                    word_part,
                    relation,
                    candidate,
                    context,
                    ..
                } = whole;
                let alignment = Alignment {
                    start,
                    len,
                    edits: 0,
                    word_part,
                };
                joined.add(
                    posting.place,
                    context,
                    Match {
                        alignment,
                        relation,
                        quality: whole.quality(),
                        candidate,
                    },
                );
            }
        }
    }
    joined
}

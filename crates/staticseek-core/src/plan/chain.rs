//! Finds terms side by side from the positions of each. The signs between them are not compared,
//! so `Vec::push`, `Vec.push` and "vec push" are one name, and no postings of signs are fetched.

use super::draft::{Chain, Draft};
use crate::matching::scan::Hit;
use crate::matching::{Finding, Mark, Match, Matches};

/// The most that the signs between two parts may be longer than those typed.
const SLACK: u32 = 1;
/// Of the neighbouring pieces of a run, one pair in so many must be neighbours on the site too.
const COHERENCE: usize = 4;

pub(super) fn join(draft: &mut Draft) {
    let terms = &mut draft.findings.terms;
    for Chain { whole, parts } in &draft.chains {
        let matches = side_by_side(terms, parts, &|before, mark, gap| {
            (before.end()..=before.end().plus(gap + SLACK)).contains(&mark.start)
        });
        terms[*whole].add(matches);
    }
    // In a small alphabet nearly any pair is somewhere, even a pair of keys hit at random.
    for run in draft.runs.iter().filter(|run| run.len() >= COHERENCE) {
        let overlaps = |before: &Mark, mark: &Mark, _| (before.start.plus(1)..=before.end()).contains(&mark.start);
        let joined = |&piece: &usize| !side_by_side(terms, &[(piece - 1, 0), (piece, 0)], &overlaps).groups.is_empty();
        if (run.start + 1..run.end).filter(joined).take(run.len() / COHERENCE).count() < run.len() / COHERENCE {
            for piece in &mut terms[run.clone()] {
                *piece = Finding::new(std::mem::take(&mut piece.text), piece.length, piece.role);
            }
        }
    }
}

/// `follows` says whether a mark carries on from the one before, given the gap that was typed.
fn side_by_side(terms: &[Finding], parts: &[(usize, u32)], follows: &dyn Fn(&Mark, &Mark, u32) -> bool) -> Matches {
    let (mut joined, first) = (Matches::default(), &terms[parts[0].0].matches);
    for group in &first.groups {
        let marks_of = |&(term, gap): &(usize, u32)| {
            let matches = &terms[term].matches;
            let here =
                matches.in_document(group.place.doc).iter().find(|other| other.place.path == group.place.path)?;
            Some((matches.marks(here), gap))
        };
        let Some(rest) = parts[1..].iter().map(marks_of).collect::<Option<Vec<_>>>() else { continue };
        for head in first.marks(group) {
            let extend = |so_far: Mark, &(marks, gap): &(&[Mark], u32)| {
                let later = &marks[marks.partition_point(|mark| mark.start <= so_far.start)..];
                let later = &later[later.partition_point(|mark| mark.end() <= so_far.end())..];
                let next = later
                    .first()
                    .filter(|mark| mark.setting.field == head.setting.field && follows(&so_far, mark, gap))?;
                let len = next.end().since(head.start) as u16;
                Some(Mark {
                    len,
                    likeness: so_far.likeness.max(next.likeness),
                    worth: so_far.worth.min(next.worth),
                    fit: so_far.fit.max(next.fit),
                    ..so_far
                })
            };
            if let Some(Mark { start, len, fit, likeness, worth, setting }) = rest.iter().try_fold(*head, extend) {
                // The weight is in the marks' worth already, and is about to be applied again.
                let worth = worth / setting.weight.factor().max(f32::EPSILON);
                joined.add(group.place, setting, Match { hit: Hit { start, len, edits: 0, fit }, likeness, worth });
            }
        }
    }
    joined
}

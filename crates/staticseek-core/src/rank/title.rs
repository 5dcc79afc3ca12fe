//! Whether a query is a document's title.

use super::standing::Name;
use crate::matching::scan::Fit;
use crate::matching::{Findings, Group, Likeness, Role};
use crate::text::Pos;

/// From this length, a query nearly is a title if it is one symbol short or in another order.
const NEARLY_FROM: u32 = 5;

/// Also gives the share of the title that the query covers, if every term that matters is in it.
pub(super) fn title_match(findings: &Findings, title: Option<usize>, doc: u32) -> (Name, f64) {
    let (mut typed, mut length) = (i64::from(findings.length), 0);
    let (mut reached, mut in_order, mut as_typed) = (Pos(0), true, true);
    for term in findings.sequence.iter().map(|&term| &findings.terms[term]).filter(|term| term.role != Role::Minor) {
        let in_title = |group: &&Group| Some(usize::from(group.place.path)) == title && group.fit != Fit::Inside;
        let Some(group) = term.matches.best_in(doc).find(in_title) else { return (Name::Other, 0.0) };
        match term.matches.marks(group).iter().find(|mark| mark.fit == group.fit && mark.start >= reached) {
            Some(mark) => {
                typed += i64::from(mark.len) - term.length as i64;
                reached = mark.start.plus(1);
            }
            None => in_order &= group.marks.is_empty(),
        }
        // Another form of a word gives way to the one that was typed, where the site has that.
        as_typed &= group.likeness != Likeness::Form
            || term.matches.groups.iter().all(|group| group.likeness >= Likeness::Form);
        length = i64::from(group.place.length.max(1));
    }
    let name = match typed.abs_diff(length) {
        0 if as_typed && in_order && length > 0 => Name::Title,
        0 | 1 if as_typed && findings.length >= NEARLY_FROM => Name::NearlyTitle,
        _ => Name::Other,
    };
    (name, typed.clamp(0, length) as f64 / length.max(1) as f64)
}

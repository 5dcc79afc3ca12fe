//! Finds the stretch of a text that has the most of a query.

use std::ops::Range;

use crate::rank::sections::TermMark;
use crate::text::Pos;

/// Symbols in a snippet, unless its matches need more.
pub(super) const LENGTH: u32 = 160;
/// The furthest apart that matches count as one passage.
const SPAN: u32 = 130;
/// How far a cut may move to reach the end of a word.
pub(super) const WORD_REACH: u32 = 24;

pub(crate) struct Passage {
    /// From the first to the last of the matches for which it was chosen.
    pub core: Range<Pos>,
    /// Every match that the snippet might reach, in order. All are in one field.
    pub marks: Vec<TermMark>,
}

impl Passage {
    /// The passage of `marks[chosen]`.
    pub(super) fn new(marks: &[TermMark], chosen: Range<usize>) -> Self {
        let (first, chosen) = (marks[chosen.start], &marks[chosen]);
        let end = chosen.iter().map(|found| found.mark.end()).max().unwrap_or_default();
        let mut passage = Self { core: first.mark.start..end, marks: Vec::new() };
        let reach = passage.reach();
        let from = &marks[marks.partition_point(|found| found.mark.start < reach.start)..];
        let near = from.iter().take_while(|found| found.mark.start < reach.end);
        passage.marks.extend(near.filter(|found| found.is_beside(&first)));
        passage
    }

    pub fn path(&self) -> u16 {
        self.marks[0].path
    }

    /// The text that cutting may look at.
    pub fn reach(&self) -> Range<Pos> {
        self.core.start.minus(LENGTH + WORD_REACH)..self.core.end.plus(LENGTH + WORD_REACH)
    }
}

/// The marks of the tightest, earliest window that is worth most. `worth` is what a mark adds if
/// it is its term's best there, and nothing for one that is not wanted.
pub(super) fn best_window(marks: &[TermMark], terms: usize, worth: &dyn Fn(&TermMark) -> u32) -> Option<Range<usize>> {
    let worths: Vec<u32> = marks.iter().map(worth).collect();
    let (mut best, mut best_value) = (None, (0, 0));
    // For each term: the window in which it was last counted, and for how much.
    let mut counted = vec![(usize::MAX, 0); terms];
    for (start, first) in marks.iter().enumerate().filter(|&(start, _)| worths[start] > 0) {
        counted[first.term] = (start, worths[start]);
        let (mut value, mut end) = (u64::from(worths[start]), start + 1);
        let near = |next: &usize| {
            terms > 1 && marks[*next].is_beside(first) && marks[*next].mark.start.since(first.mark.start) < SPAN
        };
        for next in (end..marks.len()).take_while(near) {
            let (window, before) = counted[marks[next].term];
            let before = if window == start { before } else { 0 };
            if worths[next] > before {
                counted[marks[next].term] = (start, worths[next]);
                value += u64::from(worths[next] - before);
                end = next + 1;
            }
        }
        let tightness = SPAN - marks[end - 1].mark.start.since(first.mark.start);
        if (value, tightness) > best_value {
            best = Some(start..end);
            best_value = (value, tightness);
        }
    }
    best
}

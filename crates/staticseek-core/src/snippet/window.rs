//! Takes the positions of a query's matches, and gives the stretch of text that has the most of the
//! query.

use std::ops::Range;

use crate::rank::sections::TermPosition;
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
    pub positions: Vec<TermPosition>,
    /// The matches in the heading of its section, however far above that is.
    pub heading: Vec<TermPosition>,
}

impl Passage {
    /// The passage of `positions[chosen]`.
    pub(super) fn new(positions: &[TermPosition], chosen: Range<usize>) -> Self {
        let first = positions[chosen.start];
        let chosen = &positions[chosen];
        let end = chosen
            .iter()
            .map(|found| found.position.end())
            .max()
            .unwrap_or_default();
        let mut passage = Self {
            core: first.position.start..end,
            positions: Vec::new(),
            heading: Vec::new(),
        };
        let reach = passage.reach();
        let from =
            &positions[positions.partition_point(|found| found.position.start < reach.start)..];
        let near = from
            .iter()
            .take_while(|found| found.position.start < reach.end);
        passage
            .positions
            .extend(near.filter(|found| found.is_beside(&first)));
        passage
    }

    pub fn path(&self) -> u16 {
        self.positions[0].path
    }

    /// The text that cutting may look at.
    pub fn reach(&self) -> Range<Pos> {
        self.core.start.minus(LENGTH + WORD_REACH)..self.core.end.plus(LENGTH + WORD_REACH)
    }
}

/// The positions of the tightest, earliest window that has the most value. `value_of` gives what a position adds if
/// it is its term's best there, and nothing for one that is not wanted.
pub(super) fn best_window(
    positions: &[TermPosition],
    terms: usize,
    value_of: &dyn Fn(&TermPosition) -> u32,
) -> Option<Range<usize>> {
    let values: Vec<u32> = positions.iter().map(value_of).collect();
    let mut best = None;
    let mut best_value = (0, 0);
    // For each term: the window in which it was last counted, and for how much.
    let mut counted = vec![(usize::MAX, 0); terms];
    for (start, first) in positions
        .iter()
        .enumerate()
        .filter(|&(start, _)| values[start] > 0)
    {
        counted[first.term] = (start, values[start]);
        let mut value = u64::from(values[start]);
        let mut end = start + 1;
        let near = |next: &usize| {
            terms > 1
                && positions[*next].is_beside(first)
                && positions[*next].position.start.since(first.position.start) < SPAN
        };
        for next in (end..positions.len()).take_while(near) {
            let (window, before) = counted[positions[next].term];
            let before = if window == start { before } else { 0 };
            if values[next] > before {
                counted[positions[next].term] = (start, values[next]);
                value += u64::from(values[next] - before);
                end = next + 1;
            }
        }
        let tightness = SPAN
            - positions[end - 1]
                .position
                .start
                .since(first.position.start);
        if (value, tightness) > best_value {
            best = Some(start..end);
            best_value = (value, tightness);
        }
    }
    best
}

//! Reads what an accelerator answered for one term: see [`Runtime::scan`](crate::Runtime::scan).

use std::ops::Range;

use crate::host::{Marks, ScanTerm, TILE};

/// The tiles in which an accelerator saw a match of one term end.
pub(super) struct Tiles {
    marks: Vec<u32>,
    /// The edits that an even mark allows.
    distance: u8,
    /// The edits that any mark allows.
    pub wider: u8,
}

impl Tiles {
    pub fn new(term: &ScanTerm, marks: Marks) -> Option<Self> {
        Some(Self {
            marks: marks?,
            distance: term.distance,
            wider: term.wider,
        })
    }

    /// The tiles that start in `span`, and may hold the end of a match within `distance`.
    pub fn within(&self, span: Range<usize>, distance: u8) -> impl Iterator<Item = Range<usize>> {
        let start_of = |mark: u32| mark as usize / 2 * TILE;
        let first = self
            .marks
            .partition_point(|&mark| start_of(mark) < span.start);
        self.marks[first..]
            .iter()
            .take_while(move |&&mark| start_of(mark) < span.end)
            .filter(move |&&mark| mark % 2 == 0 || distance > self.distance)
            .map(move |&mark| start_of(mark)..start_of(mark) + TILE)
    }
}

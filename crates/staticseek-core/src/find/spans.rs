//! Takes the matches of something long, and tells which matches of its parts lie within them.

use std::ops::Range;

use crate::matching::{Position, Postings};
use crate::text::Pos;

/// In the order of the text.
pub(super) struct Spans(Vec<Range<Pos>>);

impl Spans {
    pub fn of(postings: &Postings) -> Self {
        let spans = postings
            .all_positions()
            .map(|position| position.start..position.end());
        Self(spans.collect())
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn hold(&self, position: &Position) -> bool {
        let next = self.0.partition_point(|span| span.end <= position.start);
        self.0
            .get(next)
            .is_some_and(|span| span.contains(&position.start))
    }
}

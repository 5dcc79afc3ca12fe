//! Takes what one pass over the text found for a probe, and says whether to make another with more
//! edits.

use super::tiles::Tiles;
use crate::matching::{Postings, Probe, ProbeKind, Recall};
use crate::query::RETRY_DISTANCE;

/// The longest term to look for exactly before looking for it with edits.
const SHORT_TERM: usize = 4;

pub(super) struct Hunt<'a> {
    pub probe: &'a Probe,
    pub tiles: Option<Tiles>,
    /// The edits to allow in the next pass, if it takes part in that.
    pub distance: Option<u8>,
    pub postings: Postings,
}

impl<'a> Hunt<'a> {
    pub fn new(probe: &'a Probe, tiles: Option<Tiles>) -> Self {
        // Nearly any text is one edit from a short term, and exact matches often make that moot.
        let exact_first = matches!(probe.recall, Recall::UntilExact(_))
            && probe.symbols.len() <= SHORT_TERM
            && tiles.is_none();
        let distance = match probe.kind {
            ProbeKind::Prominent => None,
            _ => Some(if exact_first { 0 } else { probe.distance }),
        };
        Self {
            probe,
            tiles,
            distance,
            postings: Postings::default(),
        }
    }

    /// Decides after a pass whether to take part in another.
    pub fn review(&mut self) {
        let Self {
            probe, postings, ..
        } = self;
        self.distance = match self.distance {
            Some(tried)
                if tried < probe.distance && !probe.recall.is_met_by(postings.exact_documents) =>
            {
                Some(probe.distance)
            }
            Some(tried) if tried < RETRY_DISTANCE && probe.retry && postings.list.is_empty() => {
                Some(RETRY_DISTANCE)
            }
            _ => None,
        };
    }
}

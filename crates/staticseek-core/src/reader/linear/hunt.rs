//! Takes what one pass over the text found for a probe, and says whether to make another with more
//! edits.

use super::tiles::Tiles;
use crate::Runtime;
use crate::host::ScanTerm;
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
    pub fn new(probe: &'a Probe) -> Self {
        // Nearly any text is one edit from a short term, and exact matches often make that moot.
        let exact_first =
            matches!(probe.recall, Recall::UntilExact(_)) && probe.symbols.len() <= SHORT_TERM;
        let distance = match probe.kind {
            ProbeKind::Prominent => None,
            _ => Some(if exact_first { 0 } else { probe.distance }),
        };
        Self {
            probe,
            tiles: None,
            distance,
            postings: Postings::default(),
        }
    }

    /// Gives each hunt its tiles, as far as the runtime has an accelerator that lists them.
    pub async fn accelerate(hunts: &mut [Self], runtime: &dyn Runtime) {
        let (terms, hunts): (Vec<ScanTerm>, Vec<&mut Self>) = hunts
            .iter_mut()
            .filter_map(|hunt| Some((hunt.scan_term()?, hunt)))
            .unzip();
        if terms.is_empty() {
            return;
        }
        let answer = runtime.scan(&terms).await.unwrap_or_default();
        for ((hunt, term), marks) in hunts.into_iter().zip(&terms).zip(answer) {
            hunt.tiles = Tiles::new(term, marks);
        }
    }

    /// What serves the first pass, and a retry that follows it directly.
    fn scan_term(&self) -> Option<ScanTerm> {
        let Probe { symbols, retry, .. } = self.probe;
        let distance = self.distance?;
        let retries_next = *retry && distance == self.probe.distance;
        (symbols.len() <= ScanTerm::MAX_SYMBOLS).then(|| ScanTerm {
            symbols: symbols.iter().map(|symbol| symbol.0 as u16).collect(),
            distance,
            wider: if retries_next {
                distance.max(RETRY_DISTANCE)
            } else {
                distance
            },
        })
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
        self.tiles
            .take_if(|tiles| self.distance > Some(tiles.wider));
    }
}

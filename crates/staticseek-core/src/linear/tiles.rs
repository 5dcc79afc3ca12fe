//! Hands a scan to an accelerator, and reads its answer: see [`Runtime::scan`].

use std::ops::Range;

use crate::Runtime;
use crate::host::{ScanTerm, TILE};
use crate::query::{RETRY_DISTANCE, Term};

/// The tiles in which an accelerator saw a match of one term end.
pub(super) struct Tiles {
    bits: Vec<u32>,
    /// The edits that the low bit of each tile allows.
    distance: u8,
}

impl Tiles {
    /// The tiles of each term, if the accelerator has scanned for it.
    pub async fn scan(terms: &[Term], runtime: &dyn Runtime) -> Vec<Option<Self>> {
        let fits = |term: &Term| term.symbols.len() <= ScanTerm::MAX_SYMBOLS;
        let offload = |term: &Term| ScanTerm {
            symbols: term.symbols.iter().map(|symbol| symbol.0 as u16).collect(),
            distance: term.distance,
            wider: if term.retry { RETRY_DISTANCE } else { term.distance },
        };
        let offloaded: Vec<ScanTerm> = terms.iter().filter(|term| fits(term)).map(offload).collect();
        let rows = if offloaded.is_empty() { None } else { runtime.scan(&offloaded).await };
        let mut rows = rows.unwrap_or_default().into_iter();
        let tiles = |term: &Term| {
            if fits(term) { rows.next().map(|bits| Self { bits, distance: term.distance }) } else { None }
        };
        terms.iter().map(tiles).collect()
    }

    /// The tiles in `span` that may hold the end of a match within `distance`.
    pub fn within(&self, span: Range<usize>, distance: u8) -> impl Iterator<Item = Range<usize>> {
        let bit = usize::from(distance > self.distance);
        let marked =
            move |tile: &usize| self.bits.get(tile / 16).is_none_or(|bits| bits >> (tile % 16 * 2 + bit) & 1 == 1);
        (span.start / TILE..span.end.div_ceil(TILE)).filter(marked).map(|tile| tile * TILE..(tile + 1) * TILE)
    }
}

//! Hands a scan to an accelerator, and reads its answer: see [`Runtime::scan`].

use std::ops::Range;

use crate::Runtime;
use crate::host::{ScanTerm, TILE};
use crate::matching::{Probe, ProbeKind};
use crate::query::RETRY_DISTANCE;

/// The tiles in which an accelerator saw a match of one probe end.
pub(super) struct Tiles {
    bits: Vec<u32>,
    /// The edits that the low bit of each tile allows.
    distance: u8,
}

impl Tiles {
    /// The tiles of each probe, if the accelerator has scanned for it.
    pub async fn scan(probes: &[Probe], runtime: &dyn Runtime) -> Vec<Option<Self>> {
        let fits = |probe: &Probe| {
            probe.symbols.len() <= ScanTerm::MAX_SYMBOLS
                && !matches!(probe.kind, ProbeKind::Prominent)
        };
        let offload = |probe: &Probe| ScanTerm {
            symbols: probe.symbols.iter().map(|symbol| symbol.0 as u16).collect(),
            distance: probe.distance,
            wider: if probe.retry {
                RETRY_DISTANCE
            } else {
                probe.distance
            },
        };
        let offloaded: Vec<ScanTerm> = probes
            .iter()
            .filter(|probe| fits(probe))
            .map(offload)
            .collect();
        let rows = if offloaded.is_empty() {
            None
        } else {
            runtime.scan(&offloaded).await
        };
        let mut rows = rows.unwrap_or_default().into_iter();
        let tiles = |probe: &Probe| {
            if fits(probe) {
                rows.next().map(|bits| Self {
                    bits,
                    distance: probe.distance,
                })
            } else {
                None
            }
        };
        probes.iter().map(tiles).collect()
    }

    /// The tiles in `span` that may hold the end of a match within `distance`.
    pub fn within(&self, span: Range<usize>, distance: u8) -> impl Iterator<Item = Range<usize>> {
        let bit = usize::from(distance > self.distance);
        let marked = move |tile: &usize| {
            self.bits
                .get(tile / 16)
                .is_none_or(|bits| bits >> (tile % 16 * 2 + bit) & 1 == 1)
        };
        (span.start / TILE..span.end.div_ceil(TILE))
            .filter(marked)
            .map(|tile| tile * TILE..(tile + 1) * TILE)
    }
}

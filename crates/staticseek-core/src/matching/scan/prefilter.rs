//! Takes a term's needles, and gives the bytes that the sieve is to look for.

use super::needles::{self, Frequencies, Needle};
use crate::text::Symbol;

/// The most bytes of a needle to look for.
const PROBE_BYTES: usize = 4;
/// The share of positions that costs less to verify than one more byte costs to compare.
const RARE_ENOUGH: f32 = 0.0002;

pub(super) struct Prefilter {
    /// The rarest bytes of each needle.
    pub probes: Vec<Needle>,
}

impl Prefilter {
    pub fn new(term: &[Symbol], distance: u8, frequencies: &Frequencies) -> Self {
        let needles = needles::choose(term, distance, frequencies);
        Self {
            probes: needles
                .into_iter()
                .map(|needle| rarest(needle, frequencies))
                .collect(),
        }
    }

    /// Whether every candidate is an exact match of `term`, for which this was made with no edits.
    pub fn proves(&self, term: &[Symbol]) -> bool {
        matches!(&self.probes[..], [probe] if probe.len() == term.len())
            && term.iter().all(|symbol| symbol.is_ascii())
    }
}

/// The rarest bytes, as many as are worth reading.
fn rarest(mut needle: Needle, frequencies: &Frequencies) -> Needle {
    let mut probe = Needle::new();
    let mut share = 1.0;
    while probe.len() < PROBE_BYTES && share > RARE_ENOUGH {
        let rarer = |a: &usize, b: &usize| {
            frequencies
                .of(needle[*a].1)
                .total_cmp(&frequencies.of(needle[*b].1))
        };
        let Some(rarest) = (0..needle.len()).min_by(rarer) else {
            break;
        };
        share *= frequencies.likelihood(needle[rarest].1);
        probe.push(needle.swap_remove(rarest));
    }
    probe
}

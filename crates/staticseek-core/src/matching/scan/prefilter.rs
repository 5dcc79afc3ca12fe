//! Takes a term's needles, and gives the bytes that the sieve is to look for.

use super::needles::{self, Frequencies, Needle};
use super::vector::Opening;
use crate::text::Symbol;

/// The most bytes of a needle to look for.
const PROBE_BYTES: usize = 4;
/// The share of positions that costs less to look at again than one more byte costs to compare.
const RARE_ENOUGH: f32 = 0.0003;
/// The same, where that byte would need a row of its own in the sieve.
const RARE_ENOUGH_FOR_A_ROW: f32 = 0.008;

pub(super) struct Prefilter {
    /// The rarest bytes of each needle.
    pub probes: Vec<Needle>,
    /// Those of them that are worth a row. The others count only if another term has made their rows.
    pub letters: Vec<u8>,
    /// For a second look at each position that the sieve gives.
    pub opening: Opening,
}

impl Prefilter {
    pub fn new(term: &[Symbol], distance: u8, frequencies: &Frequencies) -> Self {
        let mut prefilter = Self {
            probes: Vec::new(),
            letters: Vec::new(),
            opening: Opening::new(term.iter().map(|symbol| symbol.low())),
        };
        for needle in needles::choose(term, distance, frequencies) {
            prefilter.add(needle, frequencies);
        }
        // The sieve makes its rows in twos, so one more may cost nothing.
        if prefilter.letters.len() % 2 == 1 {
            let mut bytes = prefilter.probes.iter().flatten().map(|&(_, byte)| byte);
            let spare = bytes.find(|byte| !prefilter.letters.contains(byte));
            prefilter.letters.extend(spare);
        }
        prefilter
    }

    /// Whether every candidate is an exact match of `term`, for which this was made with no edits.
    pub fn proves(&self, term: &[Symbol]) -> bool {
        let is_compared =
            |symbol: &Symbol| symbol.is_ascii() && self.letters.contains(&symbol.low());
        matches!(&self.probes[..], [probe] if probe.len() == term.len())
            && term.iter().all(is_compared)
    }

    /// Takes the needle's rarest bytes, as many as are worth reading.
    fn add(&mut self, mut needle: Needle, frequencies: &Frequencies) {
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
            let (offset, byte) = needle.swap_remove(rarest);
            if share > RARE_ENOUGH_FOR_A_ROW && !self.letters.contains(&byte) {
                self.letters.push(byte);
            }
            share *= frequencies.likelihood(byte);
            probe.push((offset, byte));
        }
        self.probes.push(probe);
    }
}

//! Finds the positions at which one of a term's needles occurs, sixteen at a time.

use std::ops::Range;

use super::needles::{self, Frequencies, Needle};
use super::vector;
use crate::text::Symbol;

/// Words of marks in a block. Every needle passes over a block while it is in the nearest cache.
const WORDS: usize = 128;
/// The share of positions that costs less to verify than one more byte costs to compare.
const RARE_ENOUGH: f32 = 0.0002;

pub(super) struct Prefilter {
    /// The rarest bytes of each needle.
    probes: Vec<Needle>,
    /// The bytes that a vector load reaches past its position.
    reach: usize,
}

impl Prefilter {
    pub fn new(term: &[Symbol], distance: u8, frequencies: &Frequencies) -> Self {
        let needles = needles::choose(term, distance, frequencies);
        Self { probes: needles.into_iter().map(|needle| rarest(needle, frequencies)).collect(), reach: term.len() }
    }

    /// Calls `found`, in order, with each of `starts` from which a needle is at its offset.
    #[inline(always)]
    pub fn candidates(&self, text: &[u8], starts: Range<usize>, mut found: impl FnMut(usize)) {
        let mut marks = [0; WORDS];
        let (mut at, end) = (starts.start, starts.end.min(text.len()));
        let vector_end = end.min(text.len().saturating_sub(self.reach));
        while at + 64 <= vector_end {
            let marks = &mut marks[..WORDS.min((vector_end - at) / 64)];
            for probe in &self.probes {
                vector::mark(&text[at..], probe, marks);
            }
            for word in marks {
                while *word != 0 {
                    found(at + word.trailing_zeros() as usize);
                    *word &= *word - 1;
                }
                at += 64;
            }
        }
        (at..end).filter(|&start| self.matches_at(text, start)).for_each(found);
    }

    fn matches_at(&self, text: &[u8], start: usize) -> bool {
        self.probes.iter().any(|probe| probe.iter().all(|&(offset, byte)| text.get(start + offset) == Some(&byte)))
    }
}

/// The rarest bytes, as many as are worth reading.
fn rarest(mut needle: Needle, frequencies: &Frequencies) -> Needle {
    let (mut probe, mut share) = (Needle::new(), 1.0);
    while probe.len() < vector::PROBE_BYTES && share > RARE_ENOUGH {
        let rarer = |a: &usize, b: &usize| frequencies.of(needle[*a].1).total_cmp(&frequencies.of(needle[*b].1));
        let Some(rarest) = (0..needle.len()).min_by(rarer) else { break };
        share *= frequencies.likelihood(needle[rarest].1);
        probe.push(needle.swap_remove(rarest));
    }
    probe
}

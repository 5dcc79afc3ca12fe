//! Finds the positions at which one of a term's needles occurs, sixteen at a time.

use std::ops::Range;

use super::needles::{self, Frequencies, Needle};
use super::vector;
use crate::text::Symbol;

/// Words of marks in a block. Every needle passes over a block while it is in the nearest cache.
const WORDS: usize = 128;
/// Candidates to hand over at a time, since a call for each would cost more than finding it.
const BATCH: usize = 192;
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

    /// Whether every candidate is an exact match of `term`, for which this was made with no edits.
    pub fn proves(&self, term: &[Symbol]) -> bool {
        matches!(&self.probes[..], [probe] if probe.len() == term.len()) && term.iter().all(|symbol| symbol.is_ascii())
    }

    /// Calls `found` with batches, in order, of the `starts` from which a needle is at its offset.
    #[inline(never)]
    pub fn candidates(&self, text: &[u8], starts: Range<usize>, found: &mut dyn FnMut(&[u32])) {
        let (mut marks, mut batch, mut count) = ([0; WORDS], [0; BATCH + 64], 0);
        let (mut at, end) = (starts.start, starts.end.min(text.len()));
        let vector_end = end.min(text.len().saturating_sub(self.reach));
        while at + 64 <= vector_end {
            let marks = &mut marks[..WORDS.min((vector_end - at) / 64)];
            for probe in &self.probes {
                vector::mark(&text[at..], probe, marks);
            }
            for word in marks {
                if *word != 0 {
                    let mut bits = std::mem::take(word);
                    while bits != 0 {
                        batch[count] = at as u32 + bits.trailing_zeros();
                        bits &= bits - 1;
                        count += 1;
                    }
                    if count >= BATCH {
                        found(&batch[..std::mem::take(&mut count)]);
                    }
                }
                at += 64;
            }
        }
        found(&batch[..count]);
        (at..end).filter(|&start| self.matches_at(text, start)).for_each(|start| found(&[start as u32]));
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

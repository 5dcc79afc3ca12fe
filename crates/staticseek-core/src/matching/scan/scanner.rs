//! Takes a pattern and a text, and gives its alignments. A filter picks windows of the text, and
//! the verifier reads them.

use std::ops::Range;

use super::prefilter::Prefilter;
use super::vector;
use super::verify::Verifier;
use super::{Alignment, Frequencies, Pattern, Sieve};
use crate::text::{Alphabet, Symbols};

/// A scan of one text for one term, which can stop and go on.
pub(crate) struct Scan<'a> {
    text: &'a Symbols,
    prefilter: Prefilter,
    verifier: Verifier<'a>,
    frequencies: &'a Frequencies,
    pattern: &'a Pattern,
    distance: u8,
}

impl<'a> Scan<'a> {
    pub fn new(
        text: &'a Symbols,
        frequencies: &'a Frequencies,
        pattern: &'a Pattern,
        distance: u8,
    ) -> Self {
        let prefilter = Prefilter::new(pattern.symbols(), distance, frequencies);
        Self {
            text,
            prefilter,
            verifier: Verifier::new(text, pattern, distance),
            frequencies,
            pattern,
            distance,
        }
    }

    /// From here on, looks for exact matches alone.
    pub fn narrow_to_exact(&mut self) {
        if self.distance > 0 {
            self.distance = 0;
            self.prefilter = Prefilter::new(self.pattern.symbols(), 0, self.frequencies);
        }
    }

    /// Finds the matches that start at about the sieve's slice. Calls must go through the text in order.
    pub fn filter(
        &mut self,
        sieve: &mut Sieve,
        alphabet: &Alphabet,
        alignments: &mut Vec<Alignment>,
    ) {
        let length = self.pattern.len();
        let slack = usize::from(self.distance);
        let starts = sieve.sift(&self.prefilter.letters, &self.prefilter.probes);
        if slack == 0 && length <= Verifier::SHORT {
            return self.verifier.compare(
                starts,
                self.prefilter.proves(self.pattern.symbols()),
                alphabet,
                alignments,
            );
        }
        let kept = vector::keep_alike(self.text.low(), &self.prefilter.opening, slack, starts);
        for &start in &starts[..kept] {
            let start = start as usize;
            self.verifier.read(
                start.saturating_sub(slack)..start + length + slack,
                alphabet,
                alignments,
            );
        }
    }

    /// Finds the matches whose last symbol is in `ends`, which another filter has picked.
    pub fn verify(
        &mut self,
        ends: Range<usize>,
        alphabet: &Alphabet,
        alignments: &mut Vec<Alignment>,
    ) {
        let longest = self.pattern.len() + usize::from(self.distance);
        self.verifier.read(
            ends.start.saturating_sub(longest)..ends.end,
            alphabet,
            alignments,
        );
    }

    pub fn finish(&mut self, alphabet: &Alphabet, alignments: &mut Vec<Alignment>) {
        self.verifier.close_run(alphabet, alignments);
    }
}

//! Finds a term in folded text, within an edit distance.
//!
//! A filter, SIMD here or a shader elsewhere, names the windows that may hold a match. One
//! bit-parallel verifier then reads those windows, so the choice of filter cannot change a result.

mod align;
mod automaton;
mod needles;
mod pattern;
mod prefilter;
mod vector;
mod verify;

use std::ops::Range;

pub(crate) use align::align_prefix;
pub(crate) use needles::Frequencies;
pub(crate) use pattern::Pattern;
use prefilter::Prefilter;
use verify::Verifier;

use crate::text::{Alphabet, Pos, Symbols};

/// How a match sits among words, best first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Fit {
    Word,
    Prefix,
    Inside,
}

impl Fit {
    /// For a match that starts inside a word, ends inside one, or neither.
    #[inline(always)]
    fn of(starts_inside: bool, ends_inside: bool) -> Self {
        static FITS: [[Fit; 2]; 2] = [[Fit::Word, Fit::Prefix], [Fit::Inside, Fit::Inside]];
        FITS[usize::from(starts_inside)][usize::from(ends_inside)]
    }
}

/// One occurrence of a term.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Hit {
    pub start: Pos,
    pub len: u16,
    pub edits: u8,
    pub fit: Fit,
}

/// A scan of one text for one term, which can stop and go on.
pub(crate) struct Scan<'a> {
    prefilter: Prefilter,
    verifier: Verifier<'a>,
    text: &'a Symbols,
    frequencies: &'a Frequencies,
    pattern: &'a Pattern,
    distance: u8,
}

impl<'a> Scan<'a> {
    pub fn new(text: &'a Symbols, frequencies: &'a Frequencies, pattern: &'a Pattern, distance: u8) -> Self {
        let prefilter = Prefilter::new(pattern.symbols(), distance, frequencies);
        Self { prefilter, verifier: Verifier::new(text, pattern, distance), text, frequencies, pattern, distance }
    }

    /// From here on, looks for exact matches alone.
    pub fn narrow_to_exact(&mut self) {
        if self.distance > 0 {
            self.distance = 0;
            self.prefilter = Prefilter::new(self.pattern.symbols(), 0, self.frequencies);
        }
    }

    /// Finds the matches that start at about `starts`. Calls must go through the text in order.
    pub fn filter(&mut self, starts: Range<usize>, alphabet: &Alphabet, hits: &mut Vec<Hit>) {
        let (length, slack) = (self.pattern.len(), usize::from(self.distance));
        let verifier = &mut self.verifier;
        let proven = self.prefilter.proves(self.pattern.symbols());
        self.prefilter.candidates(self.text.low(), starts, &mut |starts| {
            if slack == 0 && length <= Verifier::SHORT {
                return verifier.compare(starts, proven, alphabet, hits);
            }
            for &start in starts {
                let start = start as usize;
                verifier.read(start.saturating_sub(slack)..start + length + slack, alphabet, hits);
            }
        });
    }

    /// Finds the matches whose last symbol is in `ends`, which another filter has picked.
    pub fn verify(&mut self, ends: Range<usize>, alphabet: &Alphabet, hits: &mut Vec<Hit>) {
        let longest = self.pattern.len() + usize::from(self.distance);
        self.verifier.read(ends.start.saturating_sub(longest)..ends.end, alphabet, hits);
    }

    pub fn finish(&mut self, alphabet: &Alphabet, hits: &mut Vec<Hit>) {
        self.verifier.close_run(alphabet, hits);
    }
}

#[cfg(test)]
mod tests;

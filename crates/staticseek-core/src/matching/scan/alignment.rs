//! What a scan finds.

use std::ops::Range;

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
    pub(super) fn of(starts_inside: bool, ends_inside: bool) -> Self {
        static FITS: [[Fit; 2]; 2] = [[Fit::Word, Fit::Prefix], [Fit::Inside, Fit::Inside]];
        FITS[usize::from(starts_inside)][usize::from(ends_inside)]
    }
}

/// One occurrence of a term.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Alignment {
    pub start: Pos,
    pub len: u16,
    pub edits: u8,
    pub fit: Fit,
}

impl Alignment {
    pub fn exact(text: &Symbols, span: Range<usize>, alphabet: &Alphabet) -> Self {
        Self {
            start: Pos::at(span.start),
            len: span.len() as u16,
            edits: 0,
            fit: fit(text, alphabet, span.start, span.end),
        }
    }
}

#[inline(always)]
pub(super) fn splits_word(text: &Symbols, alphabet: &Alphabet, at: usize) -> bool {
    alphabet.is_word(text.get(at.wrapping_sub(1))) & alphabet.is_word(text.get(at))
}

#[inline(always)]
pub(super) fn fit(text: &Symbols, alphabet: &Alphabet, start: usize, end: usize) -> Fit {
    Fit::of(
        splits_word(text, alphabet, start),
        splits_word(text, alphabet, end),
    )
}

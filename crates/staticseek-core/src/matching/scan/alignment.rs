//! What a scan gives: where a probe's letters lie in the text.

use std::ops::Range;

use crate::text::{Alphabet, Pos, Symbols};

/// Which part of a word a match covers, best first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum WordPart {
    /// `cat` in "cat".
    Whole,
    /// `cat` in "catalogue".
    Prefix,
    /// `cat` in "scatter" or "bobcat".
    Infix,
}

impl WordPart {
    /// For a match that starts inside a word, ends inside one, or neither.
    #[inline(always)]
    pub(super) fn of(starts_inside: bool, ends_inside: bool) -> Self {
        static PARTS: [[WordPart; 2]; 2] = [
            [WordPart::Whole, WordPart::Prefix],
            [WordPart::Infix, WordPart::Infix],
        ];
        PARTS[usize::from(starts_inside)][usize::from(ends_inside)]
    }
}

/// Where a probe's letters lie in some text, and how many edits that takes. The probe has yet to
/// accept it as a match.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Alignment {
    pub start: Pos,
    pub len: u16,
    pub edits: u8,
    pub word_part: WordPart,
}

impl Alignment {
    pub fn exact(text: &Symbols, span: Range<usize>, alphabet: &Alphabet) -> Self {
        Self {
            start: Pos::at(span.start),
            len: span.len() as u16,
            edits: 0,
            word_part: word_part(text, alphabet, span.start, span.end),
        }
    }
}

#[inline(always)]
pub(super) fn splits_word(text: &Symbols, alphabet: &Alphabet, at: usize) -> bool {
    alphabet.is_word(text.get(at.wrapping_sub(1))) & alphabet.is_word(text.get(at))
}

#[inline(always)]
pub(super) fn word_part(text: &Symbols, alphabet: &Alphabet, start: usize, end: usize) -> WordPart {
    WordPart::of(
        splits_word(text, alphabet, start),
        splits_word(text, alphabet, end),
    )
}

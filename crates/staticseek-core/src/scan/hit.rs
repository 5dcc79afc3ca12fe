//! What a scan finds.

use crate::text::Pos;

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
pub(crate) struct Hit {
    pub start: Pos,
    pub len: u16,
    pub edits: u8,
    pub fit: Fit,
}

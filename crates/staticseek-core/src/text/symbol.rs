//! The unit of searched text.

use super::unicode;

/// One folded grapheme.
///
/// ASCII stands for itself. Every other symbol has the top bit of its low byte set, so the low
/// byte alone identifies ASCII and is a good filter for the rest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Symbol(pub u32);

impl Symbol {
    /// Stands between fields. Control characters fold to a space, so no text holds it.
    pub const SEPARATOR: Self = Self(0);
    /// Stands for text that has not been fetched, and equals nothing in a query.
    pub const UNKNOWN: Self = Self(3);
    pub const SPACE: Self = Self(b' ' as u32);

    pub(super) fn numbered(number: usize) -> Self {
        Self((number as u32 >> 7) << 8 | 0x80 | (number as u32 & 0x7F))
    }

    pub(super) fn number(self) -> usize {
        ((self.0 >> 8) << 7 | (self.0 & 0x7F)) as usize
    }

    #[inline(always)]
    pub fn is_ascii(self) -> bool {
        self.0 < 0x80
    }

    #[inline(always)]
    pub fn low(self) -> u8 {
        self.0 as u8
    }
}

/// The part that a symbol plays in words.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Class {
    /// A space, or the end of a field.
    Space,
    /// A letter or digit of a script that puts spaces between words.
    Word,
    /// A letter of a script in which a word may start anywhere.
    Unspaced,
    /// Punctuation, a sign or an emoji.
    Sign,
}

impl Class {
    pub fn of(c: char) -> Self {
        match c {
            '・' => Self::Sign,
            // Thai, Lao, Tibetan, Myanmar, Khmer; Hangul, whose particles join its words; kana; Han.
            '\u{E00}'..='\u{11FF}' if !('\u{10A0}'..='\u{10FF}').contains(&c) => Self::Unspaced,
            '\u{1780}'..='\u{17FF}'
            | '\u{AC00}'..='\u{D7FF}'
            | '々'..='〇'
            | '\u{3040}'..='\u{31FF}' => Self::Unspaced,
            '\u{3400}'..='\u{9FFF}' | '\u{F900}'..='\u{FAFF}' | '\u{20000}'..='\u{3FFFF}' => {
                Self::Unspaced
            }
            _ if unicode::is_alphanumeric(c) => Self::Word,
            _ => Self::Sign,
        }
    }
}

/// A symbol, with which of its spellings the author used: `é` and `e` are two letters of one symbol.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Letter(u32);

impl Letter {
    /// Spelling zero is the symbol's own text.
    #[inline(always)]
    pub fn new(symbol: Symbol, spelling: u8) -> Self {
        Self(symbol.0 | u32::from(spelling) << 24)
    }

    #[inline(always)]
    pub fn plain(symbol: Symbol) -> Self {
        Self(symbol.0)
    }

    #[inline(always)]
    pub fn symbol(self) -> Symbol {
        Symbol(self.0 & 0xFF_FFFF)
    }

    #[inline(always)]
    pub fn spelling(self) -> u8 {
        (self.0 >> 24) as u8
    }
}

pub(crate) fn symbols_of(letters: &[Letter]) -> Vec<Symbol> {
    letters.iter().map(|letter| letter.symbol()).collect()
}

//! From the author's text to the symbols that are searched, and back.
//!
//! Text is cut into graphemes, each grapheme is folded, and each folded grapheme becomes a small
//! number, a [`Symbol`]. One edit is then one symbol, in every script.

mod alphabet;
mod corpus;
mod cutter;
mod fold;
mod symbols;
pub(crate) mod unicode;

pub(crate) use alphabet::{Alphabet, Class, Symbol};
pub(crate) use corpus::{Corpus, Field, Offset};
pub use fold::fold;
pub(crate) use symbols::Symbols;

/// An offset in folded text, counted in symbols.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Pos(pub u32);

impl Pos {
    pub fn at(index: usize) -> Self {
        Self(index as u32)
    }

    pub fn index(self) -> usize {
        self.0 as usize
    }

    pub fn plus(self, symbols: u32) -> Self {
        Self(self.0.saturating_add(symbols))
    }

    pub fn minus(self, symbols: u32) -> Self {
        Self(self.0.saturating_sub(symbols))
    }

    /// How far this lies after `earlier`; zero if it does not.
    pub fn since(self, earlier: Self) -> u32 {
        self.0.saturating_sub(earlier.0)
    }
}

/// A length or an offset as JavaScript counts it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Utf16(pub u32);

impl Utf16 {
    pub fn of(text: &str) -> Self {
        let units = |byte: u8| u32::from(byte & 0xC0 != 0x80) + u32::from(byte >= 0xF0);
        Self(text.bytes().map(units).sum())
    }

    pub fn plus(self, other: Self) -> Self {
        Self(self.0.saturating_add(other.0))
    }
}

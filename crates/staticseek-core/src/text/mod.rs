//! From the author's text to the symbols that are searched, and back.
//!
//! Text is cut into graphemes, each grapheme is folded, and each folded grapheme becomes a small
//! number, a [`Symbol`]. One edit is then one symbol, in every script.

mod alphabet;
mod corpus;
mod cutter;
mod fold;
mod position;
mod symbol;
mod symbols;
pub(crate) mod unicode;

pub(crate) use alphabet::Alphabet;
pub use alphabet::fold;
pub(crate) use corpus::{Corpus, Field};
pub(crate) use position::{Offset, Pos, Utf16};
pub(crate) use symbol::{Class, Symbol};
pub(crate) use symbols::Symbols;

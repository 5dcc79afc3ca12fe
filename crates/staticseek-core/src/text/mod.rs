//! From the author's text to the symbols that are searched, and back.
//!
//! Text is cut into graphemes, each grapheme is folded, and each folded grapheme becomes a small
//! number, a [`Symbol`]. One edit is then one symbol, in every script.

mod alphabet;
pub mod amount;
pub(crate) mod codes;
mod corpus;
mod cutter;
pub mod date;
mod fold;
pub(crate) mod hangul;
pub mod language;
mod markup;
pub(crate) mod names;
mod position;
mod signs;
mod symbol;
mod symbols;
mod transcribe;
pub(crate) mod unicode;
pub mod version;

pub(crate) use alphabet::Alphabet;
pub use alphabet::fold;
pub(crate) use corpus::{Corpus, Field};
pub(crate) use fold::{Rules, unmarked, written_form};
pub(crate) use markup::{Heading, Markup, Stress, Weight};
pub(crate) use position::{Offset, Pos, Utf16};
pub(crate) use signs::with_plain_signs;
pub(crate) use symbol::{Class, Letter, Symbol, symbols_of};
pub(crate) use symbols::Symbols;
pub(crate) use transcribe::transcribe;

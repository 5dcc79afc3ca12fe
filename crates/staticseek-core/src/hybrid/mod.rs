//! The hybrid index: postings with positions, dictionaries, and blocks of text, each fetched only
//! when a query needs it. A word that is spelt right takes two rounds: its page, and the text.

mod block;
mod canvas;
mod dictionary;
mod expand;
mod index;
mod lookup;
mod postings;
mod shelf;
mod tokens;
mod version1;
mod version2;
mod write;

pub(crate) use index::Hybrid;
pub(crate) use version1::Version1;
pub(crate) use version2::Version2;
pub(crate) use write::write;

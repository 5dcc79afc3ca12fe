//! The hybrid index: postings with positions, dictionaries, and blocks of text, each fetched only
//! when a query needs it. A word that is spelt right takes two rounds: its page, and the text.

pub(crate) mod block;
mod canvas;
pub(crate) mod codec;
pub(crate) mod dictionary;
mod expand;
mod index;
mod lookup;
pub(crate) mod paged;
pub(crate) mod postings;
pub(crate) mod tokens;

pub(crate) use index::Hybrid;

//! The hybrid index: dictionaries, postings with positions, and blocks of text, each fetched only
//! when a query needs it. A search takes three rounds, one for each.

mod block;
mod canvas;
mod dictionary;
mod expand;
mod index;
mod lookup;
mod postings;
mod tokens;
mod write;

pub(crate) use index::Hybrid;
pub(crate) use write::write;

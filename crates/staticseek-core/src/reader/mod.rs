//! Opens an index, and finds matches in it. The steps of a search know it only as an [`IndexKind`].

pub(crate) mod hybrid;
mod interface;
pub(crate) mod linear;
mod open;
pub(crate) mod spellings;

pub(crate) use interface::{IndexKind, Opening};
pub use open::EntryPoint;
pub(crate) use open::Opened;

//! The linear index: the text itself, scanned from end to end for every term.

mod file;
mod hunt;
mod index;
mod tiles;

pub(crate) use file::{FIELDS, Read, TEXT, read};
pub(crate) use index::Linear;

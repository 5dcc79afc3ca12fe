//! Reads the indexes that staticseek 2.7.1 writes.

mod hybrid;
mod linear;
mod read;
mod schema;
mod words;

pub(crate) use read::{Original, ReadOriginal, read_original};

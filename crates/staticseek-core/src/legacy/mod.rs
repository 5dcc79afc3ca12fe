//! Reads the indexes that this release does not write: older formats of ours, and staticseek's.

mod original;
mod version1;
pub(crate) mod version2;

pub(crate) use original::{Original, ReadOriginal, read_original};
pub(crate) use version1::codec as version1;

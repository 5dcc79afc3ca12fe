//! Reads the indexes that this release does not write: older formats of ours, and staticseek's.
//!
//! [`Format`] is the one place that tells them apart.

mod format;
mod original;
mod version1;
mod version2;

pub(crate) use format::Format;
pub(crate) use original::{Original, ReadOriginal, read_original};

//! Finds a term in folded text, within an edit distance.
//!
//! A filter, SIMD here or a shader elsewhere, names the windows that may hold a match. One
//! bit-parallel verifier then reads those windows, so the choice of filter cannot change a result.

mod align;
mod alignment;
mod automaton;
mod needles;
mod pattern;
mod prefilter;
mod scanner;
mod sieve;
mod vector;
mod verify;

pub(crate) use align::align_prefix;
pub(crate) use alignment::{Alignment, WordPart};
pub(crate) use needles::Frequencies;
pub(crate) use pattern::Pattern;
pub(crate) use scanner::Scan;
pub(crate) use sieve::Sieve;

#[cfg(test)]
mod tests;

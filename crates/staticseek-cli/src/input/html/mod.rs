//! HTML as site generators write it.

mod attributes;
mod clutter;
mod content;
mod metadata;
mod read;
mod rules;

pub(super) use read::{fragment, read};
pub(super) use rules::Rules;

//! HTML as site generators write it.

mod anchors;
mod attributes;
mod breadcrumb;
mod clutter;
mod content;
mod definitions;
mod markers;
mod metadata;
mod parse;
mod read;
mod reference;
mod rules;
mod text;

pub(super) use read::{fragment, read};
pub(super) use rules::Rules;

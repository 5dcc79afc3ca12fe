//! Reads one file of HTML into a page: its fields, and its blocks.

mod anchors;
mod attributes;
mod breadcrumb;
mod content;
mod context;
mod definitions;
mod file_links;
mod head;
mod hidden;
mod linked_data;
mod markers;
mod metadata;
mod microdata;
mod parse;
mod pictures;
mod position;
mod product;
mod read;
mod reference;
mod rules;
mod sections;
mod streamed;
mod text;
mod unseen;

pub(super) use read::{fragment, read};
pub(super) use rules::Rules;

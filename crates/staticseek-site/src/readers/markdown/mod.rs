//! Takes Markdown or MDX, and gives a page with its words and its code, and none of its markup.

mod address;
mod containers;
mod content;
pub(super) mod front_matter;
mod read;
mod templates;

pub(super) use read::read;

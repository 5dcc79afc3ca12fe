//! Markdown and MDX: the words and the code, without the markup.

mod containers;
mod content;
mod read;
mod templates;

pub(super) use read::read;
pub(super) use templates::without_comments;

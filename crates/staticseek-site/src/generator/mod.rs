//! What a site's generator does with a file of Markdown: whether it publishes it, at which URL,
//! and with which anchors. Each generator's default rules are in a file of its own.

mod anchors;
mod astro;
mod docusaurus;
mod eleventy;
mod flags;
mod globs;
mod hugo;
mod hugo_unpublished;
mod jekyll;
mod mdbook;
mod mkdocs;
mod project;
mod root;
mod rules;
mod script;
mod unknown;
mod vitepress;
mod zola;

pub(super) use anchors::Anchors;
pub(super) use project::Project;
pub(super) use rules::Placement;

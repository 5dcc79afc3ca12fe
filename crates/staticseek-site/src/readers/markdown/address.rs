//! Where a file of Markdown is going to be served, and the anchors that its headings get there. These are the commonest
//! rules: a folder for each page, and GitHub's slugs.

use std::collections::HashMap;

use unicode_normalization::char::is_combining_mark;

use super::front_matter::Matter;
use crate::url;

/// From the root of the site, decoded; or a whole URL.
pub(super) fn path(file: &str, matter: &Matter) -> String {
    match matter.text(&["url", "permalink", "path"]) {
        Some(given) if given.contains("://") => return given.to_owned(),
        Some(given) => return url::decode(given),
        None => {}
    }
    let stem = file.rsplit_once('.').map_or(file, |(stem, _)| stem);
    let mut parts: Vec<String> = stem.split('/').map(|part| slug(part, ".")).collect();
    parts.pop_if(|name| ["index", "_index", "readme"].contains(&name.as_str()));
    // A slug replaces the last part, or all of it if it starts with a slash.
    if let Some(slug) = matter.text(&["slug"]) {
        parts.pop();
        parts.retain(|_| !slug.starts_with('/'));
        parts.extend(slug.split('/').map(str::to_owned));
    }
    parts.retain(|part| !part.is_empty());
    parts.iter().map(|part| format!("{part}/")).collect()
}

/// The anchors of one page, each with how often it has been used.
#[derive(Default)]
pub(super) struct Anchors(HashMap<String, usize>);

impl Anchors {
    pub fn next(&mut self, heading: &str) -> String {
        let slug = slug(heading, "");
        let uses = self.0.entry(slug.clone()).and_modify(|uses| *uses += 1);
        match uses.or_default() {
            0 => slug,
            uses => format!("{slug}-{uses}"),
        }
    }
}

/// GitHub's rule, which here also keeps the characters in `keep`.
fn slug(text: &str, keep: &str) -> String {
    let mut slug = text.trim().to_lowercase().replace(' ', "-");
    slug.retain(|c| {
        c.is_alphanumeric() || is_combining_mark(c) || "-_".contains(c) || keep.contains(c)
    });
    slug
}

//! Markdown with no generator's configuration above it. Whatever any generator would leave
//! unpublished is left out, and each page gets a folder, as Hugo, Zola and Astro make.

use super::anchors::github;
use super::rules::{NOT_RENDERED, Placement, Reason, Source, dated, folder};
use crate::url;

pub(super) fn place(source: &Source) -> Result<Placement, Reason> {
    let (folders, name) = source.within("")?;
    source.refuse_future(
        source
            .matter
            .text(&["publishDate", "pubDate", "date"])
            .or(dated(name).map(|(date, _)| date)),
    )?;
    source.refuse_expired()?;
    for depth in 0..=folders.len() {
        let section = source
            .root
            .front_matter(&format!("{}_index.md", folder(&folders[..depth])))
            .unwrap_or_default();
        if section.is("draft") || section.is("cascade.draft") {
            return Err("in a drafted section");
        } else if depth == folders.len() && section.is_not("in_search_index") {
            return Err(NOT_RENDERED);
        }
    }
    if let Some(given) = source.matter.text(&["url", "permalink", "path"]) {
        return Ok(Placement::at(if given.contains("://") {
            given.to_owned()
        } else {
            url::decode(given)
        }));
    }
    let mut parts: Vec<String> = folders
        .iter()
        .chain([&name])
        .map(|part| github(part, "."))
        .collect();
    parts.pop_if(|name| ["index", "_index", "readme"].contains(&name.as_str()));
    // A slug replaces the last part, or all of it if it starts with a slash.
    if let Some(slug) = source.matter.text(&["slug"]) {
        parts.truncate(if slug.starts_with('/') {
            0
        } else {
            parts.len().saturating_sub(1)
        });
        parts.extend(slug.split('/').map(str::to_owned));
    }
    Ok(Placement {
        doubt: Some("no generator's configuration was found".to_owned()),
        ..Placement::at(folder(parts))
    })
}

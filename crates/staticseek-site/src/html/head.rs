//! Takes a page's head, and gives what that tells crawlers: whether to index the page, and where it
//! is.

use scraper::ElementRef;

use super::attributes::{attribute, marker, name, named};
use super::metadata::metas;
use crate::page::Canonical;
use crate::url;

/// A refresh that waits longer than this is meant to be read first.
const REDIRECT_SECONDS: f32 = 10.0;

/// Whether an element may say something of the whole page. Not all such are in `<head>`.
pub(super) fn is_part(element: ElementRef) -> bool {
    matches!(
        name(element),
        "html" | "body" | "title" | "meta" | "link" | "base" | "script" | "noscript"
    )
}

/// The path that the page's links are relative to. `path` is its own.
pub(super) fn base(elements: &[ElementRef], path: &str) -> String {
    let href = named(elements, "base").find_map(|base| attribute(base, "href"));
    href.and_then(|href| resolve(path, href))
        .unwrap_or_else(|| path.to_owned())
}

fn resolve(base: &str, href: &str) -> Option<String> {
    let href = href.trim();
    url::resolve(base, url::path_of(href).unwrap_or(href)).map(|(path, _)| path)
}

pub(super) fn canonical(elements: &[ElementRef], base: &str) -> Option<Canonical> {
    let is_canonical = |rel: &str| {
        rel.split_ascii_whitespace()
            .any(|kind| kind.eq_ignore_ascii_case("canonical"))
    };
    let link =
        named(elements, "link").find(|&link| attribute(link, "rel").is_some_and(is_canonical))?;
    let href = attribute(link, "href")?.trim();
    Some(Canonical {
        host: url::host_of(href).map(str::to_lowercase),
        path: resolve(base, href)?,
    })
}

pub(super) fn is_marked_to_be_ignored(elements: &[ElementRef]) -> bool {
    elements.iter().any(|&element| {
        matches!(name(element), "html" | "body") && marker(element, "ignore").is_some()
    })
}

pub(super) fn says_noindex(elements: &[ElementRef]) -> bool {
    // A rule may have a value, as in `max-image-preview: none`.
    let forbids = |rules: &str| {
        let rules = rules.to_ascii_lowercase();
        rules.split([',', ';', ' ']).any(|word| word == "noindex")
            || rules.split([',', ';']).any(|rule| rule.trim() == "none")
    };
    metas(elements).any(|(name, rules)| name == "robots" && forbids(rules))
}

pub(super) fn redirects(elements: &[ElementRef], base: &str, path: &str) -> bool {
    let leaves_soon = |refresh: &str| {
        let Some((delay, target)) = refresh.split_once([';', ',']) else {
            return false;
        };
        let target = target.trim();
        let target = match target.split_once('=') {
            Some((name, value)) if name.trim().eq_ignore_ascii_case("url") => value,
            _ => target,
        };
        let target = target.trim().trim_matches(['"', '\'']);
        // On another host, the same path is where the page has moved to.
        let is_itself = url::resolve(base, target)
            .is_some_and(|(to, _)| url::address(&to) == url::address(path));
        delay.trim().parse().unwrap_or(0.0) <= REDIRECT_SECONDS && !target.is_empty() && !is_itself
    };
    metas(elements).any(|(name, content)| name == "refresh" && leaves_soon(content))
}

/// As Zola's redirects do. To a parser that assumes scripts, the inside of `<noscript>` is text.
pub(super) fn redirects_without_scripts(elements: &[ElementRef]) -> bool {
    let mut texts = named(elements, "noscript").flat_map(|fallback| fallback.text());
    texts.any(|text| text.contains("http-equiv=\"refresh\" content=\"0"))
}

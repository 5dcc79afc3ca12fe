//! Takes a page's head, and gives what that tells crawlers: whether to index the page, and where it
//! is.

use scraper::ElementRef;

use super::attributes::{attribute, attributes, has_relation, name, named};
use super::metadata::metas;
use crate::url::{self, Base, Target};
use crate::words::forbids_indexing;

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
    let mut stated = named(elements, "base").filter_map(|base| attribute(base, "href"));
    let stated = stated.find_map(|href| Base::at(path).resolve(href));
    stated.map_or(path.to_owned(), |target| target.path)
}

pub(super) fn canonical(elements: &[ElementRef], base: &Base) -> Option<Target> {
    let link = named(elements, "link").find(|&link| has_relation(link, "canonical"))?;
    base.resolve(attribute(link, "href")?)
}

pub(super) fn says_noindex(elements: &[ElementRef]) -> bool {
    metas(elements).any(|(name, rules)| name.trim() == "robots" && forbids_indexing(rules))
}

pub(super) fn redirects(elements: &[ElementRef], base: &Base, path: &str) -> bool {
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
        let is_itself = base
            .resolve(target)
            .is_some_and(|to| to.host.is_none() && url::address(&to.path) == url::address(path));
        delay.trim().parse().unwrap_or(0.0) <= REDIRECT_SECONDS && !target.is_empty() && !is_itself
    };
    metas(elements).any(|(name, content)| name == "refresh" && leaves_soon(content))
}

/// As Zola's redirects do. To a parser that assumes scripts, the inside of `<noscript>` is text.
pub(super) fn redirects_without_scripts(elements: &[ElementRef]) -> bool {
    let mut texts = named(elements, "noscript").flat_map(|fallback| fallback.text());
    texts.any(|text| text.contains("http-equiv=\"refresh\" content=\"0"))
}

/// Whether a script of the page shows Markdown, as docsify's does.
pub(super) fn loads_markdown(elements: &[ElementRef]) -> bool {
    const SIGNS: [&str; 8] = [
        "docsify", "docute", "mdwiki", "zero-md", "markdown", "marked.", ".md'", ".md\"",
    ];
    let scripts = named(elements, "script");
    let mut code = scripts.flat_map(|script| script.text().chain(attribute(script, "src")));
    code.any(|code| SIGNS.iter().any(|sign| code.contains(sign)))
}

/// Whether a script of the page fills in placeholders such as `{{ total }}`.
pub(super) fn fills_placeholders(elements: &[ElementRef]) -> bool {
    const ENGINES: [&str; 4] = ["vue", "angular", "handlebars", "mustache"];
    const DIRECTIVES: [&str; 5] = ["v-cloak", "v-scope", "v-if", "v-model", "ng-app"];
    let sources = named(elements, "script").filter_map(|script| attribute(script, "src"));
    let mut words = sources.flat_map(|src| src.split(['/', '.', '@', '-']));
    let mut all = elements.iter().flat_map(|&element| attributes(element));
    words.any(|word| ENGINES.contains(&word)) || all.any(|(it, _)| DIRECTIVES.contains(&it))
}

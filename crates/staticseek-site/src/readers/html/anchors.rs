//! Takes a heading or a definition, and gives the id by which a link can land on it.

use rustc_hash::FxHashMap;
use scraper::{ElementRef, Node};

use super::attributes::{attribute, inside, name, named};
use crate::url;

/// Words in the `id` of a frame, as in `main-content`.
const FRAMES: [&str; 5] = ["main", "content", "top", "skip", "wrapper"];

pub(super) fn id(element: ElementRef<'_>) -> Option<&str> {
    attribute(element, "id")
        .or_else(|| attribute(element, "name").filter(|_| name(element) == "a"))
        .filter(|id| !id.is_empty())
}

/// The element's `id`, or that of something in it, of the section that it opens, or of an empty
/// anchor just before it.
pub(super) fn anchor(heading: ElementRef) -> Option<String> {
    let before = || heading.prev_siblings().filter_map(ElementRef::wrap);
    let opened = || {
        let is_first = before()
            .take(16)
            .all(|before| matches!(name(before), "span" | "a"));
        heading
            .parent()
            .and_then(ElementRef::wrap)
            .filter(|parent| is_first && matches!(name(*parent), "section" | "div"))
            .and_then(id)
    };
    let linked = || {
        inside(heading).find_map(|element| {
            attribute(element, "href")?
                .strip_prefix('#')
                .filter(|fragment| !fragment.is_empty())
        })
    };
    let just_before = || {
        let previous = before().next()?;
        if name(previous) == "a" {
            id(previous)
        } else {
            closing_anchor(previous)
        }
    };
    let named = inside(heading)
        .find_map(id)
        .or_else(opened)
        .map(str::to_owned);
    named
        .or_else(|| linked().map(url::decode))
        .or_else(|| just_before().map(str::to_owned))
}

/// An empty anchor that ends an element. One that was written before a heading is there if the paragraph had no `</p>`.
fn closing_anchor(element: ElementRef<'_>) -> Option<&str> {
    let is_blank = |node: &Node| {
        node.is_comment() || node.as_text().is_some_and(|text| text.trim().is_empty())
    };
    let last = ElementRef::wrap(element.children().rfind(|child| !is_blank(child.value()))?)?;
    id(last).filter(|_| name(last) == "a" && !last.has_children())
}

/// The `id` of an element that a link can land on, unless that is the frame around all of the page.
pub(super) fn landing(element: ElementRef<'_>) -> Option<&str> {
    let is_target = match name(element) {
        "p" | "li" | "tr" | "dfn" | "table" | "figure" => return id(element),
        "div" | "section" | "article" | "aside" | "footer" => true,
        "a" | "span" => !element.has_children(),
        _ => false,
    };
    let is_frame = |id: &str| id.split(['-', '_']).any(|word| FRAMES.contains(&word));
    is_target.then(|| id(element).filter(|id| !is_frame(id)))?
}

/// For each `id` that a link of the page's menus leads to, that link. A link in a sentence says less of where it leads.
pub(super) fn in_menus<'a>(
    elements: &[ElementRef<'a>],
    is_own: impl Fn(&str) -> bool,
) -> FxHashMap<String, ElementRef<'a>> {
    let target = |link: ElementRef<'a>| {
        let (path, anchor) = attribute(link, "href")?.split_once('#')?;
        let mut beside = link
            .parent()?
            .children()
            .filter_map(|it| it.value().as_text());
        let is_alone = !beside.any(|text| text.contains(char::is_alphabetic));
        (is_alone && (path.is_empty() || is_own(path))).then(|| (url::decode(anchor), link))
    };
    // Of several links, the first is kept.
    Vec::from_iter(named(elements, "a").filter_map(target))
        .into_iter()
        .rev()
        .collect()
}

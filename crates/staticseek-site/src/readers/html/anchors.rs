//! Takes an element, and gives the id by which a link can land on it.

use rustc_hash::FxHashMap;
use scraper::ElementRef;

use super::attributes::{attribute, attributes, inside, name, named};
use crate::url;

/// Words in the `id` of a frame, as in `main-content`.
const FRAMES: [&str; 5] = ["main", "content", "top", "skip", "wrapper"];

pub(super) fn id(element: ElementRef<'_>) -> Option<&str> {
    let is_id = |attribute| attribute == "id" || (attribute == "name" && name(element) == "a");
    attributes(element).find_map(|(it, id)| (is_id(it) && !id.is_empty()).then_some(id))
}

/// The element's `id`, or that of something in it, or the one that its permalink leads to.
pub(super) fn anchor(heading: ElementRef) -> Option<String> {
    let fragment = |it| {
        attribute(it, "href")?
            .strip_prefix('#')
            .filter(|it| !it.is_empty())
    };
    let named = inside(heading).find_map(id).map(str::to_owned);
    named.or_else(|| inside(heading).find_map(fragment).map(url::decode))
}

/// The `id` of an element that a link can land on, unless that is the frame around all of the page.
pub(super) fn landing(element: ElementRef<'_>) -> Option<&str> {
    let id = id(element)?;
    let is_target = match name(element) {
        "p" | "li" | "tr" | "dfn" | "table" | "figure" => return Some(id),
        "div" | "section" | "article" | "aside" | "footer" => true,
        "a" | "span" => !element.has_children(),
        _ => false,
    };
    (is_target && !id.split(['-', '_']).any(|it| FRAMES.contains(&it))).then_some(id)
}

/// For each `id` that a link of the page's menus leads to, that link. A link in a sentence says less of where it leads.
pub(super) fn in_menus<'a>(
    elements: &[ElementRef<'a>],
    is_own: impl Fn(&str) -> bool,
) -> FxHashMap<String, ElementRef<'a>> {
    let target = |link: ElementRef<'a>| {
        let (path, anchor) = attribute(link, "href")?.split_once('#')?;
        let beside = [link.prev_sibling(), link.next_sibling()].into_iter();
        let mut beside = beside.filter_map(|it| it?.value().as_text());
        let is_alone = !beside.any(|text| text.contains(char::is_alphabetic));
        (is_alone && (path.is_empty() || is_own(path))).then(|| (url::decode(anchor), link))
    };
    // Of several links, the first is kept.
    let all = Vec::from_iter(named(elements, "a").filter_map(target));
    all.into_iter().rev().collect()
}

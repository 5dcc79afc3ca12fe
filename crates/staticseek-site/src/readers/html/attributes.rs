//! Takes an element, and gives its name, its attributes, or the elements around it and in it.

use scraper::{ElementRef, Node};

pub(super) const PAGEFIND: &str = "data-pagefind-";
const PREFIXES: [&str; 3] = ["data-staticseek-", "data-static-seek-", PAGEFIND];

/// What follows our prefix, or Pagefind's, in the name of an attribute.
pub(super) fn marker_name(attribute: &str) -> Option<&str> {
    let strip = |prefix: &&str| attribute.strip_prefix(prefix);
    attribute
        .starts_with("data-")
        .then(|| PREFIXES.iter().find_map(strip))?
}

/// Our attribute `data-staticseek-NAME`, or Pagefind's of the same name.
pub(super) fn marker<'a>(element: ElementRef<'a>, name: &str) -> Option<&'a str> {
    attributes(element).find_map(|(it, value)| (marker_name(it)? == name).then_some(value))
}

/// These are read a dozen times for each element. `scraper`'s own iterator is not inlined.
pub(super) fn attributes(element: ElementRef<'_>) -> impl Iterator<Item = (&str, &str)> {
    let all = (*element)
        .value()
        .as_element()
        .map_or(&[][..], |it| &it.attrs);
    all.iter().map(|(name, value)| (&*name.local, &**value))
}

/// An attribute. `scraper`'s own look-up interns the name on every call.
pub(super) fn attribute<'a>(element: ElementRef<'a>, name: &str) -> Option<&'a str> {
    attributes(element).find_map(|(known, value)| (known == name).then_some(value))
}

pub(super) fn classes(element: ElementRef<'_>) -> impl Iterator<Item = &str> {
    let all = attribute(element, "class").unwrap_or_default();
    all.split_ascii_whitespace()
}

pub(super) fn has_class(element: ElementRef, wanted: &[&str]) -> bool {
    classes(element).any(|class| wanted.contains(&class))
}

pub(super) fn has_relation(link: ElementRef, wanted: &str) -> bool {
    let mut kinds = attribute(link, "rel")
        .unwrap_or_default()
        .split_whitespace();
    kinds.any(|kind| kind.eq_ignore_ascii_case(wanted))
}

pub(super) fn name(element: ElementRef<'_>) -> &str {
    (*element)
        .value()
        .as_element()
        .map_or("", |it| &it.name.local)
}

pub(super) fn is_heading(element: ElementRef) -> bool {
    matches!(name(element), "h1" | "h2" | "h3" | "h4" | "h5" | "h6")
}

pub(super) fn is_blank(node: &Node) -> bool {
    node.is_comment() || node.as_text().is_some_and(|text| text.trim().is_empty())
}

/// The element, and all those in it.
pub(super) fn inside(element: ElementRef<'_>) -> impl Iterator<Item = ElementRef<'_>> {
    element.descendants().filter_map(ElementRef::wrap)
}

pub(super) fn around(element: ElementRef<'_>) -> impl Iterator<Item = ElementRef<'_>> {
    element.ancestors().filter_map(ElementRef::wrap)
}

/// Its siblings on one side, the nearest first.
pub(super) fn before(element: ElementRef<'_>) -> impl Iterator<Item = ElementRef<'_>> {
    element.prev_siblings().filter_map(ElementRef::wrap)
}

pub(super) fn after(element: ElementRef<'_>) -> impl Iterator<Item = ElementRef<'_>> {
    element.next_siblings().filter_map(ElementRef::wrap)
}

/// Those of the elements that have this tag name.
pub(super) fn named<'a>(
    elements: &[ElementRef<'a>],
    wanted: &'static str,
) -> impl Iterator<Item = ElementRef<'a>> {
    elements
        .iter()
        .copied()
        .filter(move |&it| name(it) == wanted)
}

/// Whether any of the first few elements in it, itself included, has one of these tag names.
pub(super) fn holds(element: ElementRef, few: usize, names: &[&str]) -> bool {
    inside(element)
        .take(few)
        .any(|it| names.contains(&name(it)))
}

/// Whether any element around it has one of these tag names.
pub(super) fn is_in(element: ElementRef, names: &[&str]) -> bool {
    around(element).any(|outer| names.contains(&name(outer)))
}

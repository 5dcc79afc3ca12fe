//! Takes an element, and gives its name, its attributes, or the elements around it and in it.

use scraper::ElementRef;

pub(super) const PAGEFIND: &str = "data-pagefind-";
const PREFIXES: [&str; 3] = ["data-staticseek-", "data-static-seek-", PAGEFIND];

/// What follows our prefix, or Pagefind's, in the name of an attribute.
pub(super) fn marker_name(attribute: &str) -> Option<&str> {
    attribute.starts_with("data-").then(|| {
        PREFIXES
            .iter()
            .find_map(|prefix| attribute.strip_prefix(prefix))
    })?
}

/// Our attribute `data-staticseek-NAME`, or Pagefind's of the same name.
pub(super) fn marker<'a>(element: ElementRef<'a>, name: &str) -> Option<&'a str> {
    element
        .value()
        .attrs()
        .find(|(attribute, _)| marker_name(attribute) == Some(name))
        .map(|(_, value)| value)
}

/// An attribute. `scraper`'s own look-up interns the name on every call.
pub(super) fn attribute<'a>(element: ElementRef<'a>, name: &str) -> Option<&'a str> {
    element
        .value()
        .attrs()
        .find(|&(known, _)| known == name)
        .map(|(_, value)| value)
}

pub(super) fn classes<'a>(element: ElementRef<'a>) -> impl Iterator<Item = &'a str> {
    attribute(element, "class")
        .unwrap_or_default()
        .split_ascii_whitespace()
}

pub(super) fn has_class(element: ElementRef, wanted: &[&str]) -> bool {
    classes(element).any(|class| wanted.contains(&class))
}

pub(super) fn name<'a>(element: ElementRef<'a>) -> &'a str {
    element.value().name()
}

pub(super) fn is_heading(element: ElementRef) -> bool {
    matches!(name(element), "h1" | "h2" | "h3" | "h4" | "h5" | "h6")
}

/// The element, and all those in it.
pub(super) fn inside<'a>(element: ElementRef<'a>) -> impl Iterator<Item = ElementRef<'a>> {
    element.descendants().filter_map(ElementRef::wrap)
}

pub(super) fn around<'a>(element: ElementRef<'a>) -> impl Iterator<Item = ElementRef<'a>> {
    element.ancestors().filter_map(ElementRef::wrap)
}

/// Those of the elements that have this tag name.
pub(super) fn named<'a>(
    elements: &[ElementRef<'a>],
    name: &'static str,
) -> impl Iterator<Item = ElementRef<'a>> {
    elements
        .iter()
        .copied()
        .filter(move |element| element.value().name() == name)
}

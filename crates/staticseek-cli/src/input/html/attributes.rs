//! Reads attributes.

use scraper::ElementRef;

/// Our attribute `data-staticseek-NAME`, or Pagefind's of the same name.
pub(super) fn marker<'a>(element: ElementRef<'a>, name: &str) -> Option<&'a str> {
    let ours = |attribute: &str| {
        let rest = attribute.strip_prefix("data-").and_then(|rest| {
            ["staticseek-", "static-seek-", "pagefind-"].iter().find_map(|prefix| rest.strip_prefix(prefix))
        });
        rest == Some(name)
    };
    element.value().attrs().find(|(attribute, _)| ours(attribute)).map(|(_, value)| value)
}

/// An attribute. `scraper`'s own look-up interns the name on every call.
pub(super) fn attribute<'a>(element: ElementRef<'a>, name: &str) -> Option<&'a str> {
    element.value().attrs().find(|&(known, _)| known == name).map(|(_, value)| value)
}

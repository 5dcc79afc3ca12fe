//! Takes a page's elements, and gives its links to files that are not HTML: from its menus too, and those that it shows
//! in a frame.

use scraper::ElementRef;

use super::attributes::{around, attribute, name};
use super::context::Context;
use super::hidden::{Openers, is_hidden};
use super::text::text_of;
use crate::files::Format;
use crate::page::FileLink;

/// A link that no visitor can see, or that the owner has left out, is none.
pub(super) fn read(context: &Context) -> Vec<FileLink> {
    let openers = Openers::new(context.elements);
    let is_shut = |element: ElementRef| is_hidden(element) && !openers.can_open(element);
    let link = |&element: &ElementRef| {
        let address = match name(element) {
            "a" | "area" => attribute(element, "href"),
            "iframe" | "embed" => attribute(element, "src"),
            "object" => attribute(element, "data"),
            _ => None,
        };
        let target = context
            .base
            .resolve(address.filter(|it| Format::is_linked_file(it))?)?;
        if context.rules.keeps_out(element) || is_shut(element) || around(element).any(is_shut) {
            return None;
        }
        let stated = ["aria-label", "title", "alt"]
            .iter()
            .find_map(|it| attribute(element, it));
        let label = stated.map_or_else(|| text_of(element, context.rules), str::to_owned);
        Some(FileLink { target, label })
    };
    context.elements.iter().filter_map(link).collect()
}

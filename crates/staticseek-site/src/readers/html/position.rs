//! Takes an element, and gives the kind of block that it holds, and where on the page that is.

use scraper::ElementRef;

use super::attributes::{after, around, attribute, before, classes, is_heading, name};
use crate::page::{Kind, Position, Zone, hash};

/// Later columns count as this one.
const MOST_COLUMNS: usize = 20;

pub(super) fn is_main(element: ElementRef) -> bool {
    name(element) == "main" || attribute(element, "role") == Some("main")
}

/// The position of the blocks in a block element. `number` is different for each element of the page.
pub(super) fn within(element: ElementRef, outer: Position, number: u32) -> Position {
    let is_list = matches!(name(element), "ul" | "ol" | "dl" | "table");
    Position {
        kind: kind(element, outer.kind),
        zone: outer.zone,
        place: place(element, outer.place),
        list: if is_list { number } else { outer.list },
        column: match name(element) {
            "td" | "th" => column(element),
            _ if is_list => 0,
            _ => outer.column,
        },
    }
}

fn column(cell: ElementRef) -> u16 {
    let width = |cell| attribute(cell, "colspan").and_then(|it| it.parse::<u8>().ok());
    let widths = before(cell)
        .take(MOST_COLUMNS)
        .map(|it| u16::from(width(it).unwrap_or(1)));
    widths.sum::<u16>() + 1
}

fn kind(element: ElementRef, outer: Kind) -> Kind {
    let is_only_child = || before(element).chain(after(element)).next().is_none();
    match name(element) {
        _ if matches!(outer, Kind::Code | Kind::Heading(_) | Kind::Label) => outer,
        heading if is_heading(element) => Kind::Heading(heading.as_bytes()[1] - b'0'),
        "pre" => Kind::Code,
        "select" => Kind::Label,
        "li" | "td" | "th" | "dt" | "dd" => Kind::Item,
        _ if outer == Kind::Item && is_only_child() => Kind::Item,
        _ => Kind::Text,
    }
}

/// Only the first class counts, since later ones tend to say what differs: `post tag-soup`, `item active`.
fn place(element: ElementRef, outer: u64) -> u64 {
    let class = classes(element).find(|class| !class.contains(|c: char| c.is_ascii_digit()));
    hash((outer, name(element), class))
}

/// The zone that an element starts, if its name or its role says that it does.
pub(super) fn zone(element: ElementRef) -> Option<Zone> {
    // An article has a header and asides of its own.
    let is_in_content = || {
        around(element).any(|outer| matches!(name(outer), "article" | "section") || is_main(outer))
    };
    match attribute(element, "role").unwrap_or_default() {
        "main" => return Some(Zone::Content),
        "navigation" | "doc-toc" | "menubar" => return Some(Zone::Navigation),
        "banner" | "contentinfo" | "search" | "dialog" | "alertdialog" => {
            return Some(Zone::Beside);
        }
        "complementary" if !is_in_content() => return Some(Zone::Beside),
        _ => {}
    }
    match name(element) {
        "main" => Some(Zone::Content),
        "nav" => Some(Zone::Navigation),
        "footer" | "search" | "dialog" => Some(Zone::Beside),
        "header" | "aside" if !is_in_content() => Some(Zone::Beside),
        _ => None,
    }
}

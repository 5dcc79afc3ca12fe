//! Reads the elements of a page into blocks, with their links, weights and anchors. It keeps all that a visitor can
//! read or open: which of it is the page's own is decided later, from the whole site.

use rustc_hash::FxHashMap;
use scraper::ElementRef;

use super::attributes::{attribute, attributes, before, inside, name};
use super::context::Context;
use super::hidden::Openers;
use super::sections::Sections;
use super::text::{Visitor, is_block, text_of, walk};
use super::{markers, pictures, position};
use crate::page::{Block, Fate, Kind, Mark, Menu, Position, Purpose, Why, Zone};
use crate::readers::block_writer::BlockWriter;
use crate::url;

/// The most bytes in the heading of a part of a menu.
const LONGEST_GROUP: usize = 80;

/// The blocks in `roots`, which start in `zone`; and the links of their menus.
pub(super) fn read(roots: &[ElementRef], zone: Zone, context: &Context) -> (Vec<Block>, Menu) {
    let mut reader = Reader {
        context,
        openers: Openers::new(context.elements),
        sections: Sections::new(context),
        purposes: FxHashMap::default(),
        open: Vec::new(),
        count: 0,
    };
    let mut writer = BlockWriter::default();
    writer.position.zone = zone;
    for &root in roots {
        walk(root, context.rules, &mut writer, &mut reader);
        writer.end_block();
    }
    let menu = std::mem::take(&mut writer.menu);
    (writer.finish(), menu)
}

struct Reader<'a> {
    context: &'a Context<'a>,
    openers: Openers<'a>,
    sections: Sections<'a>,
    /// That of each address that has been met, less its anchor.
    purposes: FxHashMap<String, Purpose>,
    open: Vec<OpenElement>,
    /// The elements that have been opened.
    count: u32,
}

/// What to put back when an element ends.
#[derive(Default)]
struct OpenElement {
    position: Position,
    weight: Option<f32>,
    joiner: Option<char>,
    menu_group: Option<String>,
    has_span: bool,
    has_heading: bool,
    is_box: bool,
}

impl Visitor for Reader<'_> {
    fn reads_hidden(&mut self, element: ElementRef, writer: &mut BlockWriter) -> bool {
        if self.openers.can_open(element) {
            return true;
        }
        let text = text_of(element, self.context.rules);
        if !text.is_empty() {
            writer.push_label(text, Fate::SetAside(Why::Hidden));
        }
        false
    }

    fn has_placeholders(&self) -> bool {
        self.context.has_placeholders
    }

    fn open(&mut self, element: ElementRef, writer: &mut BlockWriter) {
        let mut open = OpenElement {
            position: writer.position,
            weight: writer.weight,
            joiner: writer.joiner,
            ..OpenElement::default()
        };
        self.count += 1;
        writer.enter_element();
        if is_block(name(element)) {
            writer.position = position::within(element, writer.position, self.count);
        }
        if let Some(zone) = position::zone(element) {
            // A header within a menu is still the menu's.
            let is_in_menu = writer.position.zone == Zone::Navigation && zone == Zone::Beside;
            writer.position.zone = if is_in_menu { Zone::Navigation } else { zone };
        }
        if let Some(Ok(weight)) =
            markers::weight(element).filter(|_| !self.context.whole.contains(&element))
        {
            writer.weight = Some(weight);
        }
        if writer.position.zone == Zone::Navigation {
            let group = self.menu_group(element);
            open.menu_group = group.map(|it| std::mem::replace(&mut writer.menu_group, it));
        }
        if writer.joiner.is_none() {
            open.is_box = self.sections.start_box(element, writer);
            open.has_heading = self.sections.start_heading(element, writer);
            writer.joiner = match writer.position.kind {
                Kind::Code => Some('\n'),
                Kind::Heading(_) | Kind::Label => Some(' '),
                // A signature may be broken over several lines.
                _ => (open.has_heading && name(element) == "dt").then_some(' '),
            };
        }
        if let Some(purpose) = self.purpose(element, writer.position.zone) {
            open.has_span = writer.start_span(purpose);
        }
        pictures::push_words(element, writer);
        self.open.push(open);
    }

    fn close(&mut self, element: ElementRef, writer: &mut BlockWriter) {
        let Some(open) = self.open.pop() else { return };
        if open.has_span {
            writer.end_span();
        }
        if open.has_heading {
            writer.drop_unused_heading();
        }
        match name(element) {
            "dl" => writer.mark(Mark::EndOfDefinitions),
            "time" if !writer.is_between_blocks() => writer.note_time(),
            _ => {}
        }
        if open.is_box {
            writer.mark(Mark::EndOfBox);
        }
        if let Some(outer) = open.menu_group {
            writer.end_block();
            writer.menu_group = outer;
        }
        writer.position = open.position;
        writer.weight = open.weight;
        writer.joiner = open.joiner;
        writer.leave_element();
    }
}

impl Reader<'_> {
    /// The heading of a list in a menu, unless that leads to a page of its own.
    fn menu_group(&self, list: ElementRef) -> Option<String> {
        let is_list = matches!(name(list), "ul" | "ol");
        let before = is_list.then(|| before(list).next())??;
        let before = Some(before).filter(|&it| !self.context.rules.excludes(it))?;
        let leads_away = |it| attribute(it, "href").is_some_and(|href| !href.starts_with('#'));
        let heading =
            (!inside(before).any(leads_away)).then(|| text_of(before, self.context.rules));
        heading.filter(|heading| heading.len() <= LONGEST_GROUP)
    }

    fn purpose(&mut self, element: ElementRef, zone: Zone) -> Option<Purpose> {
        let href = match name(element) {
            "a" => attribute(element, "href")?.trim(),
            "button" => "#",
            _ => return None,
        };
        if zone == Zone::Navigation {
            return Some(Purpose::MenuLink(href.to_owned()));
        }
        if href == "#" || href.starts_with("javascript:") {
            return (!opens_panel(element)).then_some(Purpose::Button);
        }
        if href.starts_with('#') {
            return (!opens_panel(element)).then_some(Purpose::LinkWithinPage);
        }
        // A page may have thousands of links to a few others.
        let (address, anchor) = href.split_once('#').unwrap_or((href, ""));
        if !self.purposes.contains_key(address) {
            self.purposes
                .insert(address.to_owned(), self.context.purpose_of(address));
        }
        let mut purpose = self.purposes[address].clone();
        if let Purpose::Link(link) = &mut purpose {
            link.anchor = url::decode(anchor);
        }
        Some(purpose)
    }
}

/// The label of a tab, or an accordion's question, is text like any other.
fn opens_panel(element: ElementRef) -> bool {
    attributes(element).any(|(name, value)| {
        matches!(name, "aria-controls" | "aria-expanded")
            || name.ends_with("-toggle")
            || (name, value) == ("role", "tab")
    })
}

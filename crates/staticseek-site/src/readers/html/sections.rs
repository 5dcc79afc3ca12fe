//! Takes each element as it opens, and marks where the page's sections, definitions and rows start.

use ego_tree::NodeId;
use rustc_hash::FxHashMap;
use scraper::ElementRef;
use staticseek_core::Section;

use super::anchors::{self, anchor, id, landing};
use super::attributes::{after, before, holds, inside, is_blank, is_heading, name};
use super::context::Context;
use super::definitions::{definition, row_head};
use super::text::text_of;
use crate::page::{Kind, Mark, Zone};
use crate::readers::block_writer::BlockWriter;

pub(super) struct Sections<'a> {
    context: &'a Context<'a>,
    /// The links that say where the page's sections are, by their anchors.
    links: FxHashMap<String, ElementRef<'a>>,
    /// The last `<details>` that can be linked to.
    fold: Option<NodeId>,
}

impl<'a> Sections<'a> {
    pub fn new(context: &'a Context<'a>) -> Self {
        let is_own = |path: &str| {
            context
                .base
                .resolve(path)
                .is_some_and(|it| context.is_own(&it))
        };
        // A generated reference has its members' anchors already.
        let elements = context.item.map_or(context.elements, |_| &[]);
        Self {
            context,
            links: anchors::in_menus(elements, is_own),
            fold: None,
        }
    }

    /// Marks a section, a fold that can be linked to, a row, or a note that has a heading of its own.
    pub fn start_box(&mut self, element: ElementRef, writer: &mut BlockWriter) -> bool {
        let section = self.section(element);
        if let Some(start) = section.clone().filter(|_| is_empty(element)) {
            writer.mark(Mark::Start(start));
            return false;
        } else if section.is_none() && name(element) != "tr" && !is_note(element) {
            return false;
        } else if section.is_some() && name(element) == "details" {
            self.fold = Some(element.id());
        }
        writer.mark(Mark::StartOfBox(section));
        true
    }

    /// An element with an `id` is a section if its name or the page's menu says so.
    fn section(&self, element: ElementRef) -> Option<Section> {
        let anchor = match name(element) {
            "details" => id(element)?,
            "p" | "li" | "tr" | "dfn" => return None,
            _ => landing(element).filter(|_| self.context.item.is_none())?,
        };
        let is_public = |&&link: &&ElementRef| !self.context.rules.keeps_out(link);
        let link = self.links.get(anchor).filter(is_public);
        (link.is_some() || matches!(name(element), "section" | "details")).then(|| Section {
            title: link.map_or(String::new(), |&link| text_of(link, self.context.rules)),
            anchor: anchor.to_owned(),
        })
    }

    /// Marks a definition, a section or the head of a row, and returns whether there is one. Otherwise it may mark a place to land.
    pub fn start_heading(&self, element: ElementRef, writer: &mut BlockWriter) -> bool {
        let is_in_fold = || element.parent().map(|parent| parent.id()) == self.fold;
        let is_question =
            || name(element) == "summary" && is_in_fold() && !inside(element).any(is_heading);
        let Context { item, rules, .. } = *self.context;
        let mark = if let Some(definition) = definition(element, item, rules) {
            writer.end_block();
            Mark::Definition(definition.into())
        } else if is_heading(element) {
            Mark::Section(anchor(element))
        } else if let Some(head) = row_head(element, rules) {
            Mark::RowHead(head)
        } else if is_question() {
            writer.position.kind = Kind::Heading(6);
            Mark::Section(None)
        } else {
            // An anchor that was written before a heading ends the paragraph above, if that has no `</p>`.
            let is_last = || element.next_siblings().all(|it| is_blank(it.value()));
            if let Some(anchor) = landing(element)
                && writer.position.zone != Zone::Navigation
                && (writer.is_between_blocks() || is_last())
            {
                writer.mark(Mark::Landing(anchor.to_owned()));
            }
            return false;
        };
        writer.mark(mark);
        true
    }
}

fn is_empty(element: ElementRef) -> bool {
    !holds(element, 8, &["img"]) && element.text().all(|text| text.trim().is_empty())
}

/// An element with a heading and some text, that interrupts the running text.
fn is_note(element: ElementRef) -> bool {
    let is_text = |element: ElementRef| matches!(name(element), "p" | "pre" | "ul" | "ol");
    let interrupts = match name(element) {
        "aside" | "blockquote" | "figure" => true,
        "div" => {
            before(element).next().is_some_and(is_text)
                && after(element).next().is_some_and(is_text)
        }
        _ => false,
    };
    interrupts && inside(element).take(8).any(is_heading) && inside(element).take(50).any(is_text)
}

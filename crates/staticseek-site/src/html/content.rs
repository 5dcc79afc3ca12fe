//! Reads a page's content: its sections, its weights and its links.

use ego_tree::NodeId;
use scraper::ElementRef;
use staticseek_core::Section;

use super::Rules;
use super::anchors::{anchor, id, landing};
use super::attributes::{around, attribute, inside, is_heading, name};
use super::definitions::{Definition, definition};
use super::markers;
use super::reference::Item;
use super::text::{Children, Visitor, push_alt, text_of, walk};
use crate::body::{Body, Spot};
use crate::page::{Link, Page};
use crate::url;

pub(super) struct Reader<'a> {
    rules: &'a Rules,
    page: &'a mut Page,
    item: Option<Item>,
    root: Option<NodeId>,
    seen_heading: bool,
    /// The open elements that have a weight, each with the weight around it.
    weights: Vec<(NodeId, Option<f32>)>,
    /// The open `<details>` that can be linked to, each with the section around it.
    folds: Vec<(NodeId, Section)>,
    /// Where the open link starts.
    link_start: Spot,
}

impl<'a> Reader<'a> {
    pub fn new(rules: &'a Rules, item: Option<Item>, page: &'a mut Page) -> Self {
        Self {
            rules,
            page,
            item,
            root: None,
            seen_heading: false,
            weights: Vec::new(),
            folds: Vec::new(),
            link_start: Spot::default(),
        }
    }

    pub fn read(&mut self, root: ElementRef) {
        let mut body = std::mem::take(&mut self.page.body);
        if let Some(item) = self.item.as_ref().filter(|item| !item.is_headed() && self.root.is_none()) {
            body.start_definition(item.path.clone(), None);
        }
        self.root = Some(root.id());
        walk(root, self.rules, &mut body, self);
        body.end_block();
        self.page.body = body;
    }

    fn heading(&mut self, heading: ElementRef, body: &mut Body) {
        let text = text_of(heading, self.rules);
        if !self.seen_heading && self.names_site(heading, &text) {
            return;
        }
        let is_first = !std::mem::replace(&mut self.seen_heading, true);
        if is_first && self.names_page(heading, &text) {
            self.page.offer("title", &text);
            if self.page.text("title") == Some(&text) {
                self.page.is_headed = true;
                return body
                    .start_definition(self.item.as_ref().map(|item| item.path.clone()).unwrap_or_default(), None);
            }
        }
        match definition(heading, self.item.as_ref(), self.rules) {
            Some(definition) => self.define(heading, definition, body),
            None => {
                body.start_section(text, anchor(heading));
                self.note_links(heading, Spot { byte: 0, ..body.end() }, body);
            }
        }
    }

    /// The first heading is the page's title if it is an `<h1>`, or if `<title>` starts with it;
    /// unless it leads to another page, or is the first of several chapters that `<title>` does not name.
    fn names_page(&self, heading: ElementRef, text: &str) -> bool {
        let is_in_window_title = self.page.window_title.contains(text);
        let is_chapter = !self.page.window_title.is_empty()
            && !is_in_window_title
            && heading.next_siblings().filter_map(ElementRef::wrap).any(|next| name(next) == "h1");
        let is_title = name(heading) == "h1" || self.page.window_title.starts_with(&format!("{text} "));
        !text.is_empty()
            && is_title
            && !is_chapter
            && (!self.leads_away(heading, text) || self.page.window_title.starts_with(text))
    }

    /// A masthead is a link, with the words that `<title>` ends in.
    fn names_site(&self, heading: ElementRef, text: &str) -> bool {
        self.page.window_title.ends_with(&format!(" {text}")) && self.leads_away(heading, text)
    }

    fn leads_away(&self, heading: ElementRef, text: &str) -> bool {
        inside(heading)
            .filter_map(|inner| self.link(inner, Spot::default()..Spot::default()))
            .any(|link| link.text == text)
    }

    fn define(&mut self, element: ElementRef, definition: Definition, body: &mut Body) {
        let Definition { name, anchor, signature, is_secondary } = definition;
        if is_secondary {
            body.start_section(name, Some(anchor));
        } else {
            body.start_definition(name, Some(anchor));
        }
        if let Some(signature) = signature {
            body.push(&signature);
            body.end_block();
        }
        self.note_links(element, body.end(), body);
    }

    /// Keeps the links in an element that was read as a whole.
    fn note_links(&mut self, element: ElementRef, start: Spot, body: &Body) {
        let links: Vec<Link> = inside(element).filter_map(|inner| self.link(inner, start..body.end())).collect();
        self.page.links.extend(links.into_iter().map(|link| Link { in_heading: is_heading(element), ..link }));
    }

    /// The plain summary of a `<details>` that can be linked to.
    fn is_question(&self, element: ElementRef) -> bool {
        name(element) == "summary"
            && self.folds.last().map(|&(id, _)| id) == around(element).next().map(|parent| parent.id())
            && !inside(element).any(is_heading)
    }

    /// An empty link that covers a card is a link in the card's heading.
    fn as_overlay(&self, element: ElementRef, link: Link, body: &Body) -> Link {
        let headings =
            around(element).take(1).flat_map(|card| inside(card).take(100)).filter(|&inner| is_heading(inner));
        let [heading] = headings.collect::<Vec<_>>()[..] else { return link };
        let is_ahead = heading.id() > element.id();
        let (text, stretch) =
            (text_of(heading, self.rules), if is_ahead { body.stretches.len() } else { body.end().stretch });
        Link { span: Spot { stretch, byte: 0 }..Spot { stretch, byte: text.len() }, text, in_heading: true, ..link }
    }

    /// A link to another page.
    fn link(&self, element: ElementRef, span: std::ops::Range<Spot>) -> Option<Link> {
        let href = attribute(element, "href").filter(|href| name(element) == "a" && !href.starts_with('#'))?;
        let (path, anchor) = url::resolve(&self.page.path, on_own_host(href).unwrap_or(href))?;
        let in_heading = inside(element).take(8).any(is_heading);
        (url::address(&path) != url::address(&self.page.path)).then(|| Link {
            path,
            anchor,
            text: text_of(element, self.rules),
            span,
            in_heading,
        })
    }
}

/// Some generators write every link with the site's host. Which that is shows only when the path
/// turns out to be a page's.
fn on_own_host(href: &str) -> Option<&str> {
    url::path_of(href).filter(|path| *path != "/")
}

impl Visitor for Reader<'_> {
    fn open(&mut self, element: ElementRef, body: &mut Body) -> Children {
        let outer = body.weight;
        // The weight of all of the content is the page's.
        let weight = markers::weight(element, self.page)
            .filter(|_| self.page.weight.is_none() || self.root != Some(element.id()));
        body.weight = weight.or(outer);
        if is_heading(element) {
            self.heading(element, body);
        } else if let Some(definition) = definition(element, self.item.as_ref(), self.rules) {
            self.define(element, definition, body);
        } else if self.is_question(element) {
            body.start_section(text_of(element, self.rules), None);
        } else {
            if let Some(anchor) = id(element).filter(|_| name(element) == "details") {
                self.folds.push((element.id(), body.section()));
                body.go_on(body.section().title, anchor.to_owned());
            }
            push_alt(element, body);
            if weight.is_some() {
                self.weights.push((element.id(), outer));
            }
            if let Some(anchor) = landing(element) {
                body.offer_anchor(anchor);
            }
            if name(element) == "a" {
                self.link_start = body.end();
            }
            return Children::Read;
        }
        body.weight = outer;
        Children::Skip
    }

    fn close(&mut self, element: ElementRef, body: &mut Body) {
        if let Some((_, outer)) = self.weights.pop_if(|(id, _)| *id == element.id()) {
            body.weight = outer;
        }
        if name(element) == "dl" {
            body.end_definitions();
        }
        if let Some((_, outer)) = self.folds.pop_if(|(id, _)| *id == element.id()) {
            body.go_on(outer.title, outer.anchor);
        }
        if let Some(link) = self.link(element, self.link_start..body.end()) {
            let link = if link.text.is_empty() { self.as_overlay(element, link, body) } else { link };
            self.page.links.push(link);
        }
    }
}

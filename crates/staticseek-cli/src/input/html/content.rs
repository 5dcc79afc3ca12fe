//! Reads a page's content: its sections, its weights and its links.

use ego_tree::NodeId;
use scraper::ElementRef;

use super::Rules;
use super::anchors::{anchor, landing};
use super::attributes::{attribute, inside, is_heading, name};
use super::definitions::{Definition, definition};
use super::markers;
use super::text::{Children, Visitor, text_of, walk};
use crate::input::body::{Body, Spot};
use crate::input::page::{Link, Page};
use crate::input::url;

pub(super) struct Reader<'a> {
    rules: &'a Rules,
    page: &'a mut Page,
    /// The text of `<title>`.
    window_title: String,
    /// The item that a page of rustdoc's is about.
    item: Option<String>,
    root: Option<NodeId>,
    seen_heading: bool,
    /// The open elements that have a weight, each with the weight around it.
    weights: Vec<(NodeId, Option<f32>)>,
    /// Where the open link starts.
    link_start: Spot,
}

impl<'a> Reader<'a> {
    pub fn new(rules: &'a Rules, window_title: String, item: Option<String>, page: &'a mut Page) -> Self {
        Self {
            rules,
            page,
            window_title,
            item,
            root: None,
            seen_heading: false,
            weights: Vec::new(),
            link_start: Spot::default(),
        }
    }

    pub fn read(&mut self, root: ElementRef) {
        let mut body = std::mem::take(&mut self.page.body);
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
                return body.start_definition(self.item.clone().unwrap_or_default(), None);
            }
        }
        match definition(heading, None, self.rules) {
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
        let is_in_window_title = self.window_title.contains(text);
        let is_chapter = !self.window_title.is_empty()
            && !is_in_window_title
            && heading.next_siblings().filter_map(ElementRef::wrap).any(|next| name(next) == "h1");
        let is_title = name(heading) == "h1" || self.window_title.starts_with(&format!("{text} "));
        !text.is_empty()
            && is_title
            && !is_chapter
            && (!self.leads_away(heading, text) || self.window_title.starts_with(text))
    }

    /// A masthead is a link, with the words that `<title>` ends in.
    fn names_site(&self, heading: ElementRef, text: &str) -> bool {
        self.window_title.ends_with(&format!(" {text}")) && self.leads_away(heading, text)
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
        } else if let Some(definition) = definition(element, self.item.as_deref(), self.rules) {
            self.define(element, definition, body);
        } else {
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
        if let Some(link) = self.link(element, self.link_start..body.end()) {
            self.page.links.push(link);
        }
    }
}

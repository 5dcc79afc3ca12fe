//! Reads the text under an element, in sections.

use ego_tree::iter::Edge;
use percent_encoding::percent_decode_str;
use scraper::{ElementRef, Node};

use super::Rules;
use super::attributes::attribute;
use super::clutter::{is_block, is_clutter};
use crate::input::page::{Body, Page};

pub(super) struct Reader<'a> {
    rules: &'a Rules,
    /// The text of `<title>`.
    window_title: String,
    page: &'a mut Page,
    first_heading: bool,
}

impl<'a> Reader<'a> {
    pub fn new(rules: &'a Rules, window_title: String, page: &'a mut Page) -> Self {
        Self { rules, window_title, page, first_heading: true }
    }

    pub fn read(&mut self, root: ElementRef) {
        let mut body = std::mem::take(&mut self.page.body);
        walk(root, self.rules, &mut body, &mut |element, body| {
            let is_heading = matches!(element.value().name(), "h1" | "h2" | "h3" | "h4" | "h5" | "h6");
            if is_heading {
                self.heading(element, body);
            }
            is_heading
        });
        body.end_block();
        self.page.body = body;
    }

    /// The first heading is the page's title if it is an `<h1>`, or if `<title>` starts with it.
    fn heading(&mut self, heading: ElementRef, body: &mut Body) {
        let text = text_of(heading, self.rules);
        let names_page =
            !text.is_empty() && (heading.value().name() == "h1" || self.window_title.starts_with(&format!("{text} ")));
        if std::mem::take(&mut self.first_heading) && names_page {
            self.page.offer("title", &text);
            if self.page.text("title") == Some(&text) {
                return;
            }
        }
        body.start_section(text, anchor(heading));
    }
}

/// The visible text of an element, on one line.
pub(super) fn text_of(element: ElementRef, rules: &Rules) -> String {
    let mut body = Body::default();
    walk(element, rules, &mut body, &mut |_, _| false);
    body.into_line()
}

/// `take` may deal with an element itself. There is no recursion, so nesting has no limit.
fn walk(root: ElementRef, rules: &Rules, body: &mut Body, take: &mut dyn FnMut(ElementRef, &mut Body) -> bool) {
    let whole_page = root.value().name() == "body";
    let mut skipping = None;
    for edge in root.traverse() {
        let (Edge::Open(node) | Edge::Close(node)) = edge;
        if skipping.is_some() {
            skipping.take_if(|skipped| *skipped == node.id());
            continue;
        }
        match (node.value(), edge) {
            (Node::Text(text), Edge::Open(_)) => body.push(text),
            (Node::Element(tag), _) if is_block(tag.name()) => body.end_block(),
            _ => {}
        }
        if let (Some(element), Edge::Open(_)) = (ElementRef::wrap(node), edge) {
            let excluded =
                || is_clutter(element, whole_page) || rules.exclude.iter().any(|selector| selector.matches(&element));
            if (element != root && excluded()) || take(element, body) {
                skipping = Some(node.id());
            }
        }
    }
}

/// The heading's `id`, or that of something in it, or of the section that it opens.
fn anchor(heading: ElementRef) -> Option<String> {
    let id = |element| {
        attribute(element, "id").or_else(|| attribute(element, "name")).filter(|id| !id.is_empty()).map(str::to_owned)
    };
    let inside = || heading.descendants().filter_map(ElementRef::wrap);
    let opened = || {
        let first = heading
            .prev_siblings()
            .filter_map(ElementRef::wrap)
            .all(|before| matches!(before.value().name(), "span" | "a"));
        heading
            .parent()
            .and_then(ElementRef::wrap)
            .filter(|parent| first && matches!(parent.value().name(), "section" | "div"))
            .and_then(id)
    };
    let linked = || {
        let fragment = inside().find_map(|element| {
            attribute(element, "href")?.strip_prefix('#').filter(|fragment| !fragment.is_empty())
        })?;
        Some(percent_decode_str(fragment).decode_utf8_lossy().into_owned())
    };
    let just_before = || {
        heading.prev_siblings().find_map(ElementRef::wrap).filter(|before| before.value().name() == "a").and_then(id)
    };
    inside().find_map(id).or_else(opened).or_else(linked).or_else(just_before)
}

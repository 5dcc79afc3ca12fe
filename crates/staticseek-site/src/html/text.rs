//! Walks the text that a reader sees under an element.

use ego_tree::iter::Edge;
use scraper::{ElementRef, Node};

use super::Rules;
use super::attributes::{around, attribute, classes, has_class, marker, name};
use super::clutter::{Extent, is_clutter};
use crate::body::Body;

const BADGES: [&str; 6] = ["badge", "chip", "pill", "tag", "label", "lozenge"];

/// What to do with an element's children.
#[derive(PartialEq)]
pub(super) enum Children {
    Read,
    Skip,
}

/// Told of each element that is no clutter.
pub(super) trait Visitor {
    fn open(&mut self, _element: ElementRef, _body: &mut Body) -> Children {
        Children::Read
    }

    fn close(&mut self, _element: ElementRef, _body: &mut Body) {}
}

impl Visitor for () {}

/// Reads images too.
pub(super) struct WithImages;

impl Visitor for WithImages {
    fn open(&mut self, element: ElementRef, body: &mut Body) -> Children {
        push_alt(element, body);
        Children::Read
    }
}

/// The visible text of an element, on one line.
pub(super) fn text_of(element: ElementRef, rules: &Rules) -> String {
    let mut body = Body::default();
    walk(element, rules, &mut body, &mut ());
    body.into_line()
}

pub(super) fn walk(root: ElementRef, rules: &Rules, body: &mut Body, visitor: &mut dyn Visitor) {
    let extent = if name(root) == "body" { Extent::WholePage } else { Extent::Content };
    let is_excluded = |element| element != root && (is_clutter(element, extent) || rules.excludes(element));
    let (mut skipping, mut open_pres) = (None, 0);
    for edge in root.traverse() {
        let (Edge::Open(node) | Edge::Close(node)) = edge;
        if skipping.is_some() {
            skipping.take_if(|skipped| *skipped == node.id());
            continue;
        }
        match (edge, node.value(), ElementRef::wrap(node)) {
            (Edge::Open(_), Node::Text(text), _) if open_pres > 0 => body.push_code(text),
            (Edge::Open(_), Node::Text(text), _) => body.push(text),
            (Edge::Open(_), _, Some(element)) => {
                separate(element, body);
                if is_excluded(element) || visitor.open(element, body) == Children::Skip {
                    skipping = Some(node.id());
                } else {
                    open_pres += usize::from(name(element) == "pre");
                    push_attributes(element, body);
                }
            }
            (Edge::Close(_), _, Some(element)) => {
                open_pres -= usize::from(name(element) == "pre");
                visitor.close(element, body);
                separate(element, body);
                // A row of links, such as tags, is set apart by its stylesheet.
                if open_pres == 0
                    && name(element) == "a"
                    && node.next_sibling().and_then(ElementRef::wrap).is_some_and(|next| name(next) == "a")
                {
                    body.end_word();
                }
            }
            _ => {}
        }
    }
}

fn separate(element: ElementRef, body: &mut Body) {
    let is_tab = || name(element) == "label" || attribute(element, "role") == Some("tab");
    if is_block(name(element))
        || (name(element) != "span" && is_tab())
        || (name(element) == "span" && has_class(element, &["line"]))
    {
        body.end_block();
    } else if is_badge(element) {
        body.end_word();
    }
}

/// A word or two that a stylesheet sets apart from its neighbours. In code, a `tag` is only a colour.
fn is_badge(element: ElementRef) -> bool {
    let is_name = |word: &str| BADGES.iter().any(|name| word.eq_ignore_ascii_case(name)) || word.ends_with("Badge");
    let sets_apart =
        |class: &str| class.split(['-', '_']).any(is_name) || matches!(class, "inline-block" | "inline-flex");
    classes(element).any(sets_apart) && !around(element).any(|outer| matches!(name(outer), "pre" | "code"))
}

/// What an image shows, unless that is only the name of its file, or is asked for by an attribute.
pub(super) fn push_alt(element: ElementRef, body: &mut Body) {
    let is_asked = || marker(element, "index-attrs").is_some_and(|names| names.contains("alt"));
    let is_file = |alt: &&str| !alt.contains(' ') && alt.contains('.');
    if name(element) == "img" && !is_asked() {
        body.push(attribute(element, "alt").filter(|alt| !is_file(alt)).unwrap_or_default());
    }
}

fn push_attributes(element: ElementRef, body: &mut Body) {
    for text in
        marker(element, "index-attrs").unwrap_or_default().split(',').filter_map(|name| attribute(element, name.trim()))
    {
        body.end_block();
        body.push(text);
        body.end_block();
    }
}

/// Whether an element's edges separate words.
fn is_block(name: &str) -> bool {
    matches!(
        name,
        "address"
            | "article"
            | "aside"
            | "blockquote"
            | "br"
            | "caption"
            | "center"
            | "dd"
            | "details"
            | "div"
            | "dl"
            | "dt"
            | "fieldset"
            | "figcaption"
            | "figure"
            | "footer"
            | "form"
            | "h1"
            | "h2"
            | "h3"
            | "h4"
            | "h5"
            | "h6"
            | "header"
            | "hgroup"
            | "hr"
            | "img"
            | "legend"
            | "li"
            | "main"
            | "menu"
            | "nav"
            | "ol"
            | "p"
            | "pre"
            | "section"
            | "summary"
            | "table"
            | "td"
            | "th"
            | "tr"
            | "ul"
    )
}

//! Walks the text that a visitor sees under an element, and sets its words and blocks apart as a browser would.

use ego_tree::iter::Edge;
use scraper::{ElementRef, Node};

use super::Rules;
use super::attributes::{attribute, classes, has_class, is_in, marker, name};
use super::hidden::is_hidden;
use super::unseen::is_unseen;
use crate::readers::block_writer::BlockWriter;
use crate::readers::tex;

const BADGES: [&str; 6] = ["badge", "chip", "pill", "tag", "label", "lozenge"];

/// Told of each element that is read. The default reads the bare text.
pub(super) trait Visitor {
    /// Whether to read an element that is hidden.
    fn reads_hidden(&mut self, _element: ElementRef, _writer: &mut BlockWriter) -> bool {
        false
    }

    /// Whether a script fills in the page's `{{ placeholders }}`.
    fn has_placeholders(&self) -> bool {
        false
    }

    fn open(&mut self, _element: ElementRef, _writer: &mut BlockWriter) {}

    fn close(&mut self, _element: ElementRef, _writer: &mut BlockWriter) {}
}

impl Visitor for () {}

/// The visible text of an element, on one line.
pub(super) fn text_of(element: ElementRef, rules: &Rules) -> String {
    let mut writer = BlockWriter::default();
    writer.joiner = Some(' ');
    walk(element, rules, &mut writer, &mut ());
    writer.into_line()
}

pub(super) fn walk(
    root: ElementRef,
    rules: &Rules,
    writer: &mut BlockWriter,
    visitor: &mut dyn Visitor,
) {
    let mut skipping = None;
    let mut open_code = 0;
    let mut edges = Vec::new();
    for edge in root.traverse() {
        let (Edge::Open(node) | Edge::Close(node)) = edge;
        if skipping.is_some() {
            skipping.take_if(|skipped| *skipped == node.id());
            continue;
        }
        match (edge, node.value(), ElementRef::wrap(node)) {
            (Edge::Open(_), Node::Text(text), _) if open_code > 0 => writer.push(text),
            (Edge::Open(_), Node::Text(text), _) if visitor.has_placeholders() => {
                writer.push(&without_placeholders(text))
            }
            (Edge::Open(_), Node::Text(text), _) => writer.push(&tex::strip(text)),
            (Edge::Open(_), _, Some(element)) => {
                let separate = separator(element);
                separate(writer);
                let is_left_out = element != root
                    && (is_unseen(element)
                        || rules.excludes(element)
                        || (is_hidden(element) && !visitor.reads_hidden(element, writer)));
                if is_left_out {
                    skipping = Some(node.id());
                    continue;
                }
                edges.push(separate);
                open_code += usize::from(is_code(element));
                visitor.open(element, writer);
                mark_exponent(element, writer);
                push_attributes(element, writer);
            }
            (Edge::Close(_), _, Some(element)) => {
                open_code -= usize::from(is_code(element));
                visitor.close(element, writer);
                if let Some(separate) = edges.pop() {
                    separate(writer);
                }
                // A row of links, such as tags, is set apart by its stylesheet.
                let next = node.next_sibling().and_then(ElementRef::wrap);
                if open_code == 0 && name(element) == "a" && next.map(name) == Some("a") {
                    writer.end_word();
                }
            }
            _ => {}
        }
    }
}

fn without_placeholders(text: &str) -> String {
    let mut pieces = text.split("{{");
    let first = pieces.next().unwrap_or_default().to_owned();
    pieces.fold(first, |shown, piece| match piece.split_once("}}") {
        Some((_, after)) => format!("{shown}…{}", after.trim_start_matches('}')),
        None => format!("{shown}{{{{{piece}"),
    })
}

fn is_code(element: ElementRef) -> bool {
    matches!(name(element), "pre" | "code" | "kbd" | "samp" | "tt")
}

/// What each edge of an element does.
fn separator(element: ElementRef) -> fn(&mut BlockWriter) {
    let name = name(element);
    let is_line = || name == "span" && has_class(element, &["line"]);
    let is_tab = || name != "span" && attribute(element, "role") == Some("tab");
    if is_block(name) || is_line() || is_tab() {
        BlockWriter::end_block
    } else if matches!(name, "img" | "button" | "option") || is_badge(element) {
        BlockWriter::end_word
    } else {
        |_| ()
    }
}

/// A raised number would run into what stands before it, as in 1874¹ or 10⁶. After a unit such as `km`, it should.
fn mark_exponent(element: ElementRef, writer: &mut BlockWriter) {
    if name(element) != "sup" {
        return;
    }
    let mut own_text = element.children().filter_map(|it| it.value().as_text());
    let is_number = own_text.any(|it| it.starts_with(char::is_numeric));
    let word = writer.unfinished_word();
    let letters = word.chars().rev().take_while(|c| c.is_alphabetic()).count();
    if is_number && (word.ends_with(char::is_numeric) || letters > 2) {
        writer.push("^");
    }
}

/// A word or two that a stylesheet sets apart from its neighbours. In code, a `tag` is only a colour.
fn is_badge(element: ElementRef) -> bool {
    let is_name = |word: &str| {
        BADGES.iter().any(|name| word.eq_ignore_ascii_case(name)) || word.ends_with("Badge")
    };
    let sets_apart = |class: &str| {
        class.split(['-', '_']).any(is_name) || matches!(class, "inline-block" | "inline-flex")
    };
    classes(element).any(sets_apart) && !is_in(element, &["pre", "code"])
}

fn push_attributes(element: ElementRef, writer: &mut BlockWriter) {
    let names = marker(element, "index-attrs")
        .into_iter()
        .flat_map(|it| it.split(','));
    for text in names.filter_map(|name| attribute(element, name.trim())) {
        writer.end_block();
        writer.push(text);
        writer.end_block();
    }
}

/// Whether an element's edges separate words.
#[expect(clippy::match_like_matches_macro, reason = "an arm for each kind")]
pub(super) fn is_block(name: &str) -> bool {
    match name {
        "h1" | "h2" | "h3" | "h4" | "h5" | "h6" | "hgroup" => true,
        "p" | "div" | "pre" | "blockquote" | "address" | "center" | "br" | "hr" => true,
        "main" | "article" | "section" | "aside" | "nav" | "header" | "footer" | "search" => true,
        "ul" | "ol" | "menu" | "li" | "dl" | "dt" | "dd" => true,
        "table" | "caption" | "tr" | "th" | "td" | "figure" | "figcaption" => true,
        "form" | "fieldset" | "legend" | "label" | "select" => true,
        "details" | "summary" | "dialog" => true,
        _ => false,
    }
}

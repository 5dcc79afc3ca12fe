//! Takes an element, and gives the name that it defines, if any. It may be in an API reference, a
//! list of options, or a glossary.

use scraper::ElementRef;

use super::Rules;
use super::anchors::{anchor, id};
use super::attributes::{
    after, around, before, has_class, holds, inside, is_blank, is_heading, name,
};
use super::reference::Item;
use super::text::text_of;
use crate::page::{Definition, RowHead};

/// A longer term is a sentence.
const LONGEST_NAME: usize = 100;

pub(super) fn definition(
    element: ElementRef,
    item: Option<&Item>,
    rules: &Rules,
) -> Option<Definition> {
    let member = item.and_then(|item| item.member(element, rules));
    let (name, anchor) = match name(element) {
        _ if member.is_some() => member?,
        "dt" => {
            let anchor = inside(element).find_map(id)?.to_owned();
            (term(element, &anchor, rules), anchor)
        }
        "p" | "li" | "td" => option(element, rules)?,
        _ if is_heading(element) => coded_heading(element, rules)?,
        _ => return None,
    };
    let is_secondary = item.is_some_and(|item| item.is_secondary(element, &name));
    (!name.is_empty() && name.len() <= LONGEST_NAME).then_some(Definition {
        name,
        anchor: Some(anchor),
        is_secondary,
    })
}

/// How a cell is marked up, if it is the first of several in a row that is not the table's header.
pub(super) fn row_head(cell: ElementRef, rules: &Rules) -> Option<RowHead> {
    let is_cell = matches!(name(cell), "td" | "th");
    if !is_cell || before(cell).next().is_some() || name(after(cell).next()?) != "td" {
        return None;
    }
    let code = inside(cell).take(4).find(|&inner| name(inner) == "code");
    Some(match code {
        Some(code) if text_of(code, rules) == text_of(cell, rules) => RowHead::Code,
        _ if name(cell) == "th" => RowHead::Header,
        _ => RowHead::Plain,
    })
}

/// The name in a signature or a term. An anchor such as `os.path.join` says it best.
fn term(element: ElementRef, anchor: &str, rules: &Rules) -> String {
    let marked = inside(element)
        .find(|&inner| has_class(inner, &["sig-name", "descname"]) || name(inner) == "dfn");
    let shown = text_of(marked.unwrap_or(element), rules);
    let bare = match shown.split_once('(') {
        Some((call, _)) if !call.is_empty() && !call.ends_with(' ') => {
            call.rsplit([' ', '*', '&']).next().unwrap_or(call)
        }
        _ if shown.starts_with('-') => flag(&shown),
        _ => &shown,
    };
    let short = bare.rsplit(['.', ':']).next().unwrap_or(bare);
    let qualifies = anchor
        .strip_suffix(short)
        .is_some_and(|qualifier| is_qualifier(qualifier) && anchor.len() > bare.len());
    if qualifies { anchor } else { bare }.to_owned()
}

/// As `os.path.` is; and not the words that a generator makes an `id` of, nor Sphinx's `c.` for the language.
fn is_qualifier(text: &str) -> bool {
    text.ends_with('.') && !text.contains('-') && !text.starts_with("c.")
}

/// The longest of the flags in `-v, --verbose=LEVEL`.
fn flag(usage: &str) -> &str {
    let words = usage.split([' ', ',', '=', '[']);
    let flags = words.filter(|word| word.starts_with('-'));
    flags.max_by_key(|word| word.len()).unwrap_or(usage)
}

/// A paragraph, item or cell with an anchor, that starts with code or a `<dfn>`.
fn option(element: ElementRef, rules: &Rules) -> Option<(String, String)> {
    let first = ElementRef::wrap(element.children().find(|it| !is_blank(it.value()))?)?;
    let first = inside(first)
        .take(3)
        .find(|&it| matches!(name(it), "code" | "dfn"))?;
    let is_row_head = name(element) == "td" && before(element).next().is_none();
    let row = around(element).next().filter(|_| is_row_head);
    let wrappers = around(first).take_while(|&outer| outer != element);
    let anchor = id(element).or_else(|| wrappers.chain([first]).chain(row).find_map(id))?;
    let is_footnote = anchor.starts_with("fn") || anchor.contains("footnote");
    (!is_footnote && !holds(element, usize::MAX, &["ul", "ol", "dl", "pre"]))
        .then(|| (term(first, anchor, rules), anchor.to_owned()))
}

/// A heading that is nothing but code, a call, or the end of its own dotted anchor.
fn coded_heading(heading: ElementRef, rules: &Rules) -> Option<(String, String)> {
    let anchor = anchor(heading)?;
    let code = inside(heading).find(|&inner| name(inner) == "code");
    if code.is_none() && !anchor.contains('.') && !heading.text().any(|text| text.contains('(')) {
        return None;
    }
    let shown = text_of(heading, rules);
    let is_code = code.is_some_and(|code| text_of(code, rules) == shown);
    let call = shown.split_once('(').map_or("", |(call, _)| call);
    let is_call = !call.is_empty() && !call.contains(' ') && shown.ends_with(')');
    let name = term(heading, &anchor, rules);
    ((is_code || is_call || (name == anchor && name != shown)) && !name.contains(' '))
        .then_some((name, anchor))
}

//! Recognises the places that define a name: in an API reference, a list of options, or a glossary.

use scraper::ElementRef;

use super::Rules;
use super::anchors::{anchor, id};
use super::attributes::{around, attribute, has_class, inside, is_heading, name};
use super::text::text_of;

/// What rustdoc's anchors of an item's members start with.
const RUSTDOC_MEMBERS: [&str; 6] =
    ["method.", "tymethod.", "associatedconstant.", "associatedtype.", "variant.", "structfield."];
/// A longer term is a sentence.
const LONGEST_NAME: usize = 100;

pub(super) struct Definition {
    /// As fully qualified as the page says.
    pub name: String,
    pub anchor: String,
    /// What the page shows, if that is more than the name.
    pub signature: Option<String>,
    /// Whether it only implements what is defined elsewhere.
    pub is_secondary: bool,
}

/// The path of the item that a page of rustdoc's is about, such as `std::vec::Vec`.
pub(super) fn rustdoc_item(elements: &[ElementRef], rules: &Rules) -> Option<String> {
    let heading = elements.iter().find(|&&element| has_class(element, &["main-heading"]))?;
    let title = text_of(inside(*heading).find(|&element| name(element) == "h1")?, rules);
    let module = inside(*heading).find(|&element| has_class(element, &["rustdoc-breadcrumbs"]));
    let item = title.rsplit(' ').next()?;
    Some(module.map_or(item.to_owned(), |module| format!("{}::{item}", module.text().collect::<String>())))
}

/// `item` is from [`rustdoc_item`].
pub(super) fn definition(element: ElementRef, item: Option<&str>, rules: &Rules) -> Option<Definition> {
    let (name, anchor) = match name(element) {
        "section" | "span" if item.is_some() => rustdoc_member(element, item?)?,
        "dt" => {
            let anchor = inside(element).find_map(id)?.to_owned();
            (term(element, &anchor, rules), anchor)
        }
        "p" | "li" | "td" => option(element, rules)?,
        _ if is_heading(element) => coded_heading(element, rules)?,
        _ => return None,
    };
    let signature =
        Some(text_of(element, rules)).filter(|shown| *shown != name && !name.ends_with(&format!(".{shown}")));
    let is_secondary = has_class(element, &["trait-impl"]);
    (!name.is_empty() && name.len() <= LONGEST_NAME).then_some(Definition { name, anchor, signature, is_secondary })
}

fn rustdoc_member(element: ElementRef, item: &str) -> Option<(String, String)> {
    let anchor = attribute(element, "id")?;
    let member = RUSTDOC_MEMBERS.iter().find_map(|prefix| anchor.strip_prefix(prefix))?;
    // A number tells repeats apart: `method.from-2`.
    let member = member.split('-').next()?.replace(".field.", "::");
    Some((format!("{}::{member}", item.rsplit("::").next()?), anchor.to_owned()))
}

/// The name in a signature or a term. An anchor such as `os.path.join` says it best.
fn term(element: ElementRef, anchor: &str, rules: &Rules) -> String {
    let marked = inside(element).find(|&inner| has_class(inner, &["sig-name", "descname"]) || name(inner) == "dfn");
    let shown = text_of(marked.unwrap_or(element), rules);
    let bare = match shown.split_once('(') {
        Some((call, _)) if !call.is_empty() && !call.ends_with(' ') => {
            call.rsplit([' ', '*', '&']).next().unwrap_or(call)
        }
        _ if shown.starts_with('-') => flag(&shown),
        _ => &shown,
    };
    let short = bare.rsplit(['.', ':']).next().unwrap_or(bare);
    let qualifies =
        anchor.strip_suffix(short).is_some_and(|qualifier| qualifier.ends_with('.') && anchor.len() > bare.len());
    if qualifies { anchor } else { bare }.to_owned()
}

/// The longest of the flags in `-v, --verbose=LEVEL`.
fn flag(usage: &str) -> &str {
    usage
        .split([' ', ',', '=', '['])
        .filter(|word| word.starts_with('-'))
        .max_by_key(|word| word.len())
        .unwrap_or(usage)
}

/// A paragraph, item or cell with an anchor, that starts with code or a `<dfn>`.
fn option(element: ElementRef, rules: &Rules) -> Option<(String, String)> {
    let first = element.children().find(|node| node.value().as_text().is_none_or(|text| !text.trim().is_empty()));
    let first =
        inside(first.and_then(ElementRef::wrap)?).take(3).find(|&inner| matches!(name(inner), "code" | "dfn"))?;
    let row = around(element)
        .next()
        .filter(|_| name(element) == "td" && element.prev_siblings().all(|node| !node.value().is_element()));
    let anchor = id(element)
        .or_else(|| around(first).take_while(|&outer| outer != element).chain([first]).chain(row).find_map(id))?;
    let is_footnote = anchor.starts_with("fn") || anchor.contains("footnote");
    (!is_footnote && inside(element).all(|inner| !matches!(name(inner), "ul" | "ol" | "dl" | "pre")))
        .then(|| (term(first, anchor, rules), anchor.to_owned()))
}

/// A heading that is nothing but code, a call, or the end of its own dotted anchor.
fn coded_heading(heading: ElementRef, rules: &Rules) -> Option<(String, String)> {
    let (shown, anchor) = (text_of(heading, rules), anchor(heading)?);
    let is_code =
        inside(heading).find(|&inner| name(inner) == "code").is_some_and(|code| text_of(code, rules) == shown);
    let is_call =
        shown.split_once('(').is_some_and(|(call, _)| !call.is_empty() && !call.contains(' ')) && shown.ends_with(')');
    let name = term(heading, &anchor, rules);
    ((is_code || is_call || (name == anchor && name != shown)) && !name.contains(' ')).then_some((name, anchor))
}

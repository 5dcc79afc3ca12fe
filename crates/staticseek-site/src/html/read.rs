//! From a file of HTML to a page.

use anyhow::Result;
use ego_tree::iter::Edge;
use scraper::ElementRef;

use super::attributes::{around, attribute, marker, name};
use super::parse::parse;
use super::text::{WithImages, walk};
use super::{Rules, breadcrumb, content, markers, metadata, reference};
use crate::body::Body;
use crate::page::{Page, Reading};
use crate::url;

pub(crate) fn read(text: &str, file: &str, rules: &Rules) -> Result<Reading> {
    let lower = format!("/{}", file.to_ascii_lowercase());
    if ["/404.html", "/404.htm", "/404/index.html"].iter().any(|end| lower.ends_with(end)) {
        return Ok(Reading::Skipped("404 page"));
    }
    let document = parse(text)?;
    let elements = elements(document.root_element());
    if let Some(reason) = metadata::reason_to_skip(&elements, &lower) {
        return Ok(Reading::Skipped(reason));
    }
    let mut page = Page { path: url::html_path(file).to_owned(), is_html: true, ..Page::default() };
    let Some(roots) = roots(&elements, rules, &mut page.marked) else {
        return Ok(Reading::Skipped("nothing matches --include"));
    };
    page.canonical = metadata::canonical(&elements, &page);
    markers::read(&elements, rules, &mut page);
    let whole = elements.iter().filter(|&&element| matches!(name(element), "html" | "body") || roots == [element]);
    page.weight = whole.filter_map(|&element| markers::weight(element, &mut page)).last();

    page.window_title = metadata::window_title(&elements);
    page.crumbs = breadcrumb::read(&elements, rules, &page.path);
    page.lowered = reference::listing(&elements, &lower);
    let item = reference::Item::of(&elements, &page.window_title, rules);
    let mut reader = content::Reader::new(rules, item, &mut page);
    roots.iter().for_each(|&root| reader.read(root));
    markers::read_defaults(&elements, rules, &mut page);
    metadata::usual(&elements, &roots, rules, &mut page);
    Ok(Reading::Page(page.into()))
}

/// Adds the text of a piece of HTML, such as Markdown may hold.
pub(crate) fn fragment(markup: &str, body: &mut Body) -> Result<()> {
    walk(parse(markup)?.root_element(), &Rules::default(), body, &mut WithImages);
    Ok(())
}

/// Every element, but those under an `ignore="all"`.
fn elements(root: ElementRef) -> Vec<ElementRef> {
    let (mut elements, mut skipping) = (Vec::new(), None);
    for edge in root.traverse() {
        match edge {
            Edge::Close(node) if skipping == Some(node.id()) => skipping = None,
            Edge::Open(node) if skipping.is_none() => match ElementRef::wrap(node) {
                Some(element)
                    if marker(element, "ignore") == Some("all") && !matches!(name(element), "html" | "body") =>
                {
                    skipping = Some(node.id())
                }
                Some(element) => elements.push(element),
                None => {}
            },
            _ => {}
        }
    }
    elements
}

/// The elements that hold the content, none inside another.
fn roots<'a>(elements: &[ElementRef<'a>], rules: &Rules, marked: &mut bool) -> Option<Vec<ElementRef<'a>>> {
    let outermost = |wanted: &dyn Fn(ElementRef) -> bool| {
        let is_root =
            |&element: &ElementRef| wanted(element) && !around(element).any(wanted) && !rules.keeps_out(element);
        let found: Vec<_> = elements.iter().copied().filter(is_root).collect();
        (!found.is_empty()).then_some(found)
    };
    let named = |element: ElementRef, name: &str| element.value().name() == name;
    if !rules.include.is_empty() {
        return outermost(&|element| rules.include.iter().any(|selector| selector.matches(&element)));
    }
    let own = outermost(&|element| marker(element, "body").is_some());
    *marked = own.is_some();
    own.or_else(|| {
        outermost(&|element| {
            (named(element, "main") || attribute(element, "role") == Some("main"))
                && attribute(element, "hidden").is_none()
                && !is_beside_content(element)
        })
    })
    .or_else(|| {
        outermost(&|element| named(element, "article") && !is_beside_content(element))
            .filter(|articles| articles.len() == 1)
    })
    .or_else(|| outermost(&|element| named(element, "body")))
    .or(Some(Vec::new()))
}

/// As a teaser in a sidebar is.
fn is_beside_content(element: ElementRef) -> bool {
    around(element).any(|outer| {
        matches!(name(outer), "aside" | "nav" | "footer" | "dialog" | "template")
            || matches!(attribute(outer, "role"), Some("complementary" | "navigation" | "contentinfo" | "dialog"))
    })
}

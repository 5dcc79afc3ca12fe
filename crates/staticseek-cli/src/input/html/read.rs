//! From a file of HTML to a page.

use scraper::{ElementRef, Html};

use super::attributes::{attribute, marker};
use super::{Rules, content, metadata};
use crate::input::page::{Body, Page, Reading};
use crate::input::url;

pub(crate) fn read(text: &str, file: &str, base_url: &str, rules: &Rules) -> Reading {
    let lower = format!("/{}", file.to_ascii_lowercase());
    if ["/404.html", "/404.htm", "/404/index.html"].iter().any(|end| lower.ends_with(end)) {
        return Reading::Skipped("404 page");
    }
    let document = Html::parse_document(text);
    let elements: Vec<ElementRef> = document.root_element().descendants().filter_map(ElementRef::wrap).collect();
    if let Some(reason) = metadata::reason_to_skip(&elements, &lower) {
        return Reading::Skipped(reason);
    }
    let mut page = Page::default();
    let Some(roots) = roots(&elements, rules, &mut page.marked) else {
        return Reading::Skipped("nothing matches --include");
    };
    metadata::explicit(&elements, rules, &mut page);
    page.offer("url", &url::join(base_url, url::html_path(file)));
    let mut reader = content::Reader::new(rules, metadata::window_title(&elements), &mut page);
    roots.iter().for_each(|&root| reader.read(root));
    metadata::usual(&elements, &roots, &mut page);
    Reading::Page(page)
}

/// Adds the text of a piece of HTML, such as Markdown may hold.
pub(crate) fn fragment(markup: &str, body: &mut Body) {
    body.push(&content::text_of(Html::parse_fragment(markup).root_element(), &Rules::default()));
}

/// The elements that hold the content, none inside another.
fn roots<'a>(elements: &[ElementRef<'a>], rules: &Rules, marked: &mut bool) -> Option<Vec<ElementRef<'a>>> {
    let outermost = |wanted: &dyn Fn(ElementRef) -> bool| {
        let inside = |element: ElementRef| element.ancestors().filter_map(ElementRef::wrap).any(wanted);
        let found: Vec<_> = elements.iter().copied().filter(|&element| wanted(element) && !inside(element)).collect();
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
        })
    })
    .or_else(|| outermost(&|element| named(element, "article")).filter(|articles| articles.len() == 1))
    .or_else(|| outermost(&|element| named(element, "body")))
    .or(Some(Vec::new()))
}

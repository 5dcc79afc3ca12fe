//! HTML as site generators write it.

mod clutter;
mod content;
mod metadata;

use anyhow::{Result, anyhow};
use scraper::{ElementRef, Html, Selector};

use super::page::{Body, Page, Reading};
use super::url;
use crate::arguments::IndexArguments;

/// The selectors that the user gave.
#[derive(Default)]
pub(super) struct Rules {
    include: Vec<Selector>,
    exclude: Vec<Selector>,
    meta: Vec<(String, Selector)>,
    tags: Vec<Selector>,
}

impl Rules {
    pub fn new(arguments: &IndexArguments) -> Result<Self> {
        let parse = |flag: &str, text: &str| {
            Selector::parse(text).map_err(|_| anyhow!("{flag}: \"{text}\" is not a CSS selector"))
        };
        let all = |flag, texts: &[String]| texts.iter().map(|text| parse(flag, text)).collect::<Result<_>>();
        Ok(Self {
            include: all("--include", &arguments.include)?,
            exclude: all("--exclude", &arguments.exclude)?,
            meta: arguments
                .meta
                .iter()
                .map(|(name, text)| Ok((name.clone(), parse("--meta", text)?)))
                .collect::<Result<_>>()?,
            tags: all("--tag", &arguments.tag)?,
        })
    }
}

/// Our attribute `data-staticseek-NAME`, or Pagefind's of the same name.
fn marker<'a>(element: ElementRef<'a>, name: &str) -> Option<&'a str> {
    let ours = |attribute: &str| {
        let rest = attribute.strip_prefix("data-").and_then(|rest| {
            ["staticseek-", "static-seek-", "pagefind-"].iter().find_map(|prefix| rest.strip_prefix(prefix))
        });
        rest == Some(name)
    };
    element.value().attrs().find(|(attribute, _)| ours(attribute)).map(|(_, value)| value)
}

/// An attribute. `scraper`'s own look-up interns the name on every call.
fn attribute<'a>(element: ElementRef<'a>, name: &str) -> Option<&'a str> {
    element.value().attrs().find(|&(known, _)| known == name).map(|(_, value)| value)
}

pub(super) fn read(text: &str, file: &str, base_url: &str, rules: &Rules) -> Reading {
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
pub(super) fn fragment(markup: &str, body: &mut Body) {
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

//! What a page says about itself.

use scraper::ElementRef;

use super::Rules;
use super::attributes::{attribute, marker};
use super::content::text_of;
use crate::input::page::{Page, tidy};

/// A refresh that waits longer than this is meant to be read first.
const REDIRECT_SECONDS: f32 = 10.0;

fn named<'a>(elements: &[ElementRef<'a>], name: &'static str) -> impl Iterator<Item = ElementRef<'a>> {
    elements.iter().copied().filter(move |element| element.value().name() == name)
}

/// Each `<meta>`'s name in lower case, and its content.
fn metas<'a>(elements: &[ElementRef<'a>]) -> impl Iterator<Item = (String, &'a str)> {
    named(elements, "meta").filter_map(|meta| {
        let name = ["name", "property", "itemprop", "http-equiv"].into_iter().find_map(|name| attribute(meta, name))?;
        Some((name.to_ascii_lowercase(), attribute(meta, "content")?))
    })
}

/// `file` is in lower case, after a slash.
pub(super) fn reason_to_skip(elements: &[ElementRef], file: &str) -> Option<&'static str> {
    let redirects = |content: &str| {
        content.split_once([';', ',']).is_some_and(|(delay, _)| delay.trim().parse().unwrap_or(0.0) <= REDIRECT_SECONDS)
    };
    let forbids = |content: &str| {
        content.split([',', ' ']).any(|rule| rule.eq_ignore_ascii_case("noindex") || rule.eq_ignore_ascii_case("none"))
    };
    // To a parser that assumes scripts, as Zola's redirects do, the inside of <noscript> is text.
    let scripted_redirect = || {
        named(elements, "noscript")
            .any(|fallback| fallback.text().any(|text| text.contains("http-equiv=\"refresh\" content=\"0")))
    };
    let from_sphinx = || {
        named(elements, "script")
            .any(|script| attribute(script, "src").is_some_and(|src| src.contains("documentation_options.js")))
    };
    if metas(elements).any(|(name, content)| name == "refresh" && redirects(content))
        || (elements.len() < 30 && scripted_redirect())
    {
        Some("redirect")
    } else if metas(elements).any(|(name, content)| name == "robots" && forbids(content)) {
        Some("noindex")
    } else if elements
        .iter()
        .any(|&element| matches!(element.value().name(), "html" | "body") && marker(element, "ignore").is_some())
    {
        Some("marked to be ignored")
    } else if ["/genindex.html", "/py-modindex.html", "/search.html"].iter().any(|end| file.ends_with(end))
        && from_sphinx()
    {
        Some("generated index")
    } else {
        None
    }
}

pub(super) fn window_title(elements: &[ElementRef]) -> String {
    named(elements, "title").next().map(|title| tidy(&title.text().collect::<String>())).unwrap_or_default()
}

fn value(element: ElementRef, rules: &Rules) -> String {
    attribute(element, "content")
        .or_else(|| attribute(element, "datetime"))
        .map_or_else(|| text_of(element, rules), str::to_owned)
}

/// What selectors and attributes ask for, which comes before anything else.
pub(super) fn explicit(elements: &[ElementRef], rules: &Rules, page: &mut Page) {
    let key = |page: &mut Page, name: &str, value: &str| {
        if name == "tags" {
            page.add(name, value)
        } else {
            page.offer(name, value)
        }
        page.extra_keys.push(name.to_owned());
    };
    for (name, selector) in &rules.meta {
        elements
            .iter()
            .filter(|element| selector.matches(element))
            .for_each(|&element| key(page, name, &value(element, rules)));
    }
    for &element in elements {
        match marker(element, "tag")
            .or_else(|| rules.tags.iter().any(|selector| selector.matches(&element)).then_some(""))
        {
            Some("") => page.add("tags", &value(element, rules)),
            Some(tags) => tags.split(',').for_each(|tag| page.add("tags", tag)),
            None => {}
        }
        for (name, value) in marker(element, "meta").map(|list| entries(element, list, rules)).unwrap_or_default() {
            key(page, name, &value);
        }
        for (name, value) in marker(element, "filter").map(|list| entries(element, list, rules)).unwrap_or_default() {
            let name = if name == "tag" { "tags" } else { name };
            page.add(name, &value);
            page.extra_filters.extend((!["tags", "section", "lang"].contains(&name)).then(|| name.to_owned()));
        }
    }
}

/// A list of `name` (the element's text), `name[attribute]`, and last of all `name:value`.
fn entries<'a>(element: ElementRef, list: &'a str, rules: &Rules) -> Vec<(&'a str, String)> {
    let (names, literal) = list.split_once(':').map_or((list, None), |(names, value)| (names, Some(value)));
    let mut names: Vec<&str> = names.split(',').map(str::trim).collect();
    let last = literal.and_then(|value| Some((names.pop()?, value.to_owned())));
    let read = |name: &'a str| match name.strip_suffix(']').and_then(|name| name.split_once('[')) {
        Some((name, from)) => (name, attribute(element, from).unwrap_or_default().to_owned()),
        None => (name, value(element, rules)),
    };
    names.into_iter().map(read).chain(last).filter(|(name, _)| !name.is_empty()).collect()
}

/// What generators write unasked.
pub(super) fn usual(elements: &[ElementRef], roots: &[ElementRef], page: &mut Page) {
    for (name, content) in metas(elements) {
        match name.as_str() {
            "og:title" => page.offer("title", content),
            "description" | "og:description" => page.offer("description", content),
            "article:published_time" | "date" | "datepublished" | "dc.date" | "dcterms.date" => {
                page.offer("date", content)
            }
            "article:section" => page.offer("section", content),
            "article:tag" => page.add("tags", content),
            "keywords" => content.split(',').for_each(|tag| page.add("tags", tag)),
            _ => {}
        }
    }
    page.offer("title", &window_title(elements));
    page.offer(
        "title",
        &named(elements, "h1").next().map(|heading| text_of(heading, &Rules::default())).unwrap_or_default(),
    );
    page.offer(
        "lang",
        attribute(elements[0], "lang").or_else(|| attribute(elements[0], "xml:lang")).unwrap_or_default(),
    );
    let in_content =
        |element: &ElementRef| element.ancestors().any(|outer| roots.iter().any(|root| root.id() == outer.id()));
    page.offer(
        "date",
        named(elements, "time")
            .filter(in_content)
            .find_map(|time| attribute(time, "datetime").filter(|date| date.contains('-')))
            .unwrap_or_default(),
    );
    for link in named(elements, "a")
        .filter(|&link| attribute(link, "rel").is_some_and(|rel| rel.split(' ').any(|kind| kind == "tag")))
        .filter(in_content)
    {
        page.add("tags", text_of(link, &Rules::default()).trim_start_matches('#'));
    }
}

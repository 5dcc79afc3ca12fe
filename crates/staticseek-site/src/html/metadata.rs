//! What a page says about itself.

use scraper::ElementRef;

use super::Rules;
use super::attributes::{around, attribute, classes, has_class, marker, name};
use super::text::text_of;
use crate::body::tidy;
use crate::page::Page;
use crate::url;

/// A refresh that waits longer than this is meant to be read first.
const REDIRECT_SECONDS: f32 = 10.0;

pub(super) fn named<'a>(elements: &[ElementRef<'a>], name: &'static str) -> impl Iterator<Item = ElementRef<'a>> {
    elements.iter().copied().filter(move |element| element.value().name() == name)
}

/// Each `<meta>`'s name in lower case, and its content.
fn metas<'a>(elements: &[ElementRef<'a>]) -> impl Iterator<Item = (String, &'a str)> {
    named(elements, "meta").filter_map(|meta| {
        let name = ["name", "property", "itemprop", "http-equiv"].into_iter().find_map(|name| attribute(meta, name))?;
        Some((name.to_ascii_lowercase(), attribute(meta, "content")?))
    })
}

/// The program that wrote the page, in lower case.
pub(super) fn generator(elements: &[ElementRef]) -> String {
    metas(elements).find(|(name, _)| name == "generator").map(|(_, content)| content.to_lowercase()).unwrap_or_default()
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
    } else if is_sphinx_index(elements, file) {
        Some("generated index")
    } else {
        None
    }
}

fn is_sphinx_index(elements: &[ElementRef], file: &str) -> bool {
    let has_script = |wanted: &str| {
        named(elements, "script").any(|script| attribute(script, "src").is_some_and(|src| src.contains(wanted)))
    };
    let file = file.trim_end_matches(".html").trim_end_matches("/index");
    let name = file.rsplit('/').next().unwrap_or(file);
    // A manual may well have a page of its own that is called "search".
    let is_index =
        name.starts_with("genindex") || name.ends_with("-modindex") || (name == "search" && has_script("searchtools"));
    is_index && has_script("documentation_options")
}

/// The path that the page says is its own.
pub(super) fn canonical(elements: &[ElementRef], page: &Page) -> Option<String> {
    let link = named(elements, "link")
        .find(|&link| attribute(link, "rel").is_some_and(|rel| rel.eq_ignore_ascii_case("canonical")))?;
    let href = attribute(link, "href")?.trim();
    url::resolve(&page.path, url::path_of(href).unwrap_or(href)).map(|(path, _)| path)
}

pub(super) fn window_title(elements: &[ElementRef]) -> String {
    named(elements, "title").next().map(|title| tidy(&title.text().collect::<String>())).unwrap_or_default()
}

/// What generators write unasked.
pub(super) fn usual<'a>(elements: &[ElementRef<'a>], roots: &[ElementRef], rules: &Rules, page: &mut Page) {
    // Javadoc lists every member as a keyword, and describes a page by its path.
    let is_javadoc = generator(elements).starts_with("javadoc");
    for (name, content) in metas(elements) {
        match name.as_str() {
            "keywords" | "description" if is_javadoc => {}
            "author" | "article:author" | "dc.creator" | "citation_author" if !content.contains("://") => {
                page.add("authors", content)
            }
            "news_keywords" => page.add("keywords", content),
            "docsearch:version" | "docusaurus_version" => page.declared_version = Some(tidy(content)),
            "og:title" => page.offer("title", content),
            "description" | "og:description" => page.offer("description", content),
            "article:published_time" | "date" | "datepublished" | "dc.date" | "dcterms.date" => {
                page.offer("date", content)
            }
            "article:section" => page.offer("section", content),
            "article:tag" | "keywords" => page.add_tags(content),
            _ => {}
        }
    }
    page.offer("title", &page.window_title.clone());
    page.offer(
        "title",
        &named(elements, "h1")
            .find(|&heading| !has_class(heading, &["sr-only"]) && !rules.keeps_out(heading))
            .map(|heading| text_of(heading, rules))
            .unwrap_or_default(),
    );
    let language = |element: ElementRef<'a>| attribute(element, "lang").or_else(|| attribute(element, "xml:lang"));
    page.offer("lang", elements.first().and_then(|&html| language(html)).unwrap_or_default());

    let in_content = |element: &ElementRef| {
        around(*element).any(|outer| roots.iter().take(8).any(|&root| root == outer)) && !rules.keeps_out(*element)
    };
    if !page.fields.contains_key("date") {
        let mut times = named(elements, "time").filter(in_content);
        page.offer(
            "date",
            times.find_map(|time| attribute(time, "datetime").filter(|date| date.contains('-'))).unwrap_or_default(),
        );
        page.from_content.push("date");
    }
    if !page.fields.contains_key("tags") {
        page.from_content.push("tags");
    }
    for tag in elements.iter().filter(|&&element| is_tag(element)).filter(|element| in_content(element)) {
        // What follows the name in an element of its own is a count.
        let text = tag.text().map(str::trim).find(|text| text.contains(char::is_alphanumeric));
        page.add("tags", text.unwrap_or_default().trim_start_matches('#'));
    }
}

fn is_tag(element: ElementRef) -> bool {
    let by_relation =
        name(element) == "a" && attribute(element, "rel").is_some_and(|rel| rel.split(' ').any(|kind| kind == "tag"));
    by_relation || classes(element).any(|class| class == "md-tag")
}

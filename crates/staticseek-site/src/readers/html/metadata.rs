//! Takes a page's elements, and gives the page the fields that they state, such as its description,
//! date and tags.

use scraper::ElementRef;
use serde_json::Value;
use staticseek_core::date::{is_date, parse_date};

use super::Rules;
use super::attributes::{around, attribute, classes, name, named};
use super::linked_data::{article_date, product_codes};
use super::position::{is_main, zone};
use super::text::text_of;
use crate::page::{Draft, Zone};
use crate::words::tidy;

/// Each `<meta>`'s name in lower case, and its content.
pub(super) fn metas<'a>(elements: &[ElementRef<'a>]) -> impl Iterator<Item = (String, &'a str)> {
    named(elements, "meta").filter_map(|meta| {
        let name = ["name", "property", "itemprop", "http-equiv"]
            .into_iter()
            .find_map(|name| attribute(meta, name))?;
        Some((name.to_ascii_lowercase(), attribute(meta, "content")?))
    })
}

/// The program that wrote the page, in lower case.
pub(super) fn generator(elements: &[ElementRef]) -> String {
    metas(elements)
        .find(|(name, _)| name == "generator")
        .map(|(_, content)| content.to_lowercase())
        .unwrap_or_default()
}

pub(super) fn window_title(elements: &[ElementRef]) -> String {
    named(elements, "title")
        .next()
        .map(|title| tidy(&title.text().collect::<String>()))
        .unwrap_or_default()
}

/// What generators write unasked.
pub(super) fn read_head<'a>(elements: &[ElementRef<'a>], linked_data: &[Value], page: &mut Draft) {
    // Javadoc lists every member as a keyword, and describes a page by its path.
    let is_javadoc = generator(elements).starts_with("javadoc");
    for (name, content) in metas(elements) {
        match name.as_str() {
            "keywords" | "description" if is_javadoc => {}
            "author" | "article:author" | "dc.creator" | "citation_author"
                if !content.contains("://") =>
            {
                page.fields.add("authors", content)
            }
            "news_keywords" => page.fields.add("keywords", content),
            "docsearch:version" | "docusaurus_version" => page.stated.version = Some(tidy(content)),
            "og:title" => page.head.social_title = tidy(content),
            "og:site_name" => page.head.site_name = tidy(content),
            "description" | "og:description" => page.fields.offer("description", content),
            "article:published_time" | "date" | "datepublished" | "dc.date" | "dcterms.date" => {
                page.fields.offer("date", content)
            }
            "article:section" => page.fields.offer("section", content),
            "article:tag" => page.fields.add_tags(content),
            "keywords" => page.head.keywords = content.to_owned(),
            _ => {}
        }
    }
    let date = linked_data.iter().find_map(article_date);
    page.fields.offer(
        "date",
        date.filter(|date| parse_date(date).is_some())
            .unwrap_or_default(),
    );
    linked_data
        .iter()
        .flat_map(product_codes)
        .for_each(|code| page.fields.add("keywords", &code));
    let language = |element: ElementRef<'a>| {
        attribute(element, "lang").or_else(|| attribute(element, "xml:lang"))
    };
    page.fields.offer(
        "lang",
        elements
            .first()
            .and_then(|&html| language(html))
            .unwrap_or_default(),
    );
}

/// The date and the tags that the content shows. `chosen` is what the owner has said that the content is.
pub(super) fn read_content(
    elements: &[ElementRef],
    chosen: &[ElementRef],
    rules: &Rules,
    page: &mut Draft,
) {
    let has_main = elements.iter().any(|&element| is_main(element));
    let in_content = |&element: &ElementRef| {
        let is_within = if !chosen.is_empty() {
            around(element).any(|outer| chosen.iter().take(8).any(|&root| root == outer))
        } else if has_main {
            around(element).any(is_main)
        } else {
            around(element).any(|outer| name(outer) == "article")
                || around(element).all(|outer| zone(outer) != Some(Zone::Beside))
        };
        is_within && !rules.keeps_out(element)
    };
    if !page.fields.has("date") {
        let date = |time: ElementRef| match attribute(time, "datetime") {
            Some(date) => date.contains('-').then(|| date.to_owned()),
            None => Some(text_of(time, rules))
                .filter(|text| is_date(text) && parse_date(text).is_some()),
        };
        page.fields.offer(
            "date",
            &named(elements, "time")
                .filter(in_content)
                .find_map(date)
                .unwrap_or_default(),
        );
        page.stated.from_content.push("date");
    }
    if !page.fields.has("tags") && page.head.keywords.is_empty() {
        page.stated.from_content.push("tags");
    }
    for tag in elements
        .iter()
        .filter(|&&element| is_tag(element))
        .filter(|element| in_content(element))
    {
        // What follows the name in an element of its own is a count.
        let text = tag
            .text()
            .map(str::trim)
            .find(|text| text.contains(char::is_alphanumeric));
        page.fields
            .add("tags", text.unwrap_or_default().trim_start_matches('#'));
    }
}

fn is_tag(element: ElementRef) -> bool {
    let by_relation = name(element) == "a"
        && attribute(element, "rel").is_some_and(|rel| rel.split(' ').any(|kind| kind == "tag"));
    by_relation || classes(element).any(|class| class == "md-tag")
}

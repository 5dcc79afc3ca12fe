//! Takes a page's elements, and gives the page the fields that they state, such as its description,
//! date and tags.

use std::cell::LazyCell;

use scraper::ElementRef;
use serde_json::Value;
use staticseek_core::date::{is_date, parse_date};

use super::Rules;
use super::attributes::{around, attribute, has_class, has_relation, is_in, name, named};
use super::linked_data::{article_date, event_date};
use super::position::{is_main, zone};
use super::text::text_of;
use crate::page::{Draft, Zone};
use crate::words::tidy;

/// Each `<meta>`'s name in lower case, and its content.
pub(super) fn metas<'a>(elements: &[ElementRef<'a>]) -> impl Iterator<Item = (String, &'a str)> {
    named(elements, "meta").filter_map(|meta| {
        let names = ["name", "property", "itemprop", "http-equiv"];
        let name = names.into_iter().find_map(|name| attribute(meta, name))?;
        Some((name.to_ascii_lowercase(), attribute(meta, "content")?))
    })
}

/// The program that wrote the page, in lower case.
pub(super) fn generator(elements: &[ElementRef]) -> String {
    let found = metas(elements).find(|(name, _)| name == "generator");
    found.unwrap_or_default().1.to_lowercase()
}

/// What generators write unasked.
pub(super) fn read_head(elements: &[ElementRef], linked_data: &[Value], page: &mut Draft) {
    let title = named(elements, "title").take(1).flat_map(|it| it.text());
    page.head.window_title = tidy(&String::from_iter(title));
    // Javadoc lists every member as a keyword, and describes a page by its path.
    let is_javadoc = generator(elements).starts_with("javadoc");
    // The day of an event matters more than the day on which it was announced.
    offer_date(event_date(linked_data), page);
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
            "og:image" => drop(page.stated.social_picture.get_or_insert(tidy(content))),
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
    offer_date(article_date(linked_data), page);
    let language = |html| attribute(html, "lang").or(attribute(html, "xml:lang"));
    let language = named(elements, "html").find_map(language);
    page.fields.offer("lang", language.unwrap_or_default());
}

fn offer_date(date: Option<&str>, page: &mut Draft) {
    let date = date.filter(|date| parse_date(date).is_some());
    page.fields.offer("date", date.unwrap_or_default());
}

/// The date and the tags that the content shows. `chosen` is what the owner has said that the content is.
pub(super) fn read_content(
    elements: &[ElementRef],
    chosen: &[ElementRef],
    rules: &Rules,
    page: &mut Draft,
) {
    let has_main = LazyCell::new(|| elements.iter().any(|&element| is_main(element)));
    let in_content = |&element: &ElementRef| {
        let is_within = if !chosen.is_empty() {
            around(element).any(|outer| chosen.iter().take(8).any(|&root| root == outer))
        } else if *has_main {
            around(element).any(is_main)
        } else {
            is_in(element, &["article"])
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
        let date = named(elements, "time").filter(in_content).find_map(date);
        page.fields.offer("date", &date.unwrap_or_default());
        page.stated.from_content.push("date");
    }
    if !page.fields.has("tags") && page.head.keywords.is_empty() {
        page.stated.from_content.push("tags");
    }
    let is_tag = |it| (name(it) == "a" && has_relation(it, "tag")) || has_class(it, &["md-tag"]);
    for tag in elements.iter().filter(|&&it| is_tag(it) && in_content(&it)) {
        // What follows the name in an element of its own is a count.
        let text = tag.text().find(|text| text.contains(char::is_alphanumeric));
        let text = text.unwrap_or_default().trim().trim_start_matches('#');
        page.fields.add("tags", text);
    }
}

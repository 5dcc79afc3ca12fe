//! Takes the elements that the owner has marked, and gives the page the fields that they ask for. A
//! mark is one of our attributes, one of Pagefind's, or a selector. It overrules anything else.

use scraper::ElementRef;

use super::Rules;
use super::attributes::{PAGEFIND, attribute, attributes, marker_name};
use super::text::text_of;
use crate::limits;
use crate::page::{self, Draft};

pub(super) fn read(elements: &[ElementRef], rules: &Rules, page: &mut Draft) {
    for (name, selector) in &rules.meta {
        for &element in elements.iter().filter(|element| selector.matches(element)) {
            let (name, mut value) = named_value(element, name, rules);
            // As in `cover=img[src]`: an element that has no text can only be meant for its attribute.
            if value.is_empty() {
                value = named_value(element, &selector.text, rules).1;
            }
            add_metadata(page, name, &value);
        }
    }
    let mut defaults = Vec::new();
    for &element in elements {
        if rules.tags.iter().any(|selector| selector.matches(&element)) {
            page.fields.add("tags", &value(element, rules));
        }
        for (attribute, list) in attributes(element) {
            let entries = || entries(element, list, rules);
            match marker_name(attribute) {
                Some("tag") if list.is_empty() => page.fields.add("tags", &value(element, rules)),
                Some("tag") => page.fields.add_tags(list),
                Some("meta") => entries().for_each(|(name, it)| add_metadata(page, name, &it)),
                Some("filter") => entries().for_each(|(name, it)| add_filter(page, name, it)),
                Some("default-meta") => defaults.extend(entries()),
                Some("sort") => page
                    .asked
                    .sorts
                    .extend(entries().map(|(name, it)| (name.into(), it))),
                Some("weight") => page.notices.extend(weight(element).and_then(Result::err)),
                Some("body" | "ignore" | "index-attrs") | None => {}
                Some(_) => page
                    .notices
                    .push(format!("the attribute {attribute} is not honoured")),
            }
        }
    }
    // These hold where nothing else has given a value. A title waits until the page's headings have been judged.
    for (name, value) in defaults {
        if name == "title" {
            page.head.default_title = value;
        } else if !page.fields.has(name) {
            add_metadata(page, name, &value);
        }
    }
}

/// What an element's text counts for, or what is wrong with that. Pagefind's scale is quadratic, and ends at 10.
pub(super) fn weight(element: ElementRef) -> Option<Result<f32, String>> {
    let is_weight = |(attribute, _): &(&str, &str)| marker_name(attribute) == Some("weight");
    let (attribute, text) = attributes(element).find(is_weight)?;
    Some(match page::weight(text) {
        None => Err(format!(
            "{attribute}=\"{text}\" is not a number from 0 to 600"
        )),
        Some(weight) if attribute.starts_with(PAGEFIND) => Ok(weight.min(10.0).powi(2)),
        Some(weight) => Ok(weight),
    })
}

fn add_metadata(page: &mut Draft, name: &str, value: &str) {
    if name == "tags" {
        page.fields.add_tags(value);
    } else {
        page.fields.offer(name, value);
    }
    page.asked.keys.push(name.to_owned());
    let is_address = !value.contains(' ') && value.contains('/');
    if !is_address && !["url", "date", "lang", "image"].contains(&name) {
        page.asked.targets.push(name.to_owned());
    }
}

fn add_filter(page: &mut Draft, name: &str, value: String) {
    if matches!(name, "tag" | "tags") {
        return page.fields.add("tags", &value);
    }
    let values = page.asked.filters.entry(name.to_owned()).or_default();
    if !value.is_empty() && values.len() < limits::VALUES && !values.contains(&value) {
        values.push(value);
    }
}

fn value(element: ElementRef, rules: &Rules) -> String {
    let stated = attribute(element, "content").or(attribute(element, "datetime"));
    stated.map_or_else(|| text_of(element, rules), str::to_owned)
}

/// `name` stands for the element's text, and `name[attribute]` for that attribute.
fn named_value<'a>(element: ElementRef, name: &'a str, rules: &Rules) -> (&'a str, String) {
    match name.strip_suffix(']').and_then(|it| it.rsplit_once('[')) {
        Some((name, from)) => (name, attribute(element, from).unwrap_or("").to_owned()),
        None => (name, value(element, rules)),
    }
}

/// A list of such names, and last of all `name:value`.
fn entries<'a>(
    element: ElementRef,
    list: &'a str,
    rules: &Rules,
) -> impl Iterator<Item = (&'a str, String)> {
    let (names, literal) = list.split_once(':').unzip();
    let mut names = Vec::from_iter(names.unwrap_or(list).split(',').map(str::trim));
    let last = literal.and_then(|value| Some((names.pop()?, value.to_owned())));
    let read = move |name| named_value(element, name, rules);
    let all = names.into_iter().map(read).chain(last);
    all.filter(|(name, _)| !name.is_empty())
}

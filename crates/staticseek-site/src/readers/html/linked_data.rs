//! Takes a page's JSON-LD, and gives its breadcrumb and its date.

use scraper::ElementRef;
use serde_json::Value;

use super::attributes::{attribute, named};
use crate::page::items;

/// Each script that is valid.
pub(super) fn read(elements: &[ElementRef]) -> Vec<Value> {
    let is_data = |&script: &ElementRef| attribute(script, "type") == Some("application/ld+json");
    let parse = |script: ElementRef| serde_json::from_str(&String::from_iter(script.text())).ok();
    let scripts = named(elements, "script").filter(is_data);
    scripts.filter_map(parse).collect()
}

/// A thing may have one type, or a list of them.
fn types(thing: &Value) -> impl Iterator<Item = &str> {
    let names = items(&thing["@type"]).iter().filter_map(Value::as_str);
    names.map(|name| name.rsplit(['/', ':']).next().unwrap_or(name))
}

pub(super) fn has_type(thing: &Value, wanted: &[&str]) -> bool {
    types(thing).any(|name| wanted.contains(&name))
}

pub(super) fn breadcrumb_list(value: &Value) -> Option<&Vec<Value>> {
    match value {
        _ if has_type(value, &["BreadcrumbList"]) => value["itemListElement"].as_array(),
        Value::Array(items) => items.iter().find_map(breadcrumb_list),
        Value::Object(members) => members.values().find_map(breadcrumb_list),
        _ => None,
    }
}

/// When the page's article was published. Some tools date every page, but an "About us" does not grow old.
pub(super) fn article_date(scripts: &[Value]) -> Option<&str> {
    let is_article = |thing: &&Value| has_type(thing, &["Article", "BlogPosting", "NewsArticle"]);
    things(scripts)
        .filter(is_article)
        .find_map(|it| it["datePublished"].as_str())
}

/// When the page's event starts. A page that has several is a list of them.
pub(super) fn event_date(scripts: &[Value]) -> Option<&str> {
    // There is a type for each kind, such as `MusicEvent`.
    let is_event =
        |thing: &&Value| types(thing).any(|it| it.ends_with("Event") || it == "Festival");
    match Vec::from_iter(things(scripts).filter(is_event))[..] {
        [event] => event["startDate"].as_str(),
        _ => None,
    }
}

/// What the scripts are about, and not what those things refer to.
pub(super) fn things(scripts: &[Value]) -> impl Iterator<Item = &Value> {
    let outermost = scripts.iter().flat_map(items);
    outermost.flat_map(|thing| items(thing.get("@graph").unwrap_or(thing)))
}

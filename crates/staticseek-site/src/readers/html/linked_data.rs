//! Takes a page's JSON-LD, and gives its breadcrumb, its date, and its product's codes and whether that is still sold.

use scraper::ElementRef;
use serde_json::Value;

use super::attributes::{attribute, named};
use crate::page::items;

/// The members of a product or an offer that a customer may type.
const CODES: [&str; 8] = [
    "sku", "mpn", "isbn", "gtin", "gtin8", "gtin12", "gtin13", "gtin14",
];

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

fn has_type(thing: &Value, wanted: &[&str]) -> bool {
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

/// Whether every offer of the page's product says that it is no longer sold. What is out of stock may come back.
pub(super) fn is_withdrawn(scripts: &[Value]) -> bool {
    let products = things(scripts).filter(|thing| has_type(thing, &["Product"]));
    let offers = products.flat_map(|product| items(&product["offers"]));
    let stock = Vec::from_iter(offers.filter_map(|offer| offer["availability"].as_str()));
    !stock.is_empty() && stock.iter().all(|it| it.ends_with("Discontinued"))
}

/// What the scripts are about, and not what those things refer to.
fn things(scripts: &[Value]) -> impl Iterator<Item = &Value> {
    let outermost = scripts.iter().flat_map(items);
    outermost.flat_map(|thing| items(thing.get("@graph").unwrap_or(thing)))
}

/// The codes of the page's product and its variants; not those of products that it only lists or recommends.
pub(super) fn product_codes(value: &Value) -> Vec<String> {
    let text = |code: &Value| Some(code.as_u64()?.to_string());
    let mut codes = Vec::new();
    for thing in items(value).iter().filter(|it| it.is_object()) {
        let own = CODES.iter().map(|&name| &thing[name]);
        codes.extend(own.filter_map(|it| it.as_str().map(str::to_owned).or(text(it))));
        for part in ["@graph", "mainEntity", "offers", "hasVariant"] {
            codes.append(&mut product_codes(&thing[part]));
        }
    }
    codes
}

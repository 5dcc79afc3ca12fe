//! Takes a page's JSON-LD, and gives its breadcrumb, its date and its product's codes.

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
fn has_type(thing: &Value, wanted: &[&str]) -> bool {
    let mut types = items(&thing["@type"]).iter().filter_map(Value::as_str);
    types.any(|name| wanted.contains(&name.rsplit(['/', ':']).next().unwrap_or(name)))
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
pub(super) fn article_date(value: &Value) -> Option<&str> {
    let is_article = has_type(value, &["Article", "BlogPosting", "NewsArticle"]);
    match value {
        _ if is_article => value["datePublished"].as_str(),
        Value::Array(items) => items.iter().find_map(article_date),
        _ => value.get("@graph").and_then(article_date),
    }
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

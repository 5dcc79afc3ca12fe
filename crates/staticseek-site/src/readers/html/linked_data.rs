//! Takes a page's JSON-LD, and gives its breadcrumb, its date and its product's codes.

use scraper::ElementRef;
use serde_json::Value;

use super::attributes::{attribute, named};

/// The members of a product or an offer that a customer may type.
const CODES: [&str; 8] = [
    "sku", "mpn", "isbn", "gtin", "gtin8", "gtin12", "gtin13", "gtin14",
];

/// Each script that is valid.
pub(super) fn read(elements: &[ElementRef]) -> Vec<Value> {
    let scripts = named(elements, "script")
        .filter(|&script| attribute(script, "type") == Some("application/ld+json"));
    scripts
        .filter_map(|script| serde_json::from_str(&script.text().collect::<String>()).ok())
        .collect()
}

/// A thing may have one type, or a list of them.
fn has_type(thing: &Value, wanted: &str) -> bool {
    let types = thing["@type"]
        .as_array()
        .map_or(std::slice::from_ref(&thing["@type"]), Vec::as_slice);
    types
        .iter()
        .filter_map(Value::as_str)
        .any(|name| name.rsplit(['/', ':']).next() == Some(wanted))
}

pub(super) fn breadcrumb_list(value: &Value) -> Option<&Vec<Value>> {
    match value {
        _ if has_type(value, "BreadcrumbList") => value["itemListElement"].as_array(),
        Value::Array(items) => items.iter().find_map(breadcrumb_list),
        Value::Object(members) => members.values().find_map(breadcrumb_list),
        _ => None,
    }
}

/// When the page's article was published. Some tools date every page, but an "About us" does not grow old.
pub(super) fn article_date(value: &Value) -> Option<&str> {
    let is_article = ["Article", "BlogPosting", "NewsArticle"]
        .iter()
        .any(|name| has_type(value, name));
    match value {
        _ if is_article => value["datePublished"].as_str(),
        Value::Array(items) => items.iter().find_map(article_date),
        _ => value.get("@graph").and_then(article_date),
    }
}

/// The codes of the page's product and its variants; not those of products that it only lists or recommends.
pub(super) fn product_codes(value: &Value) -> Vec<String> {
    if let Value::Array(items) = value {
        return items.iter().flat_map(product_codes).collect();
    }
    let Value::Object(members) = value else {
        return Vec::new();
    };
    let text = |code: &Value| {
        code.as_str()
            .map(str::to_owned)
            .or_else(|| code.as_u64().map(|number| number.to_string()))
    };
    let own = CODES.iter().filter_map(|&name| text(members.get(name)?));
    let parts = ["@graph", "mainEntity", "offers", "hasVariant"]
        .into_iter()
        .filter_map(|name| members.get(name));
    own.chain(parts.flat_map(product_codes)).collect()
}

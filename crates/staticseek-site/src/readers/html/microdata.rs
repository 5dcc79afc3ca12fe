//! Takes a page's elements, and gives the products that they describe in microdata, as JSON-LD would have them.

use scraper::ElementRef;
use serde_json::{Map, Value};

use super::Rules;
use super::attributes::{attribute, name};
use super::text::text_of;

/// Deeper than any shop nests a price.
const DEEPEST: usize = 40;

/// Not those that are a member of another thing, as the items of a list are.
pub(super) fn products(elements: &[ElementRef], rules: &Rules) -> Vec<Value> {
    let is_product = |&&element: &&ElementRef| {
        attribute(element, "itemtype").is_some_and(|kind| kind.contains("schema.org/Product"))
            && attribute(element, "itemprop").is_none_or(|name| name == "mainEntity")
            && !rules.keeps_out(element)
    };
    let products = elements.iter().filter(is_product);
    products.map(|&it| thing(it, rules, DEEPEST)).collect()
}

fn thing(element: ElementRef, rules: &Rules, depth: usize) -> Value {
    let mut members = Map::new();
    members.insert("@type".into(), attribute(element, "itemtype").into());
    add_members(element, rules, depth, &mut members);
    members.into()
}

fn add_members(parent: ElementRef, rules: &Rules, depth: usize, members: &mut Map<String, Value>) {
    for child in parent
        .child_elements()
        .filter(|&it| depth > 0 && !rules.excludes(it))
    {
        let is_thing = attribute(child, "itemscope").is_some();
        for name in attribute(child, "itemprop")
            .unwrap_or_default()
            .split_whitespace()
        {
            let value = if is_thing {
                thing(child, rules, depth - 1)
            } else {
                text(child, rules).into()
            };
            match members.get_mut(name) {
                Some(Value::Array(things)) if is_thing => things.push(value),
                Some(_) => {}
                None if is_thing => drop(members.insert(name.into(), vec![value].into())),
                None => drop(members.insert(name.into(), value)),
            }
            // A thing is read once, however many names it has.
            if is_thing {
                break;
            }
        }
        if !is_thing {
            add_members(child, rules, depth - 1, members);
        }
    }
}

fn text(element: ElementRef, rules: &Rules) -> String {
    let address = match name(element) {
        "img" => attribute(element, "src"),
        "link" => attribute(element, "href"),
        _ => None,
    };
    let stated = attribute(element, "content").or(address);
    stated.map_or_else(|| text_of(element, rules), str::to_owned)
}

//! Takes a page's elements and its JSON-LD, and gives its breadcrumb.

use scraper::ElementRef;
use serde_json::Value;

use super::Rules;
use super::attributes::{attribute, attributes, holds, inside, name};
use super::linked_data::breadcrumb_list;
use super::text::text_of;
use crate::page::Crumb;
use crate::url::Base;
use crate::words::tidy;

const MOST_CRUMBS: usize = 8;
const LONGEST_TITLE: usize = 120;
/// Themes draw these between the steps.
const SEPARATORS: [char; 8] = [' ', '»', '›', '>', '/', '→', '·', '|'];

pub(super) fn read(
    elements: &[ElementRef],
    linked_data: &[Value],
    rules: &Rules,
    base: &Base,
) -> Vec<Crumb> {
    let crumb = |(title, href): (String, Option<String>)| {
        let href = href.filter(|href| !href.starts_with('#'));
        let target = href.and_then(|href| base.resolve(&href));
        Crumb {
            title: tidy(title.trim_matches(SEPARATORS)),
            path: target.map(|target| target.path),
        }
    };
    let steps = shown(elements, rules).filter(|steps| !steps.is_empty());
    let steps = steps.or_else(|| listed(linked_data)).unwrap_or_default();
    let is_title = |crumb: &Crumb| (1..=LONGEST_TITLE).contains(&crumb.title.len());
    let crumbs = steps.into_iter().map(crumb).filter(is_title);
    crumbs.take(MOST_CRUMBS).collect()
}

/// Each step's text, and its link.
type Steps = Vec<(String, Option<String>)>;

fn shown(elements: &[ElementRef], rules: &Rules) -> Option<Steps> {
    let names_it = |(name, value): (&str, &str)| {
        matches!(name, "class" | "id" | "aria-label" | "itemtype")
            && value.contains("rumb")
            && value.to_lowercase().contains("breadcrumb")
    };
    // A wrapper of the whole page may have a class such as `with-breadcrumbs`.
    let is_trail = |&&element: &&ElementRef| {
        matches!(name(element), "nav" | "ol" | "ul" | "div" | "p")
            && attributes(element).any(names_it)
            && inside(element).nth(100).is_none()
            && !rules.keeps_out(element)
    };
    let trail = *elements.iter().find(is_trail)?;
    let step = if holds(trail, 100, &["li"]) {
        "li"
    } else {
        "a"
    };
    // Read the Docs puts its "Edit" link in the same list.
    let is_step = |&inner: &ElementRef| {
        name(inner) == step
            && !attribute(inner, "class").is_some_and(|class| class.contains("aside"))
            && !rules.keeps_out(inner)
    };
    let link = |step| inside(step).find_map(|inner| attribute(inner, "href"));
    let step = |step| (text_of(step, rules), link(step).map(str::to_owned));
    Some(inside(trail).filter(is_step).map(step).collect())
}

fn listed(linked_data: &[Value]) -> Option<Steps> {
    let mut items = linked_data.iter().find_map(breadcrumb_list)?.clone();
    // A position may be a number or a string.
    items.sort_by_key(|it| {
        it["position"]
            .to_string()
            .trim_matches('"')
            .parse::<u32>()
            .ok()
    });
    let step = |item: &Value| {
        let title = item["name"].as_str().or(item["item"]["name"].as_str())?;
        let link = item["item"].as_str().or(item["item"]["@id"].as_str());
        Some((title.to_owned(), link.map(str::to_owned)))
    };
    Some(items.iter().filter_map(step).collect())
}

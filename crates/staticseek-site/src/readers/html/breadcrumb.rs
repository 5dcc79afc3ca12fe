//! Takes a page's elements and its JSON-LD, and gives it its breadcrumb.

use scraper::ElementRef;
use serde_json::Value;

use super::Rules;
use super::attributes::{attribute, attributes, holds, inside, name};
use super::linked_data::breadcrumb_list;
use super::text::text_of;
use crate::page::{Crumb, Draft};
use crate::url::{Base, address};
use crate::words::tidy;

const MOST_CRUMBS: usize = 8;
const LONGEST_TITLE: usize = 120;
/// Themes draw these between the steps.
const SEPARATORS: [char; 8] = [' ', '»', '›', '>', '/', '→', '·', '|'];
/// Those that lead from one thing down to another. A menu has the rest.
const ARROWS: [char; 5] = ['»', '›', '>', '/', '→'];
/// The most bytes before a trail's first link, as in "You are here:".
const LONGEST_LEAD: usize = 30;
/// How many elements a trail may stand above the title. A product's gallery may come between.
const REACH: usize = 100;

pub(super) fn read(
    elements: &[ElementRef],
    linked_data: &[Value],
    rules: &Rules,
    base: &Base,
    page: &mut Draft,
) {
    let crumb = |(title, href): (String, Option<String>)| {
        let href = href.filter(|href| !href.starts_with('#'));
        let target = href.and_then(|href| base.resolve(&href));
        Crumb {
            title: tidy(title.trim_matches(SEPARATORS)),
            path: target.map(|target| target.path),
        }
    };
    let steps = shown(elements, rules).filter(|steps| !steps.is_empty());
    let steps = steps.or_else(|| listed(linked_data));
    page.stated.are_crumbs_guessed = steps.is_none();
    let steps = steps
        .or_else(|| plain(elements, rules, base))
        .unwrap_or_default();
    let is_title = |crumb: &Crumb| (1..=LONGEST_TITLE).contains(&crumb.title.len());
    let crumbs = steps.into_iter().map(crumb).filter(is_title);
    page.stated.crumbs = crumbs.take(MOST_CRUMBS).collect();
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

/// The nearest trail above the page's title that is not marked as one.
fn plain(elements: &[ElementRef], rules: &Rules, base: &Base) -> Option<Steps> {
    let title = elements.iter().position(|&it| name(it) == "h1")?;
    let is_small = |&&element: &&ElementRef| {
        matches!(
            name(element),
            "nav" | "ol" | "ul" | "div" | "p" | "span" | "small"
        ) && (2..40).contains(&inside(element).take(41).skip(1).count())
    };
    let mut above = elements[..title].iter().rev().take(REACH).filter(is_small);
    above.find_map(|&it| as_trail(it, base).filter(|_| !rules.keeps_out(it)))
}

/// A trail is links with arrows between them. The first leads to a folder that holds the second.
fn as_trail(element: ElementRef, base: &Base) -> Option<Steps> {
    let links = inside(element).filter_map(|it| Some((it, attribute(it, "href")?)));
    let links = Vec::from_iter(links.filter(|&(it, _)| name(it) == "a"));
    let [(_, first), (_, second), ..] = links[..] else {
        return None;
    };
    let text = String::from_iter(element.text());
    let mut rest = text.as_str();
    let mut steps = Steps::new();
    for &(link, href) in &links {
        let title = String::from_iter(link.text());
        let (between, after) = rest.split_once(title.trim())?;
        let between = between.trim();
        let is_arrow = !between.is_empty() && between.trim_matches(ARROWS).is_empty();
        let is_lead = steps.is_empty() && between.len() <= LONGEST_LEAD;
        (is_lead || is_arrow).then_some(())?;
        steps.push((title, Some(href.to_owned())));
        rest = after;
    }
    // It may end in the page's own title.
    let rest = rest.trim();
    (rest.is_empty() || (rest.starts_with(ARROWS) && rest.len() <= LONGEST_TITLE)).then_some(())?;
    let [first, second] = [base.resolve(first)?, base.resolve(second)?];
    let is_within = address(&second.path).starts_with(address(&first.path));
    (is_within && first.host == second.host && first.path != second.path).then_some(steps)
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

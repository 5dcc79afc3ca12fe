//! The names and values of filters as a visitor reads them: "Getting started" for `getting-started`, "French" for `fr`.

use std::cmp::{Ordering, Reverse};

use js_sys::{Object, Reflect};
use staticseek_core::Version;
use wasm_bindgen::prelude::*;

use crate::strings::Strings;
use crate::{Filter, number, price};

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_namespace = Intl)]
    type DisplayNames;
    #[wasm_bindgen(constructor, catch, js_namespace = Intl)]
    fn new(language: &str, options: &Object) -> Result<DisplayNames, JsValue>;
    #[wasm_bindgen(method, catch)]
    fn of(this: &DisplayNames, code: &str) -> Result<Option<String>, JsValue>;
}

/// Of a filter or a sort field.
pub(super) fn name(field: &str, words: &Strings) -> String {
    let given = words.find(&format!("filter.{field}"));
    given.map_or_else(|| as_title(field), str::to_owned)
}

/// `label` is what the site calls it.
pub(super) fn value(filter: &Filter, label: Option<&str>, words: &Strings) -> String {
    let Filter { name, value } = filter;
    match words.find(&format!("filter.{name}.{value}")).or(label) {
        Some(given) => given.to_owned(),
        None if filter.is_named("lang") => {
            language_name(value, words.language).unwrap_or_else(|| value.clone())
        }
        None if filter.is_named("price") => {
            price_band(value, words).unwrap_or_else(|| value.clone())
        }
        None if filter.is_named("version") => value.clone(),
        None if filter.is_named("section") => as_title(value),
        None => as_words(value),
    }
}

/// The order of two values of one filter. Those that have none of their own are equal.
pub(super) fn compare(a: &Filter, b: &Filter) -> Ordering {
    match a.name.as_str() {
        "version" => version_order(&a.value).cmp(&version_order(&b.value)),
        "price" => price_order(&a.value).cmp(&price_order(&b.value)),
        _ => Ordering::Equal,
    }
}

/// Sorts names such as `stable` first, and then numbers from the newest. `2.0-rc1` is older than `2.0`.
fn version_order(version: &str) -> impl Ord + use<> {
    // An owner's name for one may be such as "Release 2.1".
    Version::parse(version.trim_start_matches(|c: char| !c.is_ascii_digit())).map(Reverse)
}

/// Sorts the cheapest band first. A value that is no band keeps its place.
fn price_order(band: &str) -> impl Ord + use<> {
    let lower = band
        .split_once('-')
        .and_then(|(lower, _)| number::parse(lower));
    // For numbers that are not negative, the bits are in their order.
    lower.map(f64::to_bits)
}

/// "€100 – €200", for `100-200 EUR`.
fn price_band(band: &str, words: &Strings) -> Option<String> {
    let (range, currency) = band.split_once(' ').unwrap_or((band, ""));
    let shown = |amount| price::shown(amount, currency, "stripIfInteger", Some(words.language));
    Some(match range.split_once('-')? {
        (lower, "") => words.fill("price.from", "{n}", &shown(lower)?),
        ("0", upper) => words.fill("price.under", "{n}", &shown(upper)?),
        (lower, upper) => [shown(lower)?, shown(upper)?].join(" – "),
    })
}

/// What the page's language calls another.
fn language_name(tag: &str, page_language: &str) -> Option<String> {
    let options = Object::new();
    Reflect::set(&options, &"type".into(), &"language".into()).ok()?;
    let names = DisplayNames::new(page_language, &options)
        .or_else(|_| DisplayNames::new("en", &options))
        .ok()?;
    names.of(&tag.replace('_', "-")).ok()?
}

/// Text with a capital or a space was written for people to read.
fn is_slug(text: &str) -> bool {
    !text.contains(|c: char| c.is_uppercase() || c == ' ')
}

/// Puts a space for each hyphen or underscore before a word. One before a number stays, as in `utf-8`.
fn as_words(text: &str) -> String {
    if !is_slug(text) {
        return text.to_owned();
    }
    let mut words = String::new();
    for c in text.chars() {
        let follows_joint = words
            .strip_suffix(['-', '_'])
            .is_some_and(|before| before.ends_with(char::is_alphanumeric));
        if follows_joint && c.is_alphabetic() {
            words.pop();
            words.push(' ');
        }
        words.push(c);
    }
    words
}

fn as_title(text: &str) -> String {
    let mut title = as_words(text);
    if let Some(first) = title.get_mut(..1).filter(|_| is_slug(text)) {
        first.make_ascii_uppercase();
    }
    title
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_slugs_are_rewritten() {
        let slugs = [
            "getting-started",
            "2024-annual_report",
            "utf-8",
            "--force",
            "Wi-Fi",
            "iOS",
            "été-chaud",
            "",
        ];
        let titles = [
            "Getting started",
            "2024 annual report",
            "Utf-8",
            "--force",
            "Wi-Fi",
            "iOS",
            "été chaud",
            "",
        ];
        assert_eq!(slugs.map(as_title), titles);
    }

    #[test]
    fn versions_are_newest_first() {
        let mut versions = [
            "v1.9",
            "2.0-rc1",
            "stable",
            "v1.10",
            "2.0",
            "1.x",
            "version-3",
        ];
        versions.sort_by_key(|version| version_order(version));
        assert_eq!(
            versions,
            [
                "stable",
                "version-3",
                "2.0",
                "2.0-rc1",
                "1.x",
                "v1.10",
                "v1.9"
            ]
        );
    }
}

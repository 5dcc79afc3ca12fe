//! Takes the pages, and gives an alias to each that is named by less than its title, or would lose to others on its own.

use rustc_hash::FxHashMap;
use staticseek_core::Section;
use staticseek_core::date::{is_date, is_year, parse_date, year_in};

use super::give;
use crate::page::{Block, Page, hash};
use crate::stages::{About, parts_of_title};
use crate::words;

/// With this weight, an alias is as good as the title.
const AS_TITLE: f32 = 1.0;
const HONORIFICS: [&str; 14] = [
    "cllr",
    "councillor",
    "dr",
    "fr",
    "miss",
    "mr",
    "mrs",
    "ms",
    "pastor",
    "prof",
    "professor",
    "rev",
    "revd",
    "sir",
];

pub(super) fn add(pages: &mut [(&Page, &mut About)]) {
    let latest = latest_of_series(pages);
    for (number, (page, about)) in pages.iter_mut().enumerate() {
        let title = if latest.contains(&number) {
            Some(without_year(page.title()))
        } else if page.lowered.is_some() {
            is_category(page, about).then(|| page.title().to_owned())
        } else {
            name_of_person(page)
        };
        if let Some(title) = title {
            let anchor = String::new();
            give(about, Section { title, anchor }, AS_TITLE);
        }
    }
}

/// For a list: whether the menu leads to it, and it is no archive of dated posts. `tents` wants "Tents", and not one tent.
fn is_category(page: &Page, about: &About) -> bool {
    let is_dated = |block: &Block| block.has_time || is_date(&block.text);
    !about.labels.is_empty() && !page.content().any(is_dated)
}

/// The latest of the pages that have one title but for a year, such as "Fun run 2025", where an older one has no year in
/// its title. That would otherwise come first. A page with no date is never old.
fn latest_of_series(pages: &[(&Page, &mut About)]) -> Vec<usize> {
    let mut series: FxHashMap<u64, Vec<_>> = FxHashMap::default();
    for (number, (page, _)) in pages.iter().enumerate() {
        let date = page.fields.text("date");
        let in_title = words::split(page.title()).find(|word| is_year(word));
        if let Some(year) = in_title.or(date.and_then(year_in)) {
            let name = hash(words::hashes(&without_year(page.title())));
            let when = (year, date.and_then(parse_date));
            series
                .entry(name)
                .or_default()
                .push((when, in_title.is_none(), number));
        }
    }
    let latest = series.values().filter_map(|members| {
        let &(latest, _, number) = members.iter().max()?;
        let has_older = members
            .iter()
            .any(|&(when, is_bare, _)| is_bare && when < latest);
        has_older.then_some(number)
    });
    latest.collect()
}

fn without_year(title: &str) -> String {
    Vec::from_iter(words::split(title).filter(|word| !is_year(word))).join(" ")
}

/// "Ada Lovelace", for a page called "Dr Ada K. Lovelace, FRS". A page with a date is news of someone, and not their own.
fn name_of_person(page: &Page) -> Option<String> {
    let first_part = parts_of_title(page.title())[0].split(',').next()?;
    let is_name = |word: &&str| word.len() > 1 && !HONORIFICS.contains(&&*word.to_lowercase());
    let name = Vec::from_iter(words::split(first_part).filter(is_name));
    let is_capitalised = |word: &&str| word.starts_with(char::is_uppercase);
    let has_honorific = words::split(first_part).count() > name.len();
    let is_person = has_honorific
        || (first_part != page.title() && page.slug() == name.join("-").to_lowercase());
    (is_person
        && matches!(name.len(), 2 | 3)
        && name.iter().all(is_capitalised)
        && !page.fields.has("date"))
    .then(|| name.join(" "))
}

//! Takes the pages, and gives each its language. That is the one that it declares, unless its text
//! is plainly in another.

use rayon::prelude::*;
use rustc_hash::FxHashMap;
use staticseek_core::language;

use crate::block::{Block, Kind};
use crate::page::Page;
use crate::url::address;

/// The most bytes that are looked at.
const SAMPLE: usize = 1500;
/// The fewest characters that tell a language with a script of its own.
const FEWEST_CHARACTERS: usize = 20;

/// `pt` for `pt-BR`.
pub(super) fn primary(tag: &str) -> String {
    tag.split(['-', '_'])
        .next()
        .unwrap_or_default()
        .to_ascii_lowercase()
}

/// Whether a folder of the page is named for a language, as `de` and `pt-BR` are, and `go` and `my-blog` are not.
pub(super) fn is_folder(name: &str, page: &Page) -> bool {
    let (code, region) = name.split_once(['-', '_']).unwrap_or((name, ""));
    if code.len() > 3 || name.len() > "zh-hant-tw".len() || code.is_empty() {
        return false;
    }
    let is_declared = page
        .text("lang")
        .is_some_and(|tag| primary(tag) == primary(code));
    let is_country = region.len() == 2 && region.bytes().all(|byte| byte.is_ascii_uppercase());
    let is_known = language::is_known(code) || matches!(code, "zh" | "ja" | "th");
    let has_plain_region = matches!(region.len(), 0 | 2) || code == "zh";
    is_declared || (code.len() == 2 && (is_country || (is_known && has_plain_region)))
}

/// The folder of a page that is named for a language.
pub(super) fn folder(page: &Page) -> Option<&str> {
    let folders = page.path.rsplit_once('/')?.0;
    folders
        .split('/')
        .take(3)
        .find(|name| is_folder(name, page))
}

/// What the translations of a page have in common.
pub(super) fn path_without_folder(page: &Page) -> String {
    let folder = folder(page);
    let parts = address(&page.path)
        .split('/')
        .filter(|&part| Some(part) != folder);
    parts.collect::<Vec<_>>().join("/")
}

/// The language of the theme around a page, as far as can be told without reading it. It may be empty.
pub(super) fn of_theme(page: &Page) -> String {
    primary(folder(page).or(page.text("lang")).unwrap_or_default())
}

/// The language of some blocks, if that is plain. A doubt is settled in favour of `expected`.
pub(super) fn of_blocks<'a>(
    blocks: impl Iterator<Item = &'a Block>,
    expected: &str,
) -> Option<String> {
    let mut sample = String::new();
    for block in blocks.filter(|block| block.position.kind != Kind::Code) {
        sample.extend(block.text.chars().take(SAMPLE).chain([' ']));
        if sample.len() >= SAMPLE {
            break;
        }
    }
    let count = |script: std::ops::RangeInclusive<char>| {
        sample.chars().filter(|c| script.contains(c)).count()
    };
    let kana = count('\u{3040}'..='\u{30FF}');
    let han = count('\u{4E00}'..='\u{9FFF}');
    let thai = count('\u{E00}'..='\u{E7F}');
    // A character of these says as much as several letters.
    let needed = FEWEST_CHARACTERS.max(sample.len() / 15);
    let found = match expected {
        "ja" | "zh" | "yue" | "ko" if kana + han >= needed && kana * 5 <= han => expected,
        _ if kana + han >= needed => {
            if kana * 5 > han {
                "ja"
            } else {
                "zh"
            }
        }
        _ if thai >= needed => "th",
        "ja" | "zh" if kana + han >= FEWEST_CHARACTERS => expected,
        _ => language::of_text(&sample, expected)?,
    };
    Some(found.to_owned())
}

/// Sets the field `lang`, with a notice where the page lacked it or had it wrong.
pub(super) fn settle(mut pages: Vec<Page>) -> Vec<Page> {
    let expected: Vec<String> = pages
        .iter()
        .map(|page| primary(page.text("lang").or(folder(page)).unwrap_or_default()))
        .collect();
    let of_page = |(page, expected): (&Page, &String)| of_blocks(page.own_blocks(), expected);
    let found: Vec<Option<String>> = pages.par_iter().zip(&expected).map(of_page).collect();

    // A page that is too short to tell goes with most of those that say the same of themselves.
    let mut votes: FxHashMap<&str, FxHashMap<&str, usize>> = FxHashMap::default();
    for (expected, found) in expected.iter().zip(&found) {
        if let Some(found) = found {
            *votes.entry(expected).or_default().entry(found).or_default() += 1;
        }
    }
    let usual = |expected: &str| {
        let votes = votes.get(expected)?;
        let all: usize = votes.values().sum();
        let needed = if expected.is_empty() { 1 } else { 2 };
        votes
            .iter()
            .find(|&(_, &count)| count * 2 > all && count >= needed)
            .map(|(&language, _)| language)
    };
    for (page, (expected, found)) in pages.iter_mut().zip(expected.iter().zip(&found)) {
        match found
            .as_deref()
            .or_else(|| usual(expected))
            .filter(|found| found != expected)
        {
            Some(language) => set(page, language),
            None if page.text("lang").is_none() && !expected.is_empty() => {
                set(page, &folder(page).unwrap_or_default().replace('_', "-"));
            }
            None => {}
        }
    }
    pages
}

fn set(page: &mut Page, language: &str) {
    match page.fields.insert("lang".to_owned(), language.into()) {
        Some(_) => page.notices.push(format!(
            "its text is not in the language that it declares, so it is indexed as \"{language}\". --lang turns this off"
        )),
        None if page.is_html => page.notices.push(
            "it has no lang attribute, so its language is taken from its text or its folder. --lang turns this off".to_owned(),
        ),
        None => {}
    }
}

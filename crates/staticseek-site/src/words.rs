//! Takes text, and gives its words, in order to compare it with other text.

use std::hash::Hasher;

use rustc_hash::FxHasher;

use crate::page;

/// With single spaces, on one line.
pub(crate) fn tidy(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

/// With a capital at its start.
pub(crate) fn capitalised(text: &str) -> String {
    let mut letters = text.chars();
    let first = letters.next().into_iter().flat_map(char::to_uppercase);
    first.chain(letters).collect()
}

/// Whether it is of a script that has no spaces between words: Thai, Lao, Chinese or Japanese.
pub(crate) fn is_unspaced(character: char) -> bool {
    matches!(character, '\u{E00}'..='\u{EFF}' | '\u{3040}'..='\u{9FFF}')
}

/// Where there are no spaces, each character is a word.
pub(crate) fn split(text: &str) -> impl Iterator<Item = &str> {
    let mut rest = text;
    std::iter::from_fn(move || {
        loop {
            let (gap, start) = rest.split_at(rest.find(char::is_alphanumeric)?);
            let first = start.chars().next()?;
            let length = start.find(|c: char| !c.is_alphanumeric() || is_unspaced(c));
            let word;
            (word, rest) = start.split_at(length.unwrap_or(start.len()).max(first.len_utf8()));
            // A theme that escapes its excerpts twice shows `&rsquo;` where the page has an apostrophe.
            if !(rest.starts_with(';') && gap.trim_end_matches('#').ends_with('&')) {
                return Some(word);
            }
        }
    })
}

/// The same for capitals as for small letters, in ASCII.
pub(crate) fn hash(word: &str) -> u32 {
    let mut hasher = FxHasher::default();
    word.bytes()
        .for_each(|byte| hasher.write_u8(byte.to_ascii_lowercase()));
    hasher.finish() as u32
}

/// A hash of each word.
pub(crate) fn hashes(text: &str) -> Vec<u32> {
    split(text).map(hash).collect()
}

/// Whether a text has each word of another, in any order.
pub(crate) fn are_within(part: &str, all: &str) -> bool {
    let all = hashes(all);
    split(part).all(|word| all.contains(&hash(word)))
}

pub(crate) fn is_number(word: &str) -> bool {
    word.bytes().all(|byte| byte.is_ascii_digit())
}

/// Whether rules for crawlers, such as "nofollow, noindex", keep a page out of search.
pub(crate) fn forbids_indexing(rules: &str) -> bool {
    let rules = rules.to_ascii_lowercase();
    // A header's rules may be for one crawler, as in `GPTBot: noindex`. Only Google's stand for search as a whole.
    let rules = match rules.split_once(':') {
        Some((crawler, own)) if crawler.trim() == "googlebot" => own,
        Some((crawler, _)) if crawler.trim().ends_with("bot") => "",
        _ => &rules,
    };
    // A rule may have a value, as in `max-image-preview: none`.
    let forbids = |rule: &str| {
        let has = |word: &str| rule.split_whitespace().any(|found| found == word);
        has("noindex") || (has("none") && !rule.contains(':'))
    };
    rules.split([',', ';']).any(forbids)
}

/// Whether a text ends in an ellipsis, so that its last word may be only the start of one.
pub(crate) fn is_cut_short(text: &str) -> bool {
    text.ends_with('…') || text.ends_with("...")
}

/// The same for texts that differ only in signs, capitals or a section's number.
pub(crate) fn name_hash(text: &str) -> u64 {
    let words = Vec::from_iter(split(text).skip_while(|word| is_number(word)).map(hash));
    if words.is_empty() {
        page::hash(text)
    } else {
        page::hash(words)
    }
}

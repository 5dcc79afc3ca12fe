//! Takes text, and gives its words, in order to compare it with other text.

use std::hash::Hasher;

use rustc_hash::FxHasher;

const MONTHS: &str =
    "january february march april may june july august september october november december";
const WEEKDAYS: &str = "monday tuesday wednesday thursday friday saturday sunday";

/// Where there are no spaces, each character is a word.
pub(crate) fn split(text: &str) -> impl Iterator<Item = &str> {
    let is_unspaced = |c: char| matches!(c, '\u{E00}'..='\u{EFF}' | '\u{3040}'..='\u{9FFF}');
    let words = without_entities(text).flat_map(|text| text.split(|c: char| !c.is_alphanumeric()));
    words.flat_map(move |word| word.split_inclusive(is_unspaced))
}

/// A theme that escapes its excerpts twice shows `&rsquo;` where the page has an apostrophe.
fn without_entities(text: &str) -> impl Iterator<Item = &str> {
    text.split('&').enumerate().map(|(n, text)| {
        let rest = text.trim_start_matches(|c: char| c.is_ascii_alphanumeric() || c == '#');
        if n > 0 && rest.starts_with(';') {
            rest
        } else {
            text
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

pub(crate) fn is_number(word: &str) -> bool {
    word.bytes().all(|byte| byte.is_ascii_digit())
}

/// Whether a text ends in an ellipsis, so that its last word may be only the start of one.
pub(crate) fn is_cut_short(text: &str) -> bool {
    text.ends_with('…') || text.ends_with("...")
}

/// Whether a text is a date and nothing else, as "3 May 2021" is, and "Maria Novak, 4107" is not.
pub(crate) fn is_date(text: &str) -> bool {
    let is_one_of = |names: &str, word: &str| {
        word.len() >= 3
            && names
                .split(' ')
                .any(|name| name.starts_with(&word.to_ascii_lowercase()))
    };
    let mut numbers = Vec::new();
    let mut has_month = false;
    for word in split(text) {
        let digits = word.trim_end_matches(|c: char| !c.is_ascii_digit());
        let is_number = matches!(
            &word[digits.len()..],
            "" | "st" | "nd" | "rd" | "th" | "年" | "月" | "日"
        );
        match digits.parse::<u32>() {
            Ok(number) if is_number => numbers.push(number),
            _ if is_one_of(MONTHS, word) => has_month = true,
            _ if is_one_of(WEEKDAYS, word) => {}
            _ => return false,
        }
    }
    let years = numbers
        .iter()
        .filter(|number| (1800..2200).contains(*number))
        .count();
    let days = numbers
        .iter()
        .filter(|number| (1..=31).contains(*number))
        .count();
    let has_parts = if has_month {
        !numbers.is_empty() && days <= 1
    } else {
        years == 1 && days == 2
    };
    has_parts && years <= 1 && years + days == numbers.len()
}

#[test]
fn a_date_has_nothing_else_in_it() {
    for date in [
        "3 May 2021",
        "Tue, Jun 5th",
        "2019-06-05",
        "Sept 2020",
        "2024年3月25日",
    ] {
        assert!(is_date(date), "{date}");
    }
    for other in [
        "Maria Novak, 4107",
        "4107",
        "2020",
        "May",
        "020 7946 2018",
        "Marco 12",
        "",
    ] {
        assert!(!is_date(other), "{other}");
    }
}

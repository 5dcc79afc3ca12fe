//! Takes a text, and finds its codes and measures: "BO7731c", "Z9K 7B3", "120 x 170cm". The indexer
//! and a query find them alike.
//!
//! People space and pad a code in many ways. What stays the same is its *runs*: the stretches of it
//! that are all digits, or all letters.

use std::ops::Range;

use super::names::{digits, is_digits, is_letter, words};

/// A word or a code with more runs than this is data, such as a hash.
pub(crate) const MOST_RUNS: usize = 7;
/// The most capitals that make a word part of a code, as "KT" is of "KT 520".
const MOST_CAPITALS: usize = 4;

/// The words of each code. `words` is from [`words`].
pub(crate) fn codes<'a>(
    text: &'a str,
    words: &'a [Range<usize>],
) -> impl Iterator<Item = &'a [Range<usize>]> {
    let word = |span: &Range<usize>| &text[span.clone()];
    // Two bare numbers stay apart: "1 5" is not 15.
    let is_linked = move |a: &Range<usize>, b: &Range<usize>| {
        matches!(&text[a.end..b.start], " " | "-" | "\u{A0}")
            && is_code_word(word(a))
            && is_code_word(word(b))
            && !(is_digits(word(a)) && is_digits(word(b)))
    };
    words
        .chunk_by(is_linked)
        .filter(move |code| code.iter().any(|span| digits(word(span)) > 0))
}

/// Whether a word may be part of a code: it has a digit, or is one letter, or a few capitals.
pub(crate) fn is_code_word(word: &str) -> bool {
    let is_capitals =
        word.len() <= MOST_CAPITALS && word.bytes().all(|byte| byte.is_ascii_uppercase());
    digits(word) > 0 || is_letter(word) || is_capitals
}

/// A word, cut where its letters and digits meet.
pub(crate) fn runs(word: &str) -> Vec<&str> {
    let mut runs = Vec::new();
    let mut rest = word;
    while let Some(first) = rest.chars().next() {
        let end = rest.find(|c: char| c.is_ascii_digit() != first.is_ascii_digit());
        let (run, after) = rest.split_at(end.unwrap_or(rest.len()));
        runs.push(run);
        rest = after;
    }
    runs
}

/// What all the ways to write a code have in common: its runs end to end, without leading zeros.
pub(crate) fn key(code: &str) -> String {
    let mut key = String::new();
    for run in words(code).into_iter().flat_map(|span| runs(&code[span])) {
        key.push_str(match run.trim_start_matches('0') {
            "" => "0",
            unpadded => unpadded,
        });
    }
    key
}

#[test]
fn a_code_has_one_key_however_it_is_written() {
    for (text, keys) in [
        ("Deliver to Z9K 7B3, not M1 1AA.", &["Z9K7B3", "M11AA"][..]),
        ("A rug of 120 x 170cm in shade 0427", &["120x170cm", "427"]),
        (
            "Model KT-0520 takes 00 or 1 5 times",
            &["KT520", "0", "1", "5"],
        ),
        ("A U.S. address", &[]),
    ] {
        let words = words(text);
        let key_of = |code: &[Range<usize>]| key(&text[code[0].start..code[code.len() - 1].end]);
        assert_eq!(codes(text, &words).map(key_of).collect::<Vec<_>>(), keys);
    }
}

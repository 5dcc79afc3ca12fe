//! Finds the names in a text that others would write with other separators: "978-1-4028-9462-6",
//! "1,500", "N.A.S.A.", "I/O", "O'Brien". The indexer and a query find them alike.

use std::ops::Range;

use super::Class;

/// The most bytes in a name. Longer ones are paths and data.
const LONGEST: usize = 28;
/// Signs that may stand alone between the parts of a name.
const JOINING: [&str; 13] = [
    "-", "‐", "‑", "–", "ー", ".", ",", "/", "'", "’", "_", "&", "·",
];
/// What else may stand between groups of digits.
const BETWEEN_DIGITS: [&str; 8] = [" ", "\u{A0}", "\u{202F}", ") ", ")", " (", "(", " - "];

/// The spans of the words of a text, in scripts that have spaces.
pub(crate) fn words(text: &str) -> Vec<Range<usize>> {
    let mut words: Vec<Range<usize>> = Vec::new();
    for (at, c) in text.char_indices() {
        if if c.is_ascii() {
            c.is_ascii_alphanumeric()
        } else {
            Class::of(c) == Class::Word
        } {
            match words.last_mut().filter(|last| last.end == at) {
                Some(last) => last.end += c.len_utf8(),
                None => words.push(at..at + c.len_utf8()),
            }
        }
    }
    words
}

/// Each name's span, and its parts run together. `words` is from [`words`].
pub(crate) fn names(text: &str, words: &[Range<usize>]) -> Vec<(Range<usize>, String)> {
    let word = |span: &Range<usize>| &text[span.clone()];
    let is_tight = |a: &Range<usize>, b: &Range<usize>| {
        // A possessive is a form of the word before it.
        let gap = &text[a.end..b.start];
        gap != " " && JOINING.contains(&gap) && !(word(b) == "s" && matches!(gap, "'" | "’"))
    };
    let is_alike = |a: &Range<usize>, b: &Range<usize>| match &text[a.end..b.start] {
        gap if is_digits(word(a)) && is_digits(word(b)) => {
            is_tight(a, b) || BETWEEN_DIGITS.contains(&gap)
        }
        gap => is_letter(word(a)) && is_letter(word(b)) && (is_tight(a, b) || gap == ". "),
    };
    let mut names: Vec<(Range<usize>, String)> = Vec::new();
    // "I/O-bound" is a name, and has one in it.
    let inner = words
        .chunk_by(is_alike)
        .filter(|parts| !parts.windows(2).all(|pair| is_tight(&pair[0], &pair[1])));
    let tight = words.chunk_by(is_tight).filter(|parts| parts.len() > 1);
    let within = tight.clone().flat_map(|all| {
        all.chunk_by(is_alike)
            .filter(|parts| parts.len() < all.len())
    });
    for parts in tight
        .chain(within)
        .chain(inner)
        .filter(|parts| parts.len() > 1)
    {
        let span = parts[0].start..parts[parts.len() - 1].end;
        let parts: Vec<&str> = parts.iter().map(word).collect();
        if span.len() <= LONGEST && is_name(word(&span), &parts) {
            names.push((span, parts.concat()));
        }
    }
    names
}

/// Whether parts mean the same when they are run together. "1.5" does not, and for "well-known" it goes
/// without saying: a search tries that for any two words.
fn is_name(written: &str, parts: &[&str]) -> bool {
    let digits = digits(written);
    let has_point = written
        .as_bytes()
        .windows(3)
        .any(|it| matches!(it, [b'0'..=b'9', b'.' | b',', b'0'..=b'9']));
    if parts.iter().all(|part| is_digits(part)) {
        let is_in_thousands = parts[0].len() <= 3
            && !written.starts_with('0')
            && parts[1..].iter().all(|part| part.len() == 3);
        is_in_thousands
            || if has_point {
                parts.len() > 2 && digits >= 9
            } else {
                digits >= 5
            }
    } else {
        !has_point
            && (digits > 0
                || parts.iter().any(|part| is_letter(part))
                || written.contains(['\'', '’']))
    }
}

pub(crate) fn digits(text: &str) -> usize {
    text.bytes().filter(u8::is_ascii_digit).count()
}

pub(crate) fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

pub(super) fn is_letter(word: &str) -> bool {
    word.chars().nth(1).is_none() && !is_digits(word)
}

/// The length of a name such as "C++" or "F#", if the text starts with one.
pub(crate) fn signed_letter(text: &str) -> Option<usize> {
    let rest = text.strip_prefix(|c: char| c.is_ascii_alphabetic())?;
    let signs = ["++", "#"]
        .into_iter()
        .find(|signs| rest.starts_with(signs))?;
    Some(1 + signs.len())
}

pub(crate) fn is_skin_tone(c: char) -> bool {
    matches!(c, '\u{1F3FB}'..='\u{1F3FF}')
}

#[test]
fn names_are_what_reads_the_same_run_together() {
    for (text, joined) in [
        ("ISBN 978-1-4028-9462-6.", &["9781402894626"][..]),
        (
            "Call (020) 7946 0958 or 555.010.0199",
            &["5550100199", "02079460958"],
        ),
        ("£1,500 or 2 000 000", &["1500", "2000000"]),
        ("N.A.S.A. and J. R. R. Tolkien", &["NASA", "JRR"]),
        (
            "O'Brien's I/O-bound TX-4107",
            &["OBrien", "IObound", "TX4107", "IO"],
        ),
        (
            "1.5, 12.25, 0.125, v1.2.3, 1.5gb and pages 1-5 in 2020, 15 times",
            &[],
        ),
        ("well-known django.db.models", &[]),
    ] {
        assert_eq!(
            names(text, &words(text))
                .iter()
                .map(|(_, name)| name)
                .collect::<Vec<_>>(),
            joined,
            "{text}"
        );
    }
}

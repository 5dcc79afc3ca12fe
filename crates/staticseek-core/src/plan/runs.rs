//! Takes a chunk of the query, and cuts it into runs of one kind of grapheme: `Vec::push` has the
//! runs `Vec`, `::` and `push`.
//!
//! People paste commands, calls, versions and URLs, and end sentences, all with the same few signs.
//! So this also strips the signs that are no part of what they seek.

use std::ops::Range;

use crate::text::version::{is_version, without_prefix};
use crate::text::{Alphabet, Class, Letter, unicode};

const OPENING: [char; 9] = ['\'', '`', '‘', '«', '¿', '¡', '[', '{', '「'];
const CLOSING: [char; 18] = [
    '?', '!', '.', ',', ';', ':', '\'', '`', '’', '»', ']', '}', '…', '？', '。', '、', '؟', '」',
];

/// What a run of graphemes is made of.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum RunKind {
    /// Letters of a script that has spaces, and digits.
    Word,
    /// Katakana, which spell one borrowed word.
    Katakana,
    /// Letters among which a word may start anywhere.
    Unspaced,
    Signs,
}

/// Neighbouring graphemes of one kind.
pub(super) struct Run<'a> {
    pub kind: RunKind,
    pub text: &'a str,
    pub letters: Vec<Letter>,
    /// The bytes of `text` that each grapheme has.
    pub graphemes: Vec<Range<usize>>,
}

/// The text without the punctuation of a sentence, or what a URL may be written without.
pub(super) fn bare(text: &str) -> &str {
    let trimmed = text.trim_start_matches(OPENING).trim_end_matches(CLOSING);
    if trimmed.is_empty() {
        return text;
    }
    let trimmed = match trimmed.split_once("://") {
        Some((scheme, rest)) if scheme.bytes().all(|byte| byte.is_ascii_alphabetic()) => {
            rest.trim_end_matches('/')
        }
        _ => trimmed,
    };
    trimmed.strip_prefix("www.").unwrap_or(trimmed)
}

/// A word without the star that asks for its completions, and whether it had one.
pub(super) fn without_star(text: &str) -> (&str, bool) {
    let word = text
        .strip_suffix('*')
        .filter(|word| word.ends_with(|c: char| !c.is_ascii_punctuation()));
    (word.unwrap_or(text), word.is_some())
}

/// A number with dots in it, without the `v` that it may have.
pub(super) fn version(text: &str) -> Option<&str> {
    let number = without_prefix(text);
    (number.contains('.') && is_version(text)).then_some(number)
}

pub(super) fn is_hiragana(c: char) -> bool {
    matches!(c, 'ぁ'..='ゟ')
}

pub(crate) fn is_han(c: char) -> bool {
    matches!(c, '々' | '\u{3400}'..='\u{9FFF}' | '\u{20000}'..)
}

/// `letters` gives text as the index would have it.
pub(super) fn cut<'a>(
    text: &'a str,
    letters: &dyn Fn(&str) -> Vec<Letter>,
    alphabet: &std::cell::RefCell<Alphabet>,
) -> Vec<Run<'a>> {
    let mut runs = Vec::<Run>::new();
    let mut start = 0;
    let mut end = 0;
    for grapheme in unicode::graphemes(text) {
        let mut folded = letters(grapheme);
        let before = runs.last().map(|run| run.kind);
        let kind = match folded
            .first()
            .map(|letter| alphabet.borrow().class(letter.symbol()))
        {
            None => before.unwrap_or(RunKind::Signs),
            Some(Class::Word) => RunKind::Word,
            Some(Class::Unspaced) if grapheme.starts_with(['ー', 'ｰ']) => {
                before.unwrap_or(RunKind::Unspaced)
            }
            Some(Class::Unspaced)
                if grapheme.starts_with(|c| matches!(c, 'ァ'..='ヺ' | 'ｦ'..='ﾝ')) =>
            {
                RunKind::Katakana
            }
            Some(Class::Unspaced) => RunKind::Unspaced,
            Some(Class::Sign | Class::Space) => RunKind::Signs,
        };
        if before != Some(kind) {
            start = end;
            runs.push(Run {
                kind,
                text: "",
                letters: Vec::new(),
                graphemes: Vec::new(),
            });
        }
        let [.., run] = &mut runs[..] else { continue };
        run.graphemes
            .push(end - start..end - start + grapheme.len());
        end += grapheme.len();
        run.text = &text[start..end];
        run.letters.append(&mut folded);
    }
    runs
}

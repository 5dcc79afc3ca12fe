//! Takes some text from around a link, and gives what it says of the file: "asset register" for "Click here to see the
//! asset register (PDF, 80 KB)".

use std::ops::Range;
use std::path::Path;
use std::sync::LazyLock;

use regex::Regex;

use super::vocabulary::Vocabulary;
use crate::files::Format;
use crate::words::tidy;

/// The most characters in a part of a title.
const LONGEST: usize = 90;
const PAIRS: [(char, char); 8] = [
    ('(', ')'),
    ('[', ']'),
    ('（', '）'),
    ('“', '”'),
    ('‘', '’'),
    ('«', '»'),
    ('"', '"'),
    ('\'', '\''),
];

/// It is empty for a text that is only filler, or too long for a title.
#[derive(Clone, Default, PartialEq)]
pub(super) struct Phrase {
    pub text: String,
    /// How many of its words say what something is.
    pub subjects: usize,
}

impl Phrase {
    /// For a text that may be a name. "Open day" and "Freedom of information" stay whole.
    pub fn of(text: &str, vocabulary: &Vocabulary) -> Self {
        Self::new(text, vocabulary, false)
    }

    /// For the words on one side of a link such as "here". They lose their filler whether or not they have a cue.
    pub fn beside_cue(text: &str, vocabulary: &Vocabulary) -> Self {
        Self::new(text, vocabulary, true)
    }

    fn new(text: &str, vocabulary: &Vocabulary, has_cue: bool) -> Self {
        static SIZE: LazyLock<Regex> = LazyLock::new(|| {
            Regex::new(r"(?i)\d[\d.,]*\s*([km]i?b|[km]o|[км]б|bytes)\b").expect("it is a constant")
        });
        // No amount of filler makes a title of a paragraph.
        if text.chars().nth(LONGEST * 2).is_some() || text.contains("://") {
            return Self::default();
        }
        let text = tidy(&SIZE.replace_all(&without_file_name(text), ""));
        let places = vocabulary.words(&text);
        let words = Vec::from_iter(places.iter().map(|it| &text[it.clone()]));
        if words.iter().all(|word| vocabulary.is_filler(word)) {
            return Self::default();
        }
        let first = filler_at_end(words.iter().copied(), vocabulary, has_cue, 1);
        let last =
            words.len() - 1 - filler_at_end(words.iter().copied().rev(), vocabulary, has_cue, 0);
        let kept = &text[with_pairs(&text, places[first].start..places[last].end)];
        if kept.chars().count() > LONGEST {
            return Self::default();
        }
        Self {
            text: kept.to_owned(),
            subjects: words[first..=last]
                .iter()
                .filter(|it| vocabulary.is_subject(it))
                .count(),
        }
    }

    pub fn is_empty(&self) -> bool {
        self.text.is_empty()
    }
}

/// "annual report 2019" for `annual-report_2019.pdf`. Other text stays as it is.
pub(super) fn without_file_name(text: &str) -> String {
    let is_file = Format::of(Path::new(text.trim())).is_some_and(Format::is_attachment);
    match text.rsplit_once('.').filter(|_| is_file) {
        Some((stem, _)) => tidy(&stem.replace(['-', '_', '+'], " ")),
        None => text.to_owned(),
    }
}

/// How many of `words` to take off: the filler as far as its last cue, and then what has no capital. The first `opening`
/// words have one only since they start a sentence.
fn filler_at_end<'a>(
    words: impl Iterator<Item = &'a str>,
    vocabulary: &Vocabulary,
    has_cue: bool,
    opening: usize,
) -> usize {
    let filler = Vec::from_iter(words.take_while(|word| vocabulary.is_filler(word)));
    let last_cue = filler.iter().rposition(|word| vocabulary.is_cue(word));
    let Some(sure) = last_cue
        .map(|it| it + 1)
        .or(has_cue.then_some(opening.min(filler.len())))
    else {
        return 0;
    };
    sure + filler[sure..]
        .iter()
        .take_while(|it| !it.starts_with(char::is_uppercase))
        .count()
}

/// Takes in the brackets and quotation marks that close or open those within `part`.
fn with_pairs(text: &str, mut part: Range<usize>) -> Range<usize> {
    for (open, close) in PAIRS {
        let within = &text[part.clone()];
        if within.contains(open) && text[part.end..].starts_with(close) {
            part.end += close.len_utf8();
        } else if within.contains(close) && text[..part.start].ends_with(open) {
            part.start -= open.len_utf8();
        }
    }
    part
}

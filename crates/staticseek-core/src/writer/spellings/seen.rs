//! Takes some texts, and gives the different words, names and codes that they have.

use std::borrow::Cow;
use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::reader::spellings::Listed;
use crate::text::codes::{codes, is_code_word};
use crate::text::names::{digits, is_skin_tone, names, signed_letter, words};
use crate::text::unicode;

/// Takes what may be typed, what the site has for it, and how the two are related.
pub(super) type Add<'a> = &'a mut dyn FnMut(&str, &str, Listed);

#[derive(Default)]
pub(super) struct Seen<'a> {
    pub words: FxHashSet<&'a str>,
    /// Short words with a capital that stand beside a number, as "Sat" and "Oct" do in "Sat 2 Oct".
    pub in_dates: FxHashSet<&'a str>,
    /// As written, and as typed.
    pub names: FxHashMap<&'a str, String>,
    /// Such as "C++" and "F#".
    pub signed_letters: FxHashSet<&'a str>,
    pub codes: FxHashSet<&'a str>,
    /// Codes whose parts have a sign between them, such as "4107.2"; and those that are one word.
    pub part_numbers: FxHashSet<&'a str>,
    /// Those of East Asian scripts.
    pub characters: FxHashSet<char>,
}

impl<'a> Seen<'a> {
    pub fn in_texts(texts: &'a [Cow<str>]) -> Self {
        let mut seen = Self::default();
        for text in texts {
            let words = words(text);
            seen.add_words(text, &words);
            seen.add_dates(text, &words);
            seen.add_codes(text, &words);
            if !text.is_ascii() {
                seen.add_characters(text);
            }
        }
        seen
    }

    pub fn extend(&mut self, other: Self) {
        self.words.extend(other.words);
        self.in_dates.extend(other.in_dates);
        self.names.extend(other.names);
        self.signed_letters.extend(other.signed_letters);
        self.codes.extend(other.codes);
        self.part_numbers.extend(other.part_numbers);
        self.characters.extend(other.characters);
    }

    fn add_words(&mut self, text: &'a str, words: &[Range<usize>]) {
        for span in words {
            self.words.insert(&text[span.clone()]);
            let rest = &text[span.start..];
            self.signed_letters
                .extend(signed_letter(rest).map(|length| &rest[..length]));
        }
        for (span, typed) in names(text, words) {
            self.names.insert(&text[span], typed);
        }
    }

    fn add_dates(&mut self, text: &'a str, words: &[Range<usize>]) {
        let is_short_name = |word: &&str| {
            (3..=5).contains(&word.len()) && word.starts_with(|c: char| c.is_ascii_uppercase())
        };
        for (n, span) in words.iter().enumerate() {
            if text.as_bytes()[span.start].is_ascii_digit() {
                // "Sat, Oct 2" and "Mon-Fri 9am" have two before their number.
                let near = &words[n.saturating_sub(2)..words.len().min(n + 2)];
                let near = near.iter().map(|span| &text[span.clone()]);
                self.in_dates.extend(near.filter(is_short_name));
            }
        }
    }

    fn add_codes(&mut self, text: &'a str, words: &[Range<usize>]) {
        let written = |words: &[Range<usize>]| &text[words[0].start..words[words.len() - 1].end];
        self.codes.extend(codes(text, words).map(written));

        let is_linked = |a: &Range<usize>, b: &Range<usize>| {
            matches!(&text[a.end..b.start], "-" | "." | "/") && is_code_word(&text[b.clone()])
        };
        let linked = words.chunk_by(is_linked).map(written);
        self.part_numbers
            .extend(linked.filter(|number| digits(number) > 0));
    }

    fn add_characters(&mut self, text: &'a str) {
        self.characters
            .extend(text.chars().filter(|&c| c > '\u{3000}'));
        if text.contains(is_skin_tone) {
            let toned = unicode::graphemes(text).filter(|emoji| emoji.contains(is_skin_tone));
            self.names
                .extend(toned.map(|emoji| (emoji, emoji.replace(is_skin_tone, ""))));
        }
    }
}

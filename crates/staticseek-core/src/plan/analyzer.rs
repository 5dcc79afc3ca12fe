//! Takes a piece of the query's text, and gives it as the index would have it: folded, and cut into runs.

use super::languages::Languages;
use super::runs::{self, Run};
use crate::Result;
use crate::reader::IndexKind;
use crate::search::Search;
use crate::text::Letter;

/// All that planning has to know of the index and the visitor. No step changes it.
pub(crate) struct Analyzer<'a> {
    pub search: &'a Search<'a>,
    pub index: &'a dyn IndexKind,
    pub languages: Languages,
}

impl<'a> Analyzer<'a> {
    /// With no languages, and so no word forms.
    pub fn new(search: &'a Search<'a>, index: &'a dyn IndexKind) -> Self {
        Self {
            search,
            index,
            languages: Languages::default(),
        }
    }

    /// The same, with the languages that `query` may be in.
    pub async fn with_languages(self, query: &str) -> Result<Self> {
        let languages = Languages::load(self.search, query).await?;
        Ok(Self { languages, ..self })
    }

    /// Text as the index would have it.
    pub fn letters(&self, text: &str) -> Vec<Letter> {
        let prepared = self.index.prepare(text);
        self.search.alphabet.borrow_mut().letters(&prepared)
    }

    /// Letters as text again: in lower case, but with their accents.
    pub fn written(&self, letters: &[Letter]) -> String {
        self.search.alphabet.borrow().written(letters)
    }

    /// Whether it is a digit, or a letter of a script that has spaces between its words.
    pub fn is_word(&self, letter: Letter) -> bool {
        self.search.alphabet.borrow().is_word(letter.symbol())
    }

    /// The symbols in a whole query, less any quotes around it.
    pub(super) fn query_length(&self, query: &str) -> u32 {
        let unquoted = query.trim().trim_matches('"');
        self.search.alphabet.borrow_mut().letters(unquoted).len() as u32
    }

    pub(super) fn runs<'t>(&self, text: &'t str) -> Vec<Run<'t>> {
        runs::cut(
            text,
            &|grapheme| self.letters(grapheme),
            self.search.alphabet,
        )
    }

    /// Whether it is a word such as "the" or "don't". A word in capitals is a keyword, as in `ORDER BY`.
    pub(super) fn is_function_word(&self, text: &str) -> bool {
        let is_capitals = text.len() > 1 && text.bytes().all(|byte| byte.is_ascii_uppercase());
        let longest_part = text
            .split(['\'', '’'])
            .max_by_key(|part| part.len())
            .unwrap_or(text);
        let is_negated_verb = text.ends_with("n't") || text.ends_with("n’t");
        let letters = self.letters(longest_part);
        !is_capitals
            && (is_negated_verb || self.languages.is_function_word(&self.written(&letters)))
    }
}

//! The words of `link_words.txt`, for the language of one page.

use std::ops::Range;
use std::sync::LazyLock;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::page::Page;
use crate::page::locale::primary;
use crate::words;

/// The heading of the words that all languages have.
const ANY: &str = "any";

pub(super) struct Vocabulary {
    /// In small letters. The cues are among the filler.
    cues: FxHashSet<&'static str>,
    filler: FxHashSet<&'static str>,
    days: FxHashSet<&'static str>,
    /// For each language, the page's first: the forms of each month's name, with slashes between them.
    months: Vec<Vec<&'static str>>,
}

/// The language, the kind and the words of each line.
fn lists() -> impl Iterator<Item = (&'static str, &'static str, &'static str)> {
    let mut language = "";
    include_str!("link_words.txt")
        .lines()
        .filter_map(move |line| {
            if line.starts_with('[') {
                language = line.trim_matches(['[', ']']);
            }
            let (kind, words) = line.split_once(" = ")?;
            Some((language, kind, words))
        })
}

impl Vocabulary {
    /// For a file that no page links to, it has all the languages.
    pub fn of_page(page: Option<&Page>) -> &'static Self {
        Self::of(
            page.and_then(|it| it.fields.text("lang"))
                .unwrap_or_default(),
        )
    }

    /// A language that has no lists gets those of all.
    pub fn of(tag: &str) -> &'static Self {
        static ALL: LazyLock<FxHashMap<&str, Vocabulary>> = LazyLock::new(|| {
            let languages = FxHashSet::from_iter(lists().map(|(language, ..)| language));
            languages
                .into_iter()
                .map(|it| (it, Vocabulary::new(it)))
                .collect()
        });
        ALL.get(&*primary(tag)).unwrap_or(&ALL[ANY])
    }

    /// English is always among the languages, since a theme often is in it.
    fn new(own: &str) -> Self {
        let is_wanted = |language| own == ANY || [ANY, "en", own].contains(&language);
        let mut lists = Vec::from_iter(lists().filter(|&(language, ..)| is_wanted(language)));
        lists.sort_by_key(|(language, ..)| *language != own);
        let of_kind = |wanted| {
            let lists = lists.iter().filter(move |(_, kind, _)| *kind == wanted);
            lists.map(|(.., words)| words.split(' '))
        };
        Self {
            cues: of_kind("cues").flatten().collect(),
            filler: of_kind("cues").chain(of_kind("filler")).flatten().collect(),
            days: of_kind("days").flatten().collect(),
            months: of_kind("months").map(Vec::from_iter).collect(),
        }
    }

    pub fn is_cue(&self, word: &str) -> bool {
        self.cues.contains(&*word.to_lowercase())
    }

    /// Whether it says what something is. Filler and the words of a date do not.
    pub fn is_subject(&self, word: &str) -> bool {
        let is_of_date = self.days.contains(&*word.to_lowercase()) || self.month(word).is_some();
        word.starts_with(char::is_alphabetic) && !self.is_filler(word) && !is_of_date
    }

    /// "May" is a month, and "may" is filler.
    pub fn is_filler(&self, word: &str) -> bool {
        self.filler.contains(&*word.to_lowercase()) && word != "May"
    }

    /// Where each word of a text is. In a language with no spaces, that is filler or a single character.
    pub fn words(&self, text: &str) -> Vec<Range<usize>> {
        let mut all: Vec<Range<usize>> = Vec::new();
        let mut end = 0;
        while let Some(word) = words::split(&text[end..]).next() {
            let start = end + text[end..].find(word).unwrap_or(0);
            let is_here = |it: &&&str| text[start..].starts_with(**it);
            let longest = || self.filler.iter().filter(is_here).map(|it| it.len()).max();
            let filler = word.starts_with(words::is_unspaced).then(longest).flatten();
            end = start + filler.unwrap_or(word.len());
            all.push(start..end);
        }
        all
    }

    /// From 1 to 12, for a month's name or its first three letters or more.
    pub fn month(&self, word: &str) -> Option<usize> {
        let word = Some(word.to_lowercase()).filter(|it| it.chars().count() >= 3)?;
        let is_named = |forms: &&str| forms.split('/').any(|it| it.starts_with(&word));
        let position = self
            .months
            .iter()
            .find_map(|it| it.iter().position(is_named));
        Some(position? + 1)
    }

    /// In the page's language, for a month from 1 to 12.
    pub fn name_of_month(&self, month: usize) -> &'static str {
        let forms = self.months[0][month - 1];
        forms.split('/').next().unwrap_or(forms)
    }
}

#[test]
fn each_language_has_twelve_months() {
    for (language, _, months) in lists().filter(|(_, kind, _)| *kind == "months") {
        assert_eq!(months.split(' ').count(), 12, "{language}");
    }
}

//! Takes what is said around the link to each file, and gives each a title that no other has.

use rustc_hash::FxHashMap;
use staticseek_core::date::is_year;

use super::phrase::Phrase;
use crate::words;

/// What may go into a title, in the order in which it is taken.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(super) enum Source {
    /// The link's text, or its sentence.
    Name,
    Column,
    /// The rest of the row or the card.
    Item,
    Heading,
    PageTitle,
    FileName,
    /// No two files have the same.
    Path,
}

const SOURCES: [Source; 7] = {
    use Source::*;
    [Name, Column, Item, Heading, PageTitle, FileName, Path]
};

#[derive(Default)]
pub(super) struct Title {
    text: String,
    subjects: usize,
    /// What has not been taken yet.
    rest: Vec<(Source, Phrase)>,
}

impl Title {
    /// Takes no more of `parts` than it needs to say what the file is.
    pub fn new(parts: &[(Source, Phrase)]) -> Self {
        let mut title = Self::default();
        let is_named = parts
            .iter()
            .any(|(source, it)| *source < Source::Heading && !it.is_empty());
        for (source, part) in parts.iter().filter(|(_, it)| !it.is_empty()).cloned() {
            let is_needed = match source {
                Source::FileName if title.subjects == 0 => part.subjects > 0,
                // A heading alone names what the file belongs to, and may not name the file.
                Source::FileName => !is_named && new_words(&part.text, &title.text) >= 2,
                Source::Path => title.text.is_empty(),
                // A row's date, or the year that heads a list.
                Source::Item | Source::Heading if part.subjects == 0 => {
                    has_year(&part.text) && !has_year(&title.text)
                }
                _ => !title.says_enough(),
            };
            if is_needed {
                title.add(source, &part);
            } else {
                title.rest.push((source, part));
            }
        }
        title
    }

    /// "Minutes" does not, and nor does "March 2019". Two words in small letters are a piece of a sentence.
    fn says_enough(&self) -> bool {
        let fewest = if self.text.starts_with(char::is_lowercase) {
            3
        } else {
            2
        };
        self.subjects > 0 && words::split(&self.text).count() >= fewest
    }

    /// What a file belongs to comes before its name, and a date after it.
    fn add(&mut self, source: Source, part: &Phrase) {
        let (text, new) = (&self.text, &part.text);
        if words::are_within(text, new) {
            (self.text, self.subjects) = (new.clone(), part.subjects);
        } else if !words::are_within(new, text) || source == Source::Path {
            self.text = match source {
                Source::FileName | Source::Path if self.subjects > 0 => format!("{text} ({new})"),
                _ if part.subjects == 0 && self.subjects == 0 => format!("{text} {new}"),
                _ if part.subjects == 0 => format!("{text}, {new}"),
                _ => format!("{new}: {text}"),
            };
            self.subjects += part.subjects;
        }
    }

    fn next_from(&self, source: Source) -> Option<&Phrase> {
        self.rest
            .iter()
            .find(|(it, _)| *it == source)
            .map(|(_, part)| part)
    }

    fn take_next_from(&mut self, source: Source) -> Option<Phrase> {
        let position = self.rest.iter().position(|(it, _)| *it == source)?;
        Some(self.rest.remove(position).1)
    }
}

/// How many words of a file's name are not in a title. Those with digits, and short ones, may be codes.
fn new_words(name: &str, title: &str) -> usize {
    let is_word = |word: &&str| word.len() > 3 && word.chars().all(char::is_alphabetic);
    words::split(name)
        .filter(is_word)
        .filter(|word| !words::are_within(word, title))
        .count()
}

fn has_year(text: &str) -> bool {
    words::split(text).any(is_year)
}

/// Titles that look alike take more, of the first source in which they differ.
pub(super) fn settle(mut titles: Vec<Title>) -> Vec<String> {
    loop {
        let mut alike: FxHashMap<Vec<u32>, Vec<&mut Title>> = FxHashMap::default();
        for title in &mut titles {
            alike
                .entry(words::hashes(&title.text.to_lowercase()))
                .or_default()
                .push(title);
        }
        let mut has_changed = false;
        for group in alike.values_mut().filter(|group| group.len() > 1) {
            let is_left = |source: &Source| group.iter().any(|it| it.next_from(*source).is_some());
            let Some(source) = SOURCES.into_iter().find(is_left) else {
                continue;
            };
            let differ = group
                .iter()
                .any(|it| it.next_from(source) != group[0].next_from(source));
            for title in group {
                if let Some(part) = title.take_next_from(source).filter(|_| differ) {
                    title.add(source, &part);
                }
            }
            has_changed = true;
        }
        if !has_changed {
            return titles
                .iter()
                .map(|it| words::capitalised(&it.text))
                .collect();
        }
    }
}

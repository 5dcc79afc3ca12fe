//! Takes a query and the languages of the index, and loads the stemmers and function words by which
//! to read that query.

use std::rc::Rc;

use crate::Result;
use crate::host::Language;
use crate::search::Search;
use crate::text::language::{Script, code_of, detect};

/// The most languages of one script to try, where the visitor's own is not known.
const GUESSES: usize = 3;

#[derive(Default)]
pub(crate) struct Languages(Vec<(Script, &'static str, Rc<dyn Language>)>);

impl Languages {
    /// For each script in the query: the visitor's language if the index has it, or else the index's.
    pub async fn load(search: &Search<'_>, query: &str) -> Result<Self> {
        let mut loaded = Vec::new();
        for (script, code) in wanted(search, query) {
            if let Some(language) = search.runtime.language(code).await? {
                loaded.push((script, code, language));
            }
        }
        Ok(Self(loaded))
    }

    /// Those that a word could be in.
    pub fn of(&self, word: &str) -> impl Iterator<Item = &Rc<dyn Language>> {
        let script = Script::of_word(word).filter(|_| !word.contains(|c: char| c.is_ascii_digit()));
        self.0
            .iter()
            .filter(move |(known, ..)| Some(*known) == script)
            .map(|(.., language)| language)
    }

    /// The one with an ISO 639-1 code, if the query may be in it.
    pub fn by_code(&self, code: &str) -> Option<&Rc<dyn Language>> {
        let (.., language) = self.0.iter().find(|(_, known, _)| *known == code)?;
        Some(language)
    }

    /// For a word in lower case. Only the likeliest language is asked: "die" is an English word.
    pub fn is_function_word(&self, word: &str) -> bool {
        self.of(word).next().is_some_and(|language| {
            language
                .function_words()
                .split(' ')
                .any(|known| known == word)
        })
    }

    /// A word of a script without spaces, less any particles that are written on to it.
    pub fn without_particles<'w>(&self, word: &'w str) -> &'w str {
        let stem = self.of(word).next().map(|language| language.stem(word));
        stem.filter(|stem| !stem.is_empty() && word.starts_with(stem))
            .map_or(word, |stem| &word[..stem.len()])
    }

    pub fn are_forms(&self, a: &str, b: &str) -> bool {
        a == b
            || self
                .of(a)
                .any(|language| language.stem(a) == language.stem(b))
    }
}

fn wanted(search: &Search, query: &str) -> Vec<(Script, &'static str)> {
    let visitors = search.options.language.as_deref().and_then(code_of);
    let known: Vec<&str> = match &search.schema.languages {
        Some(tags) => tags.iter().filter_map(|tag| code_of(tag)).collect(),
        None => visitors.into_iter().chain(detect(&[query])).collect(),
    };
    let mut wanted = Vec::new();
    for script in Script::ALL
        .into_iter()
        .filter(|&script| query.chars().any(|c| Script::of(c) == Some(script)))
    {
        // Serbian has two scripts.
        let fits = |code: &&str| {
            Script::of_language(code) == script || (*code == "sr" && script == Script::Cyrillic)
        };
        match visitors.filter(|code| fits(code) && known.contains(code)) {
            Some(code) => wanted.push((script, code)),
            None => wanted.extend(
                known
                    .iter()
                    .copied()
                    .filter(fits)
                    .take(GUESSES)
                    .map(|code| (script, code)),
            ),
        }
    }
    wanted
}

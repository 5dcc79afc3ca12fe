//! Takes the chunks of a query, and gives requests for the synonyms that the site lists for them.

use std::ops::Range;

use super::analyzer::Analyzer;
use super::probes::stand_in;
use super::types::{Chunk, Request};
use crate::text::{Class, Letter, Symbol};

pub(super) fn requests(analyzer: &Analyzer, chunks: &[Chunk]) -> Vec<Request> {
    let lists = &analyzer.search.schema.synonyms;
    if lists.is_empty() {
        return Vec::new();
    }
    let typed: Vec<String> = chunks
        .iter()
        .map(|chunk| folded(analyzer, chunk.text))
        .collect();
    let mut requests = Vec::new();
    for list in lists {
        for phrase in list {
            let Some(found) = position(analyzer, &folded(analyzer, phrase), &typed) else {
                continue;
            };
            let terms = chunks[found.start].terms.start..chunks[found.end - 1].terms.end;
            for synonym in list.iter().filter(|other| *other != phrase) {
                requests.push(Request {
                    terms: terms.clone(),
                    probe: stand_in(analyzer, synonym.trim()),
                });
            }
        }
    }
    requests
}

/// In lower case, and without accents.
fn folded(analyzer: &Analyzer, text: &str) -> String {
    let letters = analyzer.letters(text.trim());
    let plain: Vec<Letter> = letters
        .iter()
        .map(|letter| Letter::plain(letter.symbol()))
        .collect();
    analyzer.written(&plain)
}

/// Which of the `typed` chunks are `phrase`, in any of its words' forms.
fn position(analyzer: &Analyzer, phrase: &str, typed: &[String]) -> Option<Range<usize>> {
    let first = analyzer
        .letters(phrase)
        .first()
        .map_or(Symbol::SPACE, |letter| letter.symbol());
    let is_unspaced = analyzer.search.alphabet.borrow().class(first) == Class::Unspaced;
    let is_same = |(typed, listed): (&String, &str)| {
        // The first byte rules out most words without the cost of stemming them.
        let starts_alike = typed.bytes().next() == listed.bytes().next();
        (is_unspaced && typed.contains(listed))
            || (starts_alike && analyzer.languages.are_forms(typed, listed))
    };
    let length = phrase.split(' ').count();
    let is_phrase = |words: &[String]| words.iter().zip(phrase.split(' ')).all(is_same);
    let start = typed.windows(length).position(is_phrase)?;
    Some(start..start + length)
}

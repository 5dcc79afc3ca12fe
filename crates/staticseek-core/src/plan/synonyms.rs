//! Other words for a word: its forms, and the synonyms that the site lists.

use std::ops::Range;

use super::planner::{Planner, Scope};
use crate::matching::{Completion, Probe, ProbeKind, WordForms};
use crate::text::{Class, Letter, Symbol, unmarked};

/// The letters at the end of a word whose marks a stemmer may need.
const ENDING: usize = 6;

/// A probe for a word and its forms.
pub(super) fn forms(planner: &Planner, forms: WordForms, scope: &Scope) -> Probe {
    let mut forms = with_forms(planner, forms);
    Probe::new(
        forms.root(&mut planner.search.alphabet.borrow_mut()),
        ProbeKind::WordForms(forms.into()),
        scope.clone(),
    )
}

pub(super) fn with_forms(planner: &Planner, mut forms: WordForms) -> WordForms {
    let word = planner.search.alphabet.borrow().written(&forms.typed);
    forms.is_unmarked = word.is_ascii() && !planner.search.schema.marked.is_empty();
    let marked = if forms.is_unmarked {
        with_marks(&word, &planner.search.schema.marked)
    } else {
        Vec::new()
    };
    for language in planner.languages.of(&word) {
        forms.add_stem(language, &language.stem(&word));
        marked
            .iter()
            .for_each(|word| forms.add_stem(language, &language.stem(word)));
    }
    forms
}

/// Each way to put one or two of the site's marks on the end of an ASCII word. A stemmer knows an
/// ending only with them: "-ção", not "-cao".
fn with_marks(word: &str, marked: &[String]) -> Vec<String> {
    let plain = marked
        .iter()
        .map(|letter| unmarked(letter))
        .collect::<Vec<_>>();
    let mut words = Vec::new();
    let marks_at = |at: usize| {
        marked
            .iter()
            .zip(&plain)
            .filter(move |(_, plain)| **plain == word[at..=at])
    };
    for last in word.len().saturating_sub(ENDING).max(1)..word.len() {
        for (letter, _) in marks_at(last) {
            let ending = [letter, &word[last + 1..]].concat();
            words.push([&word[..last], &ending].concat());
            for first in word.len().saturating_sub(ENDING)..last {
                words.extend(marks_at(first).map(|(letter, _)| {
                    [&word[..first], letter, &word[first + 1..last], &ending].concat()
                }));
            }
        }
    }
    words
}

/// A probe for what the visitor did not type, but that means the same.
pub(super) fn stand_in(planner: &Planner, letters: Vec<Letter>) -> Probe {
    if letters
        .iter()
        .all(|letter| planner.search.alphabet.borrow().is_word(letter.symbol()))
    {
        let mut word = WordForms::new(letters, Completion::NONE);
        word.stands_in = true;
        forms(planner, word, &None)
    } else {
        Probe::new(letters, ProbeKind::StandIn, None)
    }
}

/// `typed` has what stands between the spaces of the query, each with its terms.
pub(super) fn add(planner: &mut Planner, typed: &[(&str, Range<usize>)]) {
    let schema = planner.search.schema;
    if schema.synonyms.is_empty() {
        return;
    }
    let words: Vec<String> = typed.iter().map(|(text, _)| plain(planner, text)).collect();
    for list in &schema.synonyms {
        for phrase in list {
            let Some(found) = find(planner, &plain(planner, phrase), &words) else {
                continue;
            };
            let terms = typed[found.start].1.start..typed[found.end - 1].1.end;
            for other in list.iter().filter(|other| *other != phrase) {
                planner.probe_for_all(
                    terms.clone(),
                    stand_in(planner, planner.letters(other.trim())),
                );
            }
        }
    }
}

/// Folded.
fn plain(planner: &Planner, text: &str) -> String {
    let letters: Vec<Letter> = planner
        .letters(text.trim())
        .iter()
        .map(|letter| Letter::plain(letter.symbol()))
        .collect();
    planner.search.alphabet.borrow().written(&letters)
}

/// The words that are `phrase`, in any of their forms.
fn find(planner: &Planner, phrase: &str, words: &[String]) -> Option<Range<usize>> {
    let first = planner
        .letters(phrase)
        .first()
        .map_or(Symbol::SPACE, |letter| letter.symbol());
    let unspaced = planner.search.alphabet.borrow().class(first) == Class::Unspaced;
    let same = |(typed, listed): (&String, &str)| {
        (unspaced && typed.contains(listed))
            || (typed.bytes().next() == listed.bytes().next()
                && planner.languages.are_forms(typed, listed))
    };
    let length = phrase.split(' ').count();
    let start = words
        .windows(length)
        .position(|words| words.iter().zip(phrase.split(' ')).all(same))?;
    Some(start..start + length)
}

//! Other words for a word: its forms, and the synonyms that the site lists.

use std::ops::Range;

use super::planner::{Planner, Scope};
use crate::matching::{Completion, Probe, Shape, WordForms};
use crate::text::{Class, Letter, Symbol};

/// A probe for a word and its forms.
pub(super) fn forms(planner: &Planner, forms: WordForms, scope: &Scope) -> Probe {
    let mut forms = with_forms(planner, forms);
    Probe::new(forms.root(&mut planner.search.alphabet.borrow_mut()), Shape::WordForms(forms.into()), scope.clone())
}

pub(super) fn with_forms(planner: &Planner, mut forms: WordForms) -> WordForms {
    let word = planner.search.alphabet.borrow().written(&forms.typed);
    for language in planner.languages.of(&word) {
        forms.add_stem(language, language.stem(&word));
    }
    forms
}

/// A probe for what the visitor did not type, but that means the same.
pub(super) fn stand_in(planner: &Planner, letters: Vec<Letter>) -> Probe {
    if letters.iter().all(|letter| planner.search.alphabet.borrow().is_word(letter.symbol())) {
        let mut word = WordForms::new(letters, Completion::NONE);
        word.stands_in = true;
        forms(planner, word, &None)
    } else {
        Probe::new(letters, Shape::StandIn, None)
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
            let Some(found) = find(planner, &plain(planner, phrase), &words) else { continue };
            let terms = typed[found.start].1.start..typed[found.end - 1].1.end;
            for other in list.iter().filter(|other| *other != phrase) {
                planner.probe_for_all(terms.clone(), stand_in(planner, planner.letters(other.trim())));
            }
        }
    }
}

/// Folded.
fn plain(planner: &Planner, text: &str) -> String {
    let letters: Vec<Letter> =
        planner.letters(text.trim()).iter().map(|letter| Letter::plain(letter.symbol())).collect();
    planner.search.alphabet.borrow().written(&letters)
}

/// The words that are `phrase`, in any of their forms.
fn find(planner: &Planner, phrase: &str, words: &[String]) -> Option<Range<usize>> {
    let first = planner.letters(phrase).first().map_or(Symbol::SPACE, |letter| letter.symbol());
    let unspaced = planner.search.alphabet.borrow().class(first) == Class::Unspaced;
    let same = |(typed, listed): (&String, &str)| {
        (unspaced && typed.contains(listed))
            || (typed.bytes().next() == listed.bytes().next() && planner.languages.are_forms(typed, listed))
    };
    let length = phrase.split(' ').count();
    let start = words.windows(length).position(|words| words.iter().zip(phrase.split(' ')).all(same))?;
    Some(start..start + length)
}

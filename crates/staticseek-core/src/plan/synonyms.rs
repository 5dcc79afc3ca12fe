//! Other words for a word: its forms, and the synonyms that the site lists.

use std::ops::Range;

use super::draft::{Draft, Scope};
use crate::matching::{Completion, Family, Probe, Shape};
use crate::text::{Class, Letter, Symbol};

/// A probe for a word and its forms.
pub(super) fn family(draft: &Draft, family: Family, scope: &Scope) -> Probe {
    let mut family = with_forms(draft, family);
    Probe::new(family.root(&mut draft.search.alphabet.borrow_mut()), Shape::Family(family.into()), scope.clone())
}

pub(super) fn with_forms(draft: &Draft, mut family: Family) -> Family {
    let word = draft.search.alphabet.borrow().written(&family.typed);
    for language in draft.languages.of(&word) {
        family.add_stem(language, language.stem(&word));
    }
    family
}

/// A probe for what the visitor did not type, but that means the same.
pub(super) fn stand_in(draft: &Draft, letters: Vec<Letter>) -> Probe {
    if letters.iter().all(|letter| draft.search.alphabet.borrow().is_word(letter.symbol())) {
        let mut word = Family::new(letters, Completion::NONE);
        word.stands_in = true;
        family(draft, word, &None)
    } else {
        Probe::new(letters, Shape::StandIn, None)
    }
}

/// `typed` has what stands between the spaces of the query, each with its terms.
pub(super) fn add(draft: &mut Draft, typed: &[(&str, Range<usize>)]) {
    let schema = draft.search.schema;
    if schema.synonyms.is_empty() {
        return;
    }
    let words: Vec<String> = typed.iter().map(|(text, _)| plain(draft, text)).collect();
    for group in &schema.synonyms {
        for phrase in group {
            let Some(found) = find(draft, &plain(draft, phrase), &words) else { continue };
            let terms = typed[found.start].1.start..typed[found.end - 1].1.end;
            for other in group.iter().filter(|other| *other != phrase) {
                draft.probe_for_all(terms.clone(), stand_in(draft, draft.letters(other.trim())));
            }
        }
    }
}

/// Folded.
fn plain(draft: &Draft, text: &str) -> String {
    let letters: Vec<Letter> = draft.letters(text.trim()).iter().map(|letter| Letter::plain(letter.symbol())).collect();
    draft.search.alphabet.borrow().written(&letters)
}

/// The words that are `phrase`, in any of their forms.
fn find(draft: &Draft, phrase: &str, words: &[String]) -> Option<Range<usize>> {
    let first = draft.letters(phrase).first().map_or(Symbol::SPACE, |letter| letter.symbol());
    let unspaced = draft.search.alphabet.borrow().class(first) == Class::Unspaced;
    let same = |(typed, listed): (&String, &str)| {
        (unspaced && typed.contains(listed))
            || (typed.bytes().next() == listed.bytes().next() && draft.languages.are_forms(typed, listed))
    };
    let length = phrase.split(' ').count();
    let start = words.windows(length).position(|words| words.iter().zip(phrase.split(' ')).all(same))?;
    Some(start..start + length)
}

//! Asks again for the words that came to little. Typos, splits and the middles of words are noise
//! beside a word that the site has, so they are not looked for at first.

use super::planner::{LooseWord, Planner};
use super::synonyms::with_forms;
use crate::matching::{Completion, Likeness, Probe, Role, Shape, Term, WordForms};
use crate::text::language::Script;

/// Fewer documents than this is little.
const FEW_DOCUMENTS: usize = 5;
/// In a query with more words that matter, only one that is found nowhere is asked for again.
const FEW_WORDS: usize = 3;
/// A shorter word is inside, or one edit from, too many others; unless it is the whole query.
const SHORTEST: usize = 4;
const TWO_EDITS_FROM: usize = 6;
/// From this length, a word one edit away is likelier to be meant than another form of what was
/// typed: "sufficently" has the stem of "suffice".
const LONG_WORD: usize = 9;
/// The lengths of a word that may be two.
const SPLIT_LENGTHS: std::ops::RangeInclusive<usize> = 5..=20;

pub(super) fn plan(planner: &mut Planner) {
    let words = planner.resolved.terms.iter().filter(|term| matches!(term.role, Role::Word | Role::Strict)).count();
    let unspaced_are_whole =
        |planner: &Planner| planner.resolved.terms.iter().all(|term| term.role != Role::Piece || term.is_found());
    for word in std::mem::take(&mut planner.loose_words) {
        let (finding, length) = (&planner.resolved.terms[word.term], word.letters.len());
        let (found, [own, _], role) = (finding.is_found(), finding.documents, finding.role);
        let written = planner.search.alphabet.borrow().written(&word.letters);
        let is_spaced = planner.search.alphabet.borrow().is_word(word.letters[0].symbol());
        let is_number = written.bytes().filter(u8::is_ascii_digit).count() * 2 >= length;
        if is_number || length < SHORTEST - usize::from(!found && (words == 1 || !is_spaced)) {
            continue;
        }
        // Where all its pairs are on the site, a run is several words rather than a misspelt one.
        if !found && (role != Role::Whole || !unspaced_are_whole(planner)) {
            add_typos(planner, &word, words);
        } else if found
            && is_spaced
            && words <= FEW_WORDS
            && finding.postings.documents(Likeness::Folded) == 0
            && own > 0
        {
            if words > 1 || length >= LONG_WORD {
                add_typos(planner, &word, words);
            }
            if words == 1 && length >= LONG_WORD {
                let empty = Term::new(planner.resolved.terms[word.term].text.clone(), length, role);
                planner.set_aside.push((word.term, std::mem::replace(&mut planner.resolved.terms[word.term], empty)));
                continue;
            }
        }
        if is_spaced && !found && word.completion == Completion::HALF_TYPED {
            add_unfinished_endings(planner, &word, &written);
        }
        if is_spaced && (!found || (own < FEW_DOCUMENTS && words <= FEW_WORDS)) {
            planner.probe(word.term, Probe::new(word.letters.clone(), Shape::Inside, word.scope.clone()));
            if SPLIT_LENGTHS.contains(&length) {
                planner.probe(word.term, Probe { distance: 1, ..Probe::new(word.letters, Shape::Split, word.scope) });
            }
        }
    }
}

/// Brings back the forms of each word for which no typo was found in their place.
pub(super) fn restore(planner: &mut Planner) {
    for (term, forms) in std::mem::take(&mut planner.set_aside) {
        if !planner.resolved.terms[term].is_found() {
            planner.resolved.terms[term] = forms;
        }
    }
}

fn add_typos(planner: &mut Planner, word: &LooseWord, words: usize) {
    let (length, asked) = (word.letters.len(), planner.search.schema.distance);
    let distance = usize::from(asked.unwrap_or(1)).min(length - 2).min(crate::limits::DISTANCE.into()) as u8;
    let is_spaced = planner.search.alphabet.borrow().is_word(word.letters[0].symbol());
    // Two edits make a word of much nonsense, which is the likelier the more words there are.
    let is_absent = !planner.resolved.terms[word.term].is_found();
    let retry = is_absent && asked.is_none() && length >= TWO_EDITS_FROM + usize::from(words > 1 || !is_spaced);
    let completion = if is_absent && length > SHORTEST { word.completion } else { Completion::NONE };
    let forms = with_forms(planner, WordForms::new(word.letters.clone(), completion));
    if distance > 0 {
        planner.probe(
            word.term,
            Probe {
                distance,
                retry,
                ..Probe::new(word.letters.clone(), Shape::Typo(forms.into()), word.scope.clone())
            },
        );
    }
}

/// `runni` has no stem in common with "run", but is on the way to a word that has. This tries
/// each way to finish it with two more letters.
fn add_unfinished_endings(planner: &mut Planner, word: &LooseWord, written: &str) {
    let letters = match Script::of_word(written) {
        Some(Script::Latin) => "adeghilmnorstuy",
        Some(Script::Cyrillic) => "авгеимотухюя",
        _ => return,
    };
    let mut forms = WordForms::new(word.letters.clone(), Completion::NONE);
    for language in planner.languages.of(written).take(1) {
        let mut stems = Vec::new();
        for first in letters.chars() {
            for second in letters.chars().map(Some).chain([None]) {
                let stem = language.stem(&written.chars().chain([first]).chain(second).collect::<String>());
                if stem.len() < written.len() && !stems.contains(&stem) {
                    stems.push(stem);
                }
            }
        }
        stems.into_iter().for_each(|stem| forms.add_stem(language, stem));
    }
    let root = forms.root(&mut planner.search.alphabet.borrow_mut());
    if root.len() < word.letters.len() {
        forms.unfinished = true;
        planner.probe(word.term, Probe::new(root, Shape::WordForms(forms.into()), word.scope.clone()));
    }
}

//! Asks again for the words that came to little. Typos, splits and the middles of words are noise
//! beside a word that the site has, so they are not looked for at first.

use super::planner::{LooseWord, Planner};
use super::synonyms::with_forms;
use crate::format::schema::Schema;
use crate::matching::{Completion, Posting, Probe, ProbeKind, Relation, Term, TermKind, WordForms};
use crate::text::language::Script;

/// Fewer documents than this is little.
const FEW_DOCUMENTS: usize = 5;
/// In a query with more words that matter, only one that is found nowhere is asked for again.
const FEW_WORDS: usize = 3;
/// A shorter word is inside, or one edit from, too many others; unless it is the whole query.
const SHORTEST: usize = 4;
const TWO_EDITS_FROM: usize = 6;
/// A spelling in no more documents than this may be the site's own slip.
const VERY_FEW_DOCUMENTS: usize = 2;
/// The lengths of a word that may be two.
const SPLIT_LENGTHS: std::ops::RangeInclusive<usize> = 5..=20;

pub(super) fn plan(planner: &mut Planner) {
    let words = planner
        .resolved
        .terms
        .iter()
        .filter(|term| matches!(term.kind, TermKind::Word | TermKind::Required))
        .count();
    for word in planner.loose_words.clone() {
        if !may_be_slip(planner, &word, words) {
            continue;
        }
        let term = &planner.resolved.terms[word.term];
        let length = word.letters.len();
        let is_spaced = planner
            .search
            .alphabet
            .borrow()
            .is_word(word.letters[0].symbol());
        let is_absent = !term.is_found();
        let is_among_few = is_spaced && words <= FEW_WORDS;
        let is_rare = is_among_few && term.documents < FEW_DOCUMENTS;
        if is_absent || (is_among_few && is_doubtful(term, planner.search.schema)) {
            add_typos(planner, &word, words);
        }
        if is_spaced && is_absent && word.completion == Completion::HALF_TYPED {
            add_unfinished_endings(planner, &word);
        }
        if (is_spaced && is_absent) || is_rare {
            planner.probe(
                word.term,
                Probe::new(word.letters.clone(), ProbeKind::Inside, word.scope.clone()),
            );
            if SPLIT_LENGTHS.contains(&length) {
                planner.probe(
                    word.term,
                    Probe {
                        distance: 1,
                        ..Probe::new(word.letters, ProbeKind::Split, word.scope)
                    },
                );
            }
        }
    }
}

/// Whether a word is of a kind that is worth asking for again.
fn may_be_slip(planner: &Planner, word: &LooseWord, words: usize) -> bool {
    let terms = &planner.resolved.terms;
    let alphabet = planner.search.alphabet.borrow();
    let term = &terms[word.term];
    let length = word.letters.len();
    let is_number = alphabet
        .written(&word.letters)
        .bytes()
        .filter(u8::is_ascii_digit)
        .count()
        * 2
        >= length;
    let is_last_hope =
        !term.is_found() && (words == 1 || !alphabet.is_word(word.letters[0].symbol()));
    let shortest = if is_last_hope { SHORTEST - 1 } else { SHORTEST };
    // Where all its pairs are on the site, an unspaced run is several words rather than a misspelt one.
    let is_several = term.kind == TermKind::Compound
        && terms
            .iter()
            .all(|term| term.kind != TermKind::Ngram || term.is_found());
    length >= shortest && !is_number && !is_several && term.kind != TermKind::StopWord
}

/// Whether the site has the word only in other forms, or so seldom that it may have misspelt it too.
/// Authors do not misspell their titles and headings.
fn is_doubtful(term: &Term, schema: &Schema) -> bool {
    let is_prominent = |posting: &Posting| {
        let in_heading = term
            .postings
            .positions(posting)
            .iter()
            .any(|position| position.context.in_heading());
        posting.relation.is_same_spelling()
            && (in_heading || schema.title() == Some(posting.place.path.into()))
    };
    term.documents_with_word > 0
        && term.postings.documents(Relation::Folded) <= VERY_FEW_DOCUMENTS
        && !term.postings.list.iter().any(is_prominent)
}

fn add_typos(planner: &mut Planner, word: &LooseWord, words: usize) {
    let length = word.letters.len();
    let asked = planner.search.schema.distance;
    let distance = usize::from(asked.unwrap_or(1))
        .min(length - 2)
        .min(crate::limits::DISTANCE.into()) as u8;
    let is_spaced = planner
        .search
        .alphabet
        .borrow()
        .is_word(word.letters[0].symbol());
    // Two edits make a word of much nonsense, which is the likelier the more words there are.
    let is_absent = !planner.resolved.terms[word.term].is_found();
    let shortest = if words > 1 || !is_spaced {
        TWO_EDITS_FROM + 1
    } else {
        TWO_EDITS_FROM
    };
    let retry = is_absent && asked.is_none() && length >= shortest;
    let completion = if is_absent && length > SHORTEST {
        word.completion
    } else {
        Completion::NONE
    };
    let forms = with_forms(planner, WordForms::new(word.letters.clone(), completion));
    if distance > 0 {
        planner.probe(
            word.term,
            Probe {
                distance,
                retry,
                ..Probe::new(
                    word.letters.clone(),
                    ProbeKind::Typo(forms.into()),
                    word.scope.clone(),
                )
            },
        );
    }
}

/// `runni` has no stem in common with "run", but is on the way to a word that has. This tries
/// each way to finish it with two more letters.
fn add_unfinished_endings(planner: &mut Planner, word: &LooseWord) {
    let written = &planner.search.alphabet.borrow().written(&word.letters);
    let letters = match Script::of_word(written) {
        Some(Script::Latin) => "adeghilmnorstuy",
        Some(Script::Cyrillic) => "авгеимотухюя",
        _ => return,
    };
    let mut forms = WordForms::new(word.letters.clone(), Completion::NONE);
    for language in planner.languages.of(written).take(1) {
        for first in letters.chars() {
            for second in letters.chars().map(Some).chain([None]) {
                let stem = language.stem(
                    &written
                        .chars()
                        .chain([first])
                        .chain(second)
                        .collect::<String>(),
                );
                if stem.len() < written.len() {
                    forms.add_stem(language, &stem);
                }
            }
        }
    }
    let root = forms.root(&mut planner.search.alphabet.borrow_mut());
    if root.len() < word.letters.len() {
        forms.unfinished = true;
        planner.probe(
            word.term,
            Probe::new(root, ProbeKind::WordForms(forms.into()), word.scope.clone()),
        );
    }
}

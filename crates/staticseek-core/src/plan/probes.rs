//! Takes a word, and gives the probes that find its other forms and its other ways of being typed.

use super::analyzer::Analyzer;
use crate::matching::{Completion, Probe, ProbeKind, Scope, WordForms};
use crate::text::{Letter, hangul, unmarked};

/// The letters at the end of a word whose marks a stemmer may need.
const ENDING: usize = 6;

/// A probe for a word and its forms.
pub(super) fn forms(analyzer: &Analyzer, word: WordForms, scope: &Scope) -> Probe {
    let mut word = with_stems(analyzer, word);
    let root = word.root(&mut analyzer.search.alphabet.borrow_mut());
    Probe::new(root, ProbeKind::WordForms(word.into()), scope.clone())
}

/// The word, with its stem in each language that it may be in.
pub(crate) fn with_stems(analyzer: &Analyzer, mut word: WordForms) -> WordForms {
    let written = analyzer.written(&word.typed);
    let marked_letters = &analyzer.search.schema.marked;
    word.is_unmarked = written.is_ascii() && !marked_letters.is_empty();
    let marked = if word.is_unmarked {
        with_marks(&written, marked_letters)
    } else {
        Vec::new()
    };
    for language in analyzer.languages.of(&written) {
        word.add_stem(language, &language.stem(&written));
        for spelling in &marked {
            word.add_stem(language, &language.stem(spelling));
        }
    }
    word
}

/// Each way to put one or two of the site's marks on the end of an ASCII word. A stemmer knows an
/// ending only with them: "-ção", not "-cao".
fn with_marks(word: &str, marked_letters: &[String]) -> Vec<String> {
    let plain_letters: Vec<String> = marked_letters
        .iter()
        .map(|letter| unmarked(letter))
        .collect();
    let marks_at = |at: usize| {
        let letters = marked_letters.iter().zip(&plain_letters);
        letters
            .filter(move |(_, plain)| **plain == word[at..=at])
            .map(|(marked, _)| marked)
    };
    let ending_start = word.len().saturating_sub(ENDING);
    let mut words = Vec::new();
    for last in ending_start.max(1)..word.len() {
        for last_letter in marks_at(last) {
            let ending = [last_letter, &word[last + 1..]].concat();
            words.push([&word[..last], &ending].concat());
            for first in ending_start..last {
                for first_letter in marks_at(first) {
                    let between = &word[first + 1..last];
                    words.push([&word[..first], first_letter, between, &ending].concat());
                }
            }
        }
    }
    words
}

/// A probe for text that the visitor did not type, but that means the same. One word has its forms too.
pub(crate) fn stand_in(analyzer: &Analyzer, text: &str) -> Probe {
    let letters = analyzer.letters(text);
    if letters.iter().all(|&letter| analyzer.is_word(letter)) {
        let mut word = WordForms::new(letters, Completion::None);
        word.stands_in = true;
        forms(analyzer, word, &None)
    } else {
        Probe::new(letters, ProbeKind::StandIn, None)
    }
}

/// Probes for a Korean word whose last syllable may not be finished. Other words have none.
pub(super) fn unfinished_syllable(analyzer: &Analyzer, text: &str, scope: &Scope) -> Vec<Probe> {
    let mut probes = Vec::new();
    for (settled, keys) in hangul::unfinished(text) {
        let letters = analyzer.letters(&settled);
        probes.push(Probe::new(
            letters,
            ProbeKind::Composing(keys),
            scope.clone(),
        ));
    }
    probes
}

/// A probe for the other spelling of a German word: `mueller` for `müller`, or the other way round.
pub(super) fn other_umlauts(analyzer: &Analyzer, word: &[Letter], scope: &Scope) -> Option<Probe> {
    let written = analyzer.written(word);
    let other = swap_umlauts(&written);
    (other != written)
        .then(|| Probe::new(analyzer.letters(&other), ProbeKind::Accented, scope.clone()))
}

fn swap_umlauts(word: &str) -> String {
    let mut other = String::new();
    for letter in word.chars() {
        let last = other.chars().next_back();
        let before_last = other.chars().nth_back(1);
        let umlaut = match (last, letter) {
            // In "Steuer", "Bauer" and "Quelle" the u belongs to the letter before it.
            (Some('u'), 'e') if matches!(before_last, Some('a' | 'e' | 'q')) => None,
            (Some('a'), 'e') => Some('ä'),
            (Some('o'), 'e') => Some('ö'),
            (Some('u'), 'e') => Some('ü'),
            _ => None,
        };
        match (umlaut, letter) {
            (Some(umlaut), _) => {
                other.pop();
                other.push(umlaut);
            }
            (None, 'ä') => other.push_str("ae"),
            (None, 'ö') => other.push_str("oe"),
            (None, 'ü') => other.push_str("ue"),
            (None, _) => other.push(letter),
        }
    }
    other
}

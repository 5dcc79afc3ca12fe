//! Takes the chunks of a query, and gives a term for each small word together with the word whose
//! meaning it changes: the negation in `not charging`, and the particle in `log out`.
//!
//! "Not" is on most pages, and so counts for little. "Not charging" is on few, and is what the
//! visitor is after.

use super::analyzer::Analyzer;
use super::terms::{PlannedTerm, TermList};
use super::types::{Chunk, Modified};
use crate::matching::{Probe, ProbeKind, TermKind};

/// In English, German, French, Spanish, Italian, Portuguese, Dutch, Polish and Russian. Where one of
/// these is an ordinary word, it only makes a phrase with its neighbour count.
const NEGATIONS: &str = "no never without nicht kein keine ohne pas sans sin non senza não sem niet geen zonder nie bez не без";
/// How English says "not". The `t` is the last word of "won't" and "doesn't".
const WAYS_TO_SAY_NOT: [&str; 3] = ["not", "cannot", "t"];
/// "In" and "on" are left out, since they far more often belong to the word after them.
const PARTICLES: [&str; 4] = ["out", "off", "up", "down"];

pub(super) fn is_particle(text: &str) -> bool {
    PARTICLES
        .iter()
        .any(|particle| particle.eq_ignore_ascii_case(text))
}

fn is_english_not(word: &str) -> bool {
    matches!(word, "not" | "cannot") || word.ends_with("n't")
}

pub(super) fn is_negation(analyzer: &Analyzer, text: &str) -> bool {
    let word = analyzer.written(&analyzer.letters(text));
    is_english_not(&word) || NEGATIONS.split(' ').any(|negation| negation == word)
}

/// The term for a negation that is a stop word. Unlike other stop words, it is always looked for.
pub(super) fn negation(analyzer: &Analyzer, text: &str) -> PlannedTerm {
    let word = analyzer.written(&analyzer.letters(text));
    if !is_english_not(&word) {
        return PlannedTerm::text(analyzer, text, TermKind::StopWord, ProbeKind::Word);
    }
    let mut term = PlannedTerm::unasked(analyzer, text, TermKind::StopWord);
    for way in WAYS_TO_SAY_NOT {
        let is_typed = way == word || (way == "t" && word.ends_with("n't"));
        let kind = if is_typed {
            ProbeKind::Word
        } else {
            ProbeKind::StandIn
        };
        term.probes
            .push(Probe::new(analyzer.letters(way), kind, None));
    }
    term
}

/// Adds the terms to `list`. They have no probes: their matches follow from those of their parts.
pub(super) fn plan(analyzer: &Analyzer, chunks: &[Chunk], list: &mut TermList) -> Vec<Modified> {
    let mut modified = Vec::new();
    for pair in chunks.windows(2) {
        let [first, second] = pair else { continue };
        if first.terms.len() != 1 || second.terms.len() != 1 {
            continue;
        }
        let is_word = |chunk: &Chunk| list.terms[chunk.terms.start].kind == TermKind::Word;
        let is_negated = is_word(second) && is_negation(analyzer, first.text);
        let has_particle = is_word(first) && is_particle(second.text);
        if is_negated || has_particle {
            let parts = first.terms.start..second.terms.end;
            let text = [first.text, " ", second.text].concat();
            let whole = list.push(PlannedTerm::unasked(analyzer, &text, TermKind::Compound));
            modified.push(Modified { parts, whole });
        }
    }
    modified
}

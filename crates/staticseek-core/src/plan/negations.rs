//! Takes the chunks of a query, and gives a term for each negation together with the word after it.
//!
//! "Not" is on most pages, and so counts for little. "Not charging" is on few, and is what the
//! visitor is after.

use super::analyzer::Analyzer;
use super::terms::{PlannedTerm, TermList};
use super::types::{Chunk, Negated};
use crate::matching::{Probe, ProbeKind, TermKind};

/// In English, German, French, Spanish, Italian, Portuguese, Dutch, Polish and Russian. Where one of
/// these is an ordinary word, it only makes a phrase with its neighbour count.
const NEGATIONS: &str = "no never without nicht kein keine ohne pas sans sin non senza não sem niet geen zonder nie bez не без";
/// How English says "not". The `t` is the last word of "won't" and "doesn't".
const WAYS_TO_SAY_NOT: [&str; 3] = ["not", "cannot", "t"];

fn is_english_not(word: &str) -> bool {
    matches!(word, "not" | "cannot") || word.ends_with("n't")
}

pub(super) fn is_negation(analyzer: &Analyzer, text: &str) -> bool {
    let word = analyzer.written(&analyzer.letters(text));
    is_english_not(&word) || NEGATIONS.split(' ').any(|negation| negation == word)
}

/// The term for a negation that is a stop word. Unlike other stop words, it is always looked for.
pub(super) fn stop_word(analyzer: &Analyzer, text: &str) -> PlannedTerm {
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
pub(super) fn plan(analyzer: &Analyzer, chunks: &[Chunk], list: &mut TermList) -> Vec<Negated> {
    let mut negated = Vec::new();
    for pair in chunks.windows(2) {
        let [negation, word] = pair else { continue };
        let parts = negation.terms.start..word.terms.end;
        let is_one_word_each = negation.terms.len() == 1 && word.terms.len() == 1;
        if is_one_word_each
            && list.terms[word.terms.start].kind == TermKind::Word
            && is_negation(analyzer, negation.text)
        {
            let text = [negation.text, " ", word.text].concat();
            let whole = list.push(PlannedTerm::unasked(analyzer, &text, TermKind::Compound));
            negated.push(Negated { parts, whole });
        }
    }
    negated
}

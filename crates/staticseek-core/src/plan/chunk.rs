//! Takes what stands between two spaces of a query under `best`, and gives its terms. It may be a
//! word, a name with signs in it, a number, some signs alone, or text in a script without spaces.

use super::analyzer::Analyzer;
use super::runs::{self, Run, RunKind};
use super::surroundings::Surroundings;
use super::terms::{ChunkTerms, PlannedTerm};
use super::{modifiers, unspaced};
use crate::matching::{Completion, Probe, ProbeKind, TermKind};
use crate::text::{names, symbols_of};

/// From this length a word may be short for another.
const ABBREVIATION_LETTERS: usize = 4;
/// The most letters of a word that is cut short at an apostrophe: the `l` of `l'école`.
const ELIDED_LETTERS: usize = 2;

pub(super) fn plan(analyzer: &Analyzer, text: &str, surroundings: Surroundings) -> ChunkTerms {
    let runs = analyzer.runs(text);
    let is_unspaced = |run: &Run| matches!(run.kind, RunKind::Katakana | RunKind::Unspaced);
    if let Some(number) = runs::version(text) {
        version(analyzer, number).into()
    } else if is_grouped_number(text) || names::signed_letter(text) == Some(text.len()) {
        // The parts of "978-0-7123-5518-4" and of "C++" mean nothing apart.
        PlannedTerm::text(analyzer, text, TermKind::Word, ProbeKind::Literal).into()
    } else if runs.iter().all(|run| run.kind == RunKind::Signs) {
        signs(analyzer, text, surroundings)
    } else if runs.iter().any(is_unspaced) {
        unspaced::plan(analyzer, text, &runs, surroundings)
    } else if surroundings.has_subject && analyzer.is_function_word(text) {
        if !surroundings.is_open && modifiers::is_negation(analyzer, text) {
            modifiers::negation(analyzer, text).into()
        } else {
            function_word(analyzer, text, &runs, surroundings).into()
        }
    } else {
        name(analyzer, text, &runs, surroundings)
    }
}

/// `1.2` and `v1.2` find each other.
fn version(analyzer: &Analyzer, number: &str) -> PlannedTerm {
    let mut term = PlannedTerm::text(analyzer, number, TermKind::Word, ProbeKind::Literal);
    let with_v = analyzer.letters(&format!("v{number}"));
    term.probes
        .push(Probe::new(with_v, ProbeKind::Literal, None));
    term
}

fn is_grouped_number(text: &str) -> bool {
    let names = names::names(text, &names::words(text));
    names
        .iter()
        .any(|(span, joined)| span.len() == text.len() && names::is_digits(joined))
}

/// `??` is a word. Between other words, one dash or slash is punctuation.
fn signs(analyzer: &Analyzer, text: &str, surroundings: Surroundings) -> ChunkTerms {
    if surroundings.is_alone() || text.len() > 1 {
        PlannedTerm::text(analyzer, text, TermKind::Word, ProbeKind::Text).into()
    } else if surroundings.is_sentence() {
        ChunkTerms::default()
    } else {
        PlannedTerm::text(analyzer, text, TermKind::StopWord, ProbeKind::Text).into()
    }
}

/// The site's commonest words are dear to find, so the longer the query, the less they are looked for.
fn function_word(
    analyzer: &Analyzer,
    text: &str,
    runs: &[Run],
    surroundings: Surroundings,
) -> PlannedTerm {
    // It is not looked for, but still stands between its neighbours.
    let placeholder = || PlannedTerm::unasked(analyzer, text, TermKind::StopWord);
    let run = match runs {
        [run] => run,
        // The `what` of `what's`.
        [run, _, _] if is_elided(analyzer, runs, 2) && !modifiers::is_negation(analyzer, text) => {
            run
        }
        _ => return placeholder(),
    };
    let text = run.text;
    let key = analyzer
        .search
        .alphabet
        .borrow()
        .spell(&symbols_of(&run.letters));
    let is_common = analyzer.index.is_common(&key);
    let is_sentence = surroundings.is_sentence();

    if surroundings.is_open && !is_common && run.letters.len() > 1 {
        // `for` may be on the way to "format".
        PlannedTerm::word(analyzer, run, Completion::HalfTyped, is_sentence, &None)
            .with_kind(TermKind::StopWord)
    } else if !is_common || !is_sentence || modifiers::is_particle(text) {
        PlannedTerm::text(analyzer, text, TermKind::StopWord, ProbeKind::Word)
    } else if surroundings.may_be_heading() {
        PlannedTerm::text(analyzer, text, TermKind::StopWord, ProbeKind::Prominent)
    } else {
        placeholder()
    }
}

/// One word, or several with signs: `policies`, `Vec::push`, `flush()`, `l'école`.
fn name(analyzer: &Analyzer, text: &str, runs: &[Run], surroundings: Surroundings) -> ChunkTerms {
    let mut chunk = ChunkTerms::default();
    let mut gaps = Vec::new();
    let mut gap = 0;
    for (n, run) in runs.iter().enumerate() {
        if run.kind == RunKind::Signs || is_elided(analyzer, runs, n) {
            gap += run.letters.len() as u32;
            continue;
        }
        let completion = completion(runs, n, surroundings);
        chunk.terms.push(PlannedTerm::word(
            analyzer,
            run,
            completion,
            surroundings.is_sentence(),
            &None,
        ));
        gaps.push(gap);
        gap = 0;
    }

    let is_signs = |run: Option<&Run>| run.is_some_and(|run| run.kind == RunKind::Signs);
    if is_signs(runs.first()) || is_signs(runs.last()) {
        // The positions of the words cannot tell `flush()` from "flush", so the whole is looked for.
        chunk.terms.push(PlannedTerm::text(
            analyzer,
            text,
            TermKind::Compound,
            ProbeKind::Literal,
        ));
    } else if chunk.terms.len() > 1 {
        chunk
            .terms
            .push(PlannedTerm::unasked(analyzer, text, TermKind::Compound));
        chunk.gaps = gaps;
    }
    chunk
}

/// Whether run `n` is the short side of an apostrophe, as in `l'école` and `dog's`. The `O` of
/// `O'Connor` is not: it is no word that was cut short, but part of the name.
fn is_elided(analyzer: &Analyzer, runs: &[Run], n: usize) -> bool {
    let is_apostrophe = |n: usize| runs.get(n).is_some_and(|run| matches!(run.text, "'" | "’"));
    let is_short = |run: &Run| run.letters.len() <= ELIDED_LETTERS;
    let is_ending = is_apostrophe(n.wrapping_sub(1));
    let is_article = || is_apostrophe(n + 1) && analyzer.is_function_word(runs[n].text);
    is_short(&runs[n]) && !runs.iter().all(is_short) && (is_ending || is_article())
}

/// How far run `n` may be the start of a longer word.
fn completion(runs: &[Run], n: usize, surroundings: Surroundings) -> Completion {
    let length = runs[n].letters.len();
    let is_whole_chunk = runs.len() == 1;
    let is_being_typed = surroundings.is_open && n + 1 == runs.len();
    // One letter starts too many words, unless there is nothing else to go by.
    let says_enough =
        length > 1 || (is_whole_chunk && (surroundings.is_alone() || !surroundings.has_subject));
    if is_being_typed && says_enough {
        Completion::HalfTyped
    } else if is_being_typed {
        Completion::FirstLetter
    } else if is_whole_chunk && length >= ABBREVIATION_LETTERS && surroundings.may_be_heading() {
        Completion::Abbreviated
    } else {
        Completion::None
    }
}

//! Takes a chunk in a script where a word may start anywhere, such as Chinese, Japanese or Thai, and
//! gives its terms. Each pair of graphemes is a term, and so is whatever is likely to be one word.

use std::ops::Range;

use super::analyzer::Analyzer;
use super::probes;
use super::runs::{Run, RunKind, is_han, is_hiragana};
use super::surroundings::Surroundings;
use super::terms::{ChunkTerms, PlannedTerm};
use crate::matching::{Completion, Probe, ProbeKind, TermKind};

/// A run of up to this many graphemes may be one word.
const LONGEST_WORD: usize = 8;

pub(super) fn plan(
    analyzer: &Analyzer,
    text: &str,
    runs: &[Run],
    surroundings: Surroundings,
) -> ChunkTerms {
    if surroundings.has_subject && analyzer.is_function_word(text) {
        return PlannedTerm::text(analyzer, text, TermKind::StopWord, ProbeKind::Text).into();
    }
    // Korean has spaces, but writes a word's particles on to it.
    let stem = analyzer.languages.without_particles(text);
    if stem == text {
        return plan_runs(analyzer, runs, surroundings);
    }
    let finished = Surroundings {
        is_open: false,
        ..surroundings
    };
    let mut chunk = plan_runs(analyzer, &analyzer.runs(stem), finished);
    chunk.probe_for_all = Some(Probe::new(analyzer.letters(text), ProbeKind::Text, None));
    chunk
}

fn plan_runs(analyzer: &Analyzer, runs: &[Run], surroundings: Surroundings) -> ChunkTerms {
    let is_only_run = runs.len() == 1;
    let mut chunk = ChunkTerms::default();
    for (n, run) in runs.iter().enumerate() {
        let is_open = surroundings.is_open && n + 1 == runs.len();
        match run.kind {
            RunKind::Signs => {}
            RunKind::Word => {
                let completion = if is_open {
                    Completion::HalfTyped
                } else {
                    Completion::None
                };
                chunk.terms.push(PlannedTerm::word(
                    analyzer,
                    run,
                    completion,
                    surroundings.is_sentence(),
                    &None,
                ));
            }
            RunKind::Unspaced if !(is_only_run && is_one_word(run)) => {
                let first = chunk.terms.len();
                chunk.terms.append(&mut ngrams(analyzer, run));
                if !run.text.contains(is_han) {
                    chunk.bigram_runs.push(first..chunk.terms.len());
                }
                let may_be_word = is_only_run && run.graphemes.len() <= LONGEST_WORD;
                if may_be_word && (is_open || surroundings.is_alone()) {
                    chunk
                        .terms
                        .push(whole_run(analyzer, run, TermKind::Compound, is_open));
                }
            }
            RunKind::Unspaced | RunKind::Katakana => {
                chunk
                    .terms
                    .push(whole_run(analyzer, run, TermKind::Word, is_open));
            }
        }
    }
    chunk
}

/// For a run that stands between spaces: whether it is too short to cut, or a word in hiragana.
fn is_one_word(run: &Run) -> bool {
    let is_all_hiragana = run.text.chars().all(|c| is_hiragana(c) || c == 'ー');
    run.graphemes.len() <= 2 || (is_all_hiragana && run.graphemes.len() <= LONGEST_WORD)
}

fn whole_run(analyzer: &Analyzer, run: &Run, kind: TermKind, is_open: bool) -> PlannedTerm {
    let mut term = PlannedTerm::text(analyzer, run.text, kind, ProbeKind::Text);
    if is_open {
        term.probes
            .append(&mut probes::unfinished_syllable(analyzer, run.text, &None));
    }
    term.loose(&run.letters, Completion::None, &None)
}

/// Each pair of neighbouring graphemes, and then each Chinese character that has no other beside it.
fn ngrams(analyzer: &Analyzer, run: &Run) -> Vec<PlannedTerm> {
    let length = run.graphemes.len();
    let text = |span: Range<usize>| {
        &run.text[run.graphemes[span.start].start..run.graphemes[span.end - 1].end]
    };
    let is_han_at = |n: usize| n < length && text(n..n + 1).starts_with(is_han);
    // In Japanese, hiragana are the endings and the small words, unless a long text has nothing else.
    let is_hiragana_grammar = run.text.contains(is_han) || length <= LONGEST_WORD;

    let mut terms = Vec::new();
    for n in 1..length {
        let pair = text(n - 1..n + 1);
        let is_grammar = is_hiragana_grammar && pair.contains(is_hiragana);
        let kind = if is_grammar {
            TermKind::StopWord
        } else {
            TermKind::Ngram
        };
        terms.push(PlannedTerm::text(analyzer, pair, kind, ProbeKind::Text));
    }
    for n in 0..length {
        if is_han_at(n) && !is_han_at(n.wrapping_sub(1)) && !is_han_at(n + 1) {
            terms.push(PlannedTerm::text(
                analyzer,
                text(n..n + 1),
                TermKind::Ngram,
                ProbeKind::Text,
            ));
        }
    }
    terms
}

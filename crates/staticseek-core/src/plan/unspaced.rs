//! The terms for text in which a word may start anywhere.

use std::ops::Range;

use super::best::{Context, add_text, add_word, is_function_word, runs};
use super::planner::{LooseWord, Planner};
use super::words::{Run, RunKind, is_han, is_hiragana};
use crate::matching::{Completion, Probe, ProbeKind, TermKind};

/// An unspaced run of up to this many graphemes may be one word.
const UNSPACED_WORD: usize = 8;

/// Korean has spaces, between words that have their particles on them.
pub(super) fn add(planner: &mut Planner, text: &str, typed: &[Run], context: Context) {
    let stem = planner.languages.without_particles(text);
    let first = planner.resolved.terms.len();
    if context.beside_subject && is_function_word(planner, text) {
        add_text(planner, text, TermKind::StopWord, ProbeKind::Text);
    } else if stem == text {
        add_runs(planner, typed, context);
    } else {
        add_runs(
            planner,
            &runs(planner, stem),
            Context {
                open: false,
                ..context
            },
        );
        planner.probe_for_all(
            first..planner.resolved.terms.len(),
            Probe::new(planner.letters(text), ProbeKind::Text, None),
        );
    }
}

/// Text in a script without spaces: each pair of graphemes is a term, as is whatever is
/// likely to be a word.
fn add_runs(planner: &mut Planner, runs: &[Run], context: Context) {
    let alone = context.among == 1 && runs.len() == 1;
    for (n, run) in runs.iter().enumerate() {
        let open = context.open && n + 1 == runs.len();
        let is_kana_word = run.kind == RunKind::Katakana
            || (runs.len() == 1
                && run.graphemes.len() <= UNSPACED_WORD
                && run.text.chars().all(|c| is_hiragana(c) || c == 'ー'));
        match run.kind {
            RunKind::Signs => {}
            RunKind::Word => {
                add_word(
                    planner,
                    run,
                    TermKind::Word,
                    if open {
                        Completion::HALF_TYPED
                    } else {
                        Completion::NONE
                    },
                    &None,
                );
            }
            _ if is_kana_word || (runs.len() == 1 && run.graphemes.len() <= 2) => {
                add_whole(planner, run, TermKind::Word, open)
            }
            _ => {
                add_pieces(planner, run);
                if (alone || open) && runs.len() == 1 && run.graphemes.len() <= UNSPACED_WORD {
                    add_whole(planner, run, TermKind::Compound, open);
                }
            }
        }
    }
}

fn add_whole(planner: &mut Planner, run: &Run, kind: TermKind, open: bool) {
    let term = add_text(planner, run.text, kind, ProbeKind::Text);
    if open {
        planner.probe_unfinished(term, run.text, &None);
    }
    planner.loose_words.push(LooseWord {
        term,
        letters: run.letters.clone(),
        scope: None,
        completion: Completion::NONE,
    });
}

/// In Japanese, hiragana are the endings and the small words.
fn add_pieces(planner: &mut Planner, run: &Run) {
    let first = planner.resolved.terms.len();
    let has_han = run.text.contains(is_han);
    let text = |span: Range<usize>| {
        &run.text[run.graphemes[span.start].start..run.graphemes[span.end - 1].end]
    };
    let han_at = |n: usize| n < run.graphemes.len() && text(n..n + 1).starts_with(is_han);
    for n in 1..run.graphemes.len() {
        let piece = text(n - 1..n + 1);
        let is_grammar =
            piece.contains(is_hiragana) && (has_han || run.graphemes.len() <= UNSPACED_WORD);
        add_text(
            planner,
            piece,
            if is_grammar {
                TermKind::StopWord
            } else {
                TermKind::Ngram
            },
            ProbeKind::Text,
        );
    }
    if !has_han {
        planner.runs.push(first..planner.resolved.terms.len());
    }
    for n in (0..run.graphemes.len())
        .filter(|&n| han_at(n) && !han_at(n.wrapping_sub(1)) && !han_at(n + 1))
    {
        add_text(planner, text(n..n + 1), TermKind::Ngram, ProbeKind::Text);
    }
}

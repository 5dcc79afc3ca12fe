//! Takes the terms, and gives them with each match graded by how likely its word is to be the one meant.
//!
//! A half-typed or misspelt word has matches of several [candidates](Candidate). Those of the likeliest
//! count in full, and the others by their [odds](super::odds) against it.

use super::odds::{self, Tally};
use crate::format::schema::Schema;
use crate::matching::{Candidate, Completion, Position, Relation, Term, TermKind};
use crate::plan::Outline;
use crate::text::names::digits;

/// Where the site has the typed spelling, a correction counts only if it is so many times as common.
const COMMONER: usize = 3;
/// The most that such a correction counts for, unless it follows the query's previous word.
const CORRECTION_QUALITY: f32 = 0.3;
/// What the typed spelling counts for, where a correction is as likely.
const SLIP_QUALITY: f32 = 0.8;
/// The most that a longer code counts for, beside the one that was typed.
const LONGER_CODE_QUALITY: f32 = 0.3;
/// A candidate that counts for less is dropped.
const LEAST_QUALITY: f32 = 0.03;
/// A candidate that counts for this much is as good as a form of the typed word.
const LIKELY_QUALITY: f32 = 0.5;

pub(super) fn weigh(mut terms: Vec<Term>, outline: &Outline, schema: &Schema) -> Vec<Term> {
    for word in &outline.loose_words {
        let tally = || odds::tally(&terms, word.term, &outline.sequence, schema);
        if word.completion == Completion::FirstLetter {
            // The `c` of `vitamin c` is a word. That of `green c` is more likely on the way to one, and
            // should not move the list yet.
            let as_word: f32 = tally()
                .iter()
                .filter(|tally| tally.follows)
                .map(Tally::odds)
                .sum();
            if as_word < odds::of_unsought_completions(&terms, word.term) {
                terms[word.term].kind = TermKind::StopWord;
            }
        } else if has_other_candidates(&terms[word.term]) {
            let tallies = tally();
            if !tallies.iter().all(Tally::is_typed_word) {
                grade(&mut terms[word.term], &tallies);
            }
        }
    }
    terms
}

fn has_other_candidates(term: &Term) -> bool {
    let mut positions = term.postings.all_positions();
    positions.any(|position| position.candidate != Candidate::TYPED)
}

fn grade(term: &mut Term, tallies: &[Tally]) {
    let qualities = match tallies {
        // The typed word sorts first.
        [typed, ..] if is_finished_code(term, typed) => {
            let mut qualities = qualities(tallies);
            for quality in &mut qualities {
                *quality = quality.min(LONGER_CODE_QUALITY);
            }
            qualities[0] = 1.0;
            qualities
        }
        _ => qualities(tallies),
    };
    term.regrade(&|position| {
        let quality =
            match tallies.binary_search_by_key(&position.candidate.word, |tally| tally.word) {
                Ok(n) if tallies[n].is_correction => {
                    // Of one word's forms, `logicaly` is more likely "logically" than "logical".
                    let against_best_form = position.quality() / tallies[n].best_quality;
                    qualities[n] * against_best_form.min(1.0)
                }
                Ok(n) => qualities[n],
                Err(_) => 1.0,
            };
        regraded(position, quality)
    });

    // `for` is a stop word, unless it is more likely on the way to "format". The typed word sorts first.
    let is_typed_likeliest = tallies[0].is_typed_word() && qualities[0] >= 1.0;
    if term.kind == TermKind::StopWord && !is_typed_likeliest {
        term.kind = TermKind::Word;
    }
}

/// Someone who has typed a code that the site has means that one, and not "KX200S" for `KX200`.
fn is_finished_code(term: &Term, typed: &Tally) -> bool {
    typed.is_typed_word() && digits(&term.text) > 0
}

/// What the matches of each candidate count for.
fn qualities(tallies: &[Tally]) -> Vec<f32> {
    // A correction to a spelling that the site has is a rival to it, and has to do better than others.
    let as_typed = tallies.iter().find(|tally| tally.is_spelt_as_typed);
    let is_rival = |tally: &Tally| tally.is_correction && as_typed.is_some();
    let best_odds = tallies
        .iter()
        .filter(|tally| !is_rival(tally))
        .map(Tally::odds)
        .fold(f32::EPSILON, f32::max);

    let mut qualities = Vec::new();
    let mut is_likely_slip = false;
    for tally in tallies {
        let against_best = tally.odds() / best_odds;
        let quality = match as_typed {
            Some(as_typed) if tally.is_correction => rival_quality(tally, as_typed, against_best),
            _ => against_best.sqrt(),
        };
        is_likely_slip |= is_rival(tally) && quality >= 1.0;
        qualities.push(quality);
    }
    if is_likely_slip {
        // The typed word sorts first.
        qualities[0] = qualities[0].min(SLIP_QUALITY);
    }
    qualities
}

fn rival_quality(rival: &Tally, as_typed: &Tally, against_best: f32) -> f32 {
    if rival.documents < COMMONER * as_typed.documents {
        0.0
    } else if rival.follows {
        against_best.min(1.0)
    } else {
        against_best.min(CORRECTION_QUALITY)
    }
}

/// The new relation and quality of a match whose candidate counts for `quality`, or `None` to drop it.
fn regraded(position: &Position, quality: f32) -> Option<(Relation, f32)> {
    let is_typed_word = position.candidate.word == Candidate::TYPED.word;
    let relation = if quality < LIKELY_QUALITY {
        position.relation.max(Relation::Partial)
    } else if is_typed_word {
        position.relation
    } else {
        position.relation.min(Relation::Form)
    };
    if is_typed_word {
        Some((relation, position.quality() * quality))
    } else {
        (quality >= LEAST_QUALITY).then_some((relation, quality))
    }
}

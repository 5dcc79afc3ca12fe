//! The same thing, written another way. Each other spelling stands in for the terms that were typed,
//! and counts for a little less than they do.

use std::ops::Range;

use super::planner::Planner;
use super::synonyms::stand_in;
use super::words::is_han;
use crate::Result;
use crate::matching::{Probe, ProbeKind, Relation, TermKind};
use crate::reader::spellings::look_up;
use crate::text::names::{code_parts, is_digits, is_skin_tone, names, words};

/// In a query of more words, two neighbours are not taken for one.
const JOINED_AMONG: usize = 4;
/// The most ways to write one term in Chinese's other script that are tried.
const MOST_WAYS: usize = 4;
/// What "C" counts for in "C++".
const IN_OTHER_NAME: f32 = 0.1;

/// Some text without its separators, and the terms that it stands for.
pub(super) struct Joined {
    text: String,
    terms: Range<usize>,
}

/// Adds the spellings that the query alone suggests. `typed` has what stands between its spaces, each with its terms.
pub(super) fn add(planner: &mut Planner, typed: &[(&str, Range<usize>)]) {
    let mut line = String::new();
    let mut starts = Vec::new();
    for (text, terms) in typed {
        starts.push(line.len());
        line.extend([text, " "]);
        let parts = code_parts(text);
        if !parts.is_empty() && words(text).len() == 1 {
            planner.probe_for_all(
                terms.clone(),
                stand_in(planner, planner.letters(&parts.join(" "))),
            );
        }
        if text.contains(is_skin_tone) {
            add_joined(planner, text.replace(is_skin_tone, ""), terms.clone());
        }
    }
    let terms_at = |at: usize| &typed[starts.partition_point(|&start| start <= at) - 1].1;
    for (span, text) in names(&line, &words(&line)) {
        // A name within another does not stand for all of that.
        if !line[..span.start].ends_with(['-', '.']) && !line[span.end..].starts_with(['-', '/']) {
            add_joined(
                planner,
                text,
                terms_at(span.start).start..terms_at(span.end - 1).end,
            );
        }
    }
    // `roll back` is "rollback" too, but `1 5` is not 15.
    for pair in typed.windows(2).filter(|_| typed.len() <= JOINED_AMONG) {
        let text = [pair[0].0, pair[1].0].concat();
        let terms = pair[0].1.start..pair[1].1.end;
        let is_word = planner
            .letters(&text)
            .iter()
            .all(|letter| planner.search.alphabet.borrow().is_word(letter.symbol()));
        if is_word
            && !is_digits(&text)
            && terms
                .clone()
                .any(|term| planner.resolved.terms[term].kind == TermKind::Word)
        {
            add_joined(planner, text, terms);
        }
    }
}

fn add_joined(planner: &mut Planner, text: String, terms: Range<usize>) {
    planner.probe_for_all(terms.clone(), stand_in(planner, planner.letters(&text)));
    planner.joined.push(Joined { text, terms });
}

/// Finds the spellings that the site lists for what was typed.
pub(super) async fn find(planner: &mut Planner<'_>) -> Result<()> {
    let mut typed = std::mem::take(&mut planner.joined);
    let is_loose = |term: &usize| {
        matches!(
            planner.resolved.terms[*term].kind,
            TermKind::Word | TermKind::Ngram | TermKind::Compound
        )
    };
    let loose = (0..planner.resolved.terms.len()).filter(is_loose);
    let alone = loose.map(|term| Joined {
        text: planner.resolved.terms[term].text.clone(),
        terms: term..term + 1,
    });
    typed.extend(alone.filter(|alone| !alone.text.contains(|c: char| c.is_ascii_punctuation())));

    // Chinese is listed character by character.
    let keys: Vec<Vec<&str>> = typed
        .iter()
        .map(|typed| typed.text.split_inclusive(is_han).collect())
        .collect();
    let mut listed = look_up(planner.search, planner.index, &keys.concat())
        .await?
        .into_iter();
    let known_terms = planner.resolved.terms.len();
    let mut other_names = Vec::new();
    for (Joined { text, terms }, keys) in typed.iter().zip(&keys) {
        let mut ways = vec![String::new()];
        for (key, spellings) in keys.iter().zip(&mut listed) {
            let choices = || spellings.iter().map(String::as_str).chain([*key]);
            ways = ways
                .iter()
                .flat_map(|way| choices().map(move |choice| [way, choice].concat()))
                .take(MOST_WAYS)
                .collect();
        }
        let is_typed = |way: &String| {
            let letters = planner.letters(way);
            way == text
                || terms
                    .clone()
                    .any(|term| planner.letters(&planner.resolved.terms[term].text) == letters)
        };
        ways.retain(|way| !is_typed(way));
        for way in ways {
            let letters = planner.letters(&way);
            if way.ends_with(['+', '#']) {
                let other = planner.term(&way, letters.len(), TermKind::Excluded);
                planner.probe(other, Probe::new(letters, ProbeKind::Literal, None));
                other_names.push((terms.start, other));
            } else {
                planner.probe_for_all(terms.clone(), stand_in(planner, letters));
            }
        }
    }
    planner.ask().await?;
    let others = planner.resolved.terms.split_off(known_terms);
    for (term, other) in other_names {
        let other = &others[other - known_terms].postings;
        let starts: Vec<_> = other
            .list
            .iter()
            .flat_map(|posting| other.positions(posting))
            .map(|found| found.start)
            .collect();
        planner.resolved.terms[term]
            .postings
            .regrade(&|found| match starts.binary_search(&found.start) {
                Ok(_) => Some((Relation::Partial, IN_OTHER_NAME)),
                Err(_) => Some((found.relation, found.quality())),
            });
        planner.resolved.terms[term].count();
    }
    Ok(())
}

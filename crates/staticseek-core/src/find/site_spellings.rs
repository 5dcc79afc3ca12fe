//! Takes the terms, and gives them with the matches of the site's own spellings for them: "colour"
//! for `color`, "Wi-Fi" for `wifi`, and "圖書" for `图书`. The index lists those spellings.

use super::ask::ask;
use crate::Result;
use crate::matching::{Postings, Probe, ProbeKind, Relation, Term, TermKind};
use crate::plan::probes::stand_in;
use crate::plan::{Analyzer, Request, Spelling, is_han};
use crate::reader::spellings;

/// The most ways to write one term that are tried.
const MOST_WAYS: usize = 4;
/// The quality of "C" where it is part of "C++".
const IN_OTHER_NAME: f32 = 0.1;

/// The spellings that the site lists for each term, and for all that is `joined`.
pub(super) async fn look_up(
    analyzer: &Analyzer<'_>,
    terms: &[Term],
    joined: &[Spelling],
) -> Result<Vec<Spelling>> {
    let mut typed = joined.to_vec();
    for (number, term) in terms.iter().enumerate() {
        let has_signs = term.text.contains(|c: char| c.is_ascii_punctuation());
        if term.kind.is_loose() && !has_signs {
            typed.push(Spelling {
                text: term.text.clone(),
                terms: number..number + 1,
            });
        }
    }

    // Chinese is listed character by character, and anything else whole.
    let keys: Vec<Vec<&str>> = typed
        .iter()
        .map(|typed| typed.text.split_inclusive(is_han).collect())
        .collect();
    let mut listed = spellings::look_up(analyzer.search, analyzer.index, &keys.concat())
        .await?
        .into_iter();

    let mut others = Vec::new();
    for (typed, keys) in typed.iter().zip(&keys) {
        for text in ways_to_write(keys, &mut listed) {
            let letters = analyzer.letters(&text);
            let is_a_term = terms[typed.terms.clone()]
                .iter()
                .any(|term| analyzer.letters(&term.text) == letters);
            if text != typed.text && !is_a_term {
                others.push(Spelling {
                    text,
                    terms: typed.terms.clone(),
                });
            }
        }
    }
    Ok(others)
}

/// The keys in a row, each as itself or in one of its spellings. `listed` has those for each key in turn.
fn ways_to_write(keys: &[&str], listed: &mut dyn Iterator<Item = Vec<String>>) -> Vec<String> {
    let mut ways = vec![String::new()];
    for (&key, spellings) in keys.iter().zip(listed) {
        let mut longer = Vec::new();
        for way in &ways {
            for choice in spellings.iter().map(String::as_str).chain([key]) {
                longer.push([way, choice].concat());
            }
        }
        longer.truncate(MOST_WAYS);
        ways = longer;
    }
    ways
}

/// Adds the matches of each spelling to its terms.
///
/// "C++" and "C#" are listed for `C` too, but they are other names. They are found in the same round,
/// through terms of their own that last only as long as this step, and they lower the matches of `C`.
pub(super) async fn find(
    analyzer: &Analyzer<'_>,
    mut terms: Vec<Term>,
    spellings: Vec<Spelling>,
) -> Result<Vec<Term>> {
    let own_terms = terms.len();
    let mut requests = Vec::new();
    let mut lowered = Vec::new();
    for Spelling {
        text,
        terms: numbers,
    } in spellings
    {
        if text.ends_with(['+', '#']) {
            let probe = Probe::new(analyzer.letters(&text), ProbeKind::Literal, None);
            let other_name = Term::new(text, probe.letters.len(), TermKind::Excluded);
            requests.push(Request::for_term(terms.len(), probe));
            terms.push(other_name);
            lowered.push(numbers.start);
        } else {
            requests.push(Request {
                terms: numbers,
                probe: stand_in(analyzer, &text),
            });
        }
    }

    let mut terms = ask(analyzer.search, analyzer.index, terms, requests).await?;
    let other_names = terms.split_off(own_terms);
    for (number, other_name) in lowered.into_iter().zip(&other_names) {
        lower_where_part_of(&mut terms[number], &other_name.postings);
    }
    Ok(terms)
}

fn lower_where_part_of(term: &mut Term, other_name: &Postings) {
    let positions = other_name
        .list
        .iter()
        .flat_map(|posting| other_name.positions(posting));
    let starts: Vec<_> = positions.map(|position| position.start).collect();
    term.regrade(&|position| match starts.binary_search(&position.start) {
        Ok(_) => Some((Relation::Partial, IN_OTHER_NAME)),
        Err(_) => Some((position.relation, position.quality())),
    });
}

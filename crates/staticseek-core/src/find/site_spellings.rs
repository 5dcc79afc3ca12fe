//! Takes the terms, and gives them with the matches of the site's own spellings for them: "colour"
//! for `color`, "Wi-Fi" for `wifi`, and "圖書" for `图书`. The index lists those spellings.

use super::ask::ask;
use super::spans::Spans;
use crate::Result;
use crate::matching::{Postings, Probe, ProbeKind, Relation, Term, TermKind};
use crate::plan::probes::stand_in;
use crate::plan::{Analyzer, Outline, Request, Spelling, is_han};
use crate::reader::spellings::{self, Listed};

/// The most ways to write several Chinese characters that are tried.
const MOST_WAYS: usize = 4;
/// The quality of "C" where it is part of "C++", and of "4107" in "4107-B".
const IN_LONGER_NAME: f32 = 0.1;

/// The spellings that the site lists for each term, and for all that the outline has joined.
pub(super) async fn look_up(
    analyzer: &Analyzer<'_>,
    terms: &[Term],
    outline: &Outline<'_>,
) -> Result<Vec<(Listed, Spelling)>> {
    let mut typed = outline.joined.clone();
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
    let mut rows = spellings::look_up(analyzer.search, analyzer.index, &keys.concat())
        .await?
        .into_iter();

    let query: String = outline.chunks.iter().map(|chunk| chunk.text).collect();
    let query = without_separators(analyzer, &query);
    let mut others = Vec::new();
    for (typed, keys) in typed.iter().zip(&keys) {
        let ways = match keys[..] {
            [_] => rows.next().unwrap_or_default(),
            _ => ways_to_write(keys, &mut rows),
        };
        for (listed, text) in ways {
            let is_typed = if listed == Listed::Longer {
                query.contains(&without_separators(analyzer, &text))
            } else {
                let letters = analyzer.letters(&text);
                let is_same = |term: &Term| analyzer.letters(&term.text) == letters;
                text == typed.text || terms[typed.terms.clone()].iter().any(is_same)
            };
            if !is_typed {
                let terms = typed.terms.clone();
                others.push((listed, Spelling { text, terms }));
            }
        }
    }
    Ok(others)
}

fn without_separators(analyzer: &Analyzer, text: &str) -> String {
    let mut written = analyzer.written(&analyzer.letters(text));
    written.retain(|c| !matches!(c, ' ' | '-' | '.' | '/'));
    written
}

/// The keys in a row, each as itself or in one of its spellings. `rows` has those for each key in turn.
fn ways_to_write(
    keys: &[&str],
    rows: &mut dyn Iterator<Item = Vec<(Listed, String)>>,
) -> Vec<(Listed, String)> {
    let mut ways = vec![(Listed::WithForms, String::new())];
    for (&key, row) in keys.iter().zip(rows) {
        let mut longer = Vec::new();
        for (listed, way) in &ways {
            for choice in row.iter().map(|(_, text)| text.as_str()).chain([key]) {
                longer.push((*listed, [way, choice].concat()));
            }
        }
        longer.truncate(MOST_WAYS);
        ways = longer;
    }
    ways
}

/// Adds the matches of each spelling to its terms.
///
/// Longer names are found in the same round, through terms of their own that last only as long as
/// this step. They lower the matches that lie within them.
pub(super) async fn find(
    analyzer: &Analyzer<'_>,
    mut terms: Vec<Term>,
    spellings: Vec<(Listed, Spelling)>,
) -> Result<Vec<Term>> {
    let own_terms = terms.len();
    let mut requests = Vec::new();
    let mut lowered = Vec::new();
    for (listed, spelling) in spellings {
        let probe = probe(analyzer, listed, &spelling.text);
        if listed == Listed::Longer {
            let longer_name = Term::new(spelling.text, probe.letters.len(), TermKind::Excluded);
            requests.push(Request::for_term(terms.len(), probe));
            terms.push(longer_name);
            lowered.push(spelling.terms);
        } else {
            requests.push(Request {
                terms: spelling.terms,
                probe,
            });
        }
    }

    let mut terms = ask(analyzer.search, analyzer.index, terms, requests).await?;

    let longer_names = terms.split_off(own_terms);
    for (numbers, longer_name) in lowered.into_iter().zip(&longer_names) {
        for term in &mut terms[numbers] {
            lower_within(term, &longer_name.postings);
        }
    }
    Ok(terms)
}

fn probe(analyzer: &Analyzer, listed: Listed, text: &str) -> Probe {
    let kind = match listed {
        Listed::WithForms => return stand_in(analyzer, text),
        Listed::Alone => ProbeKind::StandIn,
        Listed::Holding => ProbeKind::Holding,
        Listed::Longer => ProbeKind::Literal,
    };
    Probe::new(analyzer.letters(text), kind, None)
}

fn lower_within(term: &mut Term, longer_name: &Postings) {
    let spans = Spans::of(longer_name);
    term.regrade(&|position| {
        if spans.hold(position) {
            Some((Relation::Partial, IN_LONGER_NAME))
        } else {
            Some((position.relation, position.quality()))
        }
    });
}

//! Takes the chunks of a query, and gives requests for other ways to write them: `rollback` for
//! `roll back`, and `16 gb` for `16gb`. Each counts for a little less than what was typed.
//!
//! These follow from the query alone. [`find`](crate::find) adds those that the site lists.

use std::ops::Range;

use super::analyzer::Analyzer;
use super::probes::stand_in;
use super::types::{Chunk, Request, Spelling};
use crate::matching::{Term, TermKind};
use crate::text::codes::{self, MOST_RUNS, codes};
use crate::text::date::is_year;
use crate::text::names::{is_digits, is_skin_tone, names, words};

/// In a query of more chunks, two neighbours are taken for one word only if one is a number: `6 mm`.
const JOINED_AMONG: usize = 4;

/// Stretches of the query without their separators. `order` has the chunks' numbers as they were typed.
pub(super) fn joined(
    analyzer: &Analyzer,
    chunks: &[Chunk],
    order: &[usize],
    terms: &[Term],
) -> Vec<Spelling> {
    let mut joined = without_skin_tones(chunks);
    let typed: Vec<&Chunk> = order.iter().map(|&number| &chunks[number]).collect();
    joined.append(&mut joined_names(&typed));
    for pair in chunks.windows(2) {
        let has_number = pair
            .iter()
            .any(|chunk| is_digits(chunk.text) && !is_year(chunk.text));
        if chunks.len() <= JOINED_AMONG || has_number {
            joined.extend(joined_pair(analyzer, &pair[0], &pair[1], terms));
        }
    }
    joined.extend(chunks.iter().filter_map(without_hyphen));

    let mut different = Vec::new();
    for spelling in joined {
        if !different.contains(&spelling) {
            different.push(spelling);
        }
    }
    different
}

/// Requests for the runs of each code with spaces between them, and for all that is `joined`.
pub(super) fn requests(analyzer: &Analyzer, chunks: &[Chunk], joined: &[Spelling]) -> Vec<Request> {
    let mut requests = Vec::new();
    for chunk in chunks {
        let runs = codes::runs(chunk.text);
        if (2..=MOST_RUNS).contains(&runs.len()) && words(chunk.text).len() == 1 {
            requests.push(Request {
                terms: chunk.terms.clone(),
                probe: stand_in(analyzer, &runs.join(" ")),
            });
        }
    }
    for Spelling { text, terms } in joined {
        requests.push(Request {
            terms: terms.clone(),
            probe: stand_in(analyzer, text),
        });
    }
    requests
}

/// `👍🏽` is "👍" too.
fn without_skin_tones(chunks: &[Chunk]) -> Vec<Spelling> {
    let mut plain = Vec::new();
    for chunk in chunks
        .iter()
        .filter(|chunk| chunk.text.contains(is_skin_tone))
    {
        plain.push(Spelling {
            text: chunk.text.replace(is_skin_tone, ""),
            terms: chunk.terms.clone(),
        });
    }
    plain
}

/// `Node.js` is "nodejs" too, and `KT-0520` is "KT520". Either may span chunks, as the groups of a
/// telephone number do.
fn joined_names(typed: &[&Chunk]) -> Vec<Spelling> {
    let mut line = String::new();
    let mut starts = Vec::new();
    for chunk in typed {
        starts.push(line.len());
        line.extend([chunk.text, " "]);
    }
    let chunk_at = |byte: usize| starts.partition_point(|&start| start <= byte) - 1;

    let words = words(&line);
    let mut found = names(&line, &words);
    // A name within a longer one does not stand for all of that.
    found.retain(|(span, _)| {
        !line[..span.start].ends_with(['-', '.']) && !line[span.end..].starts_with(['-', '/'])
    });
    for code in codes(&line, &words) {
        let span = code[0].start..code[code.len() - 1].end;
        let key = codes::key(&line[span.clone()]);
        let is_whole_chunks = starts.contains(&span.start) && line[span.end..].starts_with(' ');
        if is_whole_chunks && key != line[span.clone()] {
            found.push((span, key));
        }
    }

    let mut joined = Vec::new();
    for (span, text) in found {
        let terms = terms_of(&typed[chunk_at(span.start)..=chunk_at(span.end - 1)]);
        joined.extend(terms.map(|terms| Spelling { text, terms }));
    }
    joined
}

/// `None` if they are not all in one stretch, as when a chunk was first typed much earlier.
fn terms_of(chunks: &[&Chunk]) -> Option<Range<usize>> {
    let start = chunks.iter().map(|chunk| chunk.terms.start).min()?;
    let end = chunks.iter().map(|chunk| chunk.terms.end).max()?;
    let is_theirs = |term: usize| chunks.iter().any(|chunk| chunk.terms.contains(&term));
    (start..end).all(is_theirs).then_some(start..end)
}

/// `roll back` is "rollback" too, but `1 5` is not 15, and `in to` has no word that matters.
fn joined_pair(
    analyzer: &Analyzer,
    first: &Chunk,
    second: &Chunk,
    terms: &[Term],
) -> Option<Spelling> {
    let text = [first.text, second.text].concat();
    let numbers = first.terms.start..second.terms.end;
    let is_one_word = analyzer
        .letters(&text)
        .iter()
        .all(|&letter| analyzer.is_word(letter));
    let has_word = terms[numbers.clone()]
        .iter()
        .any(|term| term.kind == TermKind::Word);
    (is_one_word && has_word && !is_digits(&text)).then(|| Spelling {
        text: codes::key(&text),
        terms: numbers,
    })
}

/// `e-mail` is "email" too.
fn without_hyphen(chunk: &Chunk) -> Option<Spelling> {
    let (first, second) = chunk.text.split_once('-')?;
    let text = [first, second].concat();
    let is_two_words = words(chunk.text) == [0..first.len(), first.len() + 1..chunk.text.len()];
    (is_two_words && !is_digits(&text)).then(|| Spelling {
        text,
        terms: chunk.terms.clone(),
    })
}

//! Takes the chunks of a query, and gives requests for other ways to write them: `rollback` for
//! `roll back`, and `get user` for `getUser`. Each counts for a little less than what was typed.
//!
//! These follow from the query alone. [`find`](crate::find) adds those that the site lists.

use super::analyzer::Analyzer;
use super::probes::stand_in;
use super::types::{Chunk, Request, Spelling};
use crate::matching::{Term, TermKind};
use crate::text::names::{code_parts, is_digits, is_skin_tone, names, words};

/// In a query of more chunks, two neighbours are not taken for one word.
const JOINED_AMONG: usize = 4;

/// Stretches of the query without their separators.
pub(super) fn joined(analyzer: &Analyzer, chunks: &[Chunk], terms: &[Term]) -> Vec<Spelling> {
    let mut joined = without_skin_tones(chunks);
    joined.append(&mut joined_names(chunks));
    if chunks.len() <= JOINED_AMONG {
        for pair in chunks.windows(2) {
            joined.extend(joined_pair(analyzer, &pair[0], &pair[1], terms));
        }
    }
    joined
}

/// Requests for the parts of each name in code, and for all that is `joined`.
pub(super) fn requests(analyzer: &Analyzer, chunks: &[Chunk], joined: &[Spelling]) -> Vec<Request> {
    let mut requests = Vec::new();
    for chunk in chunks {
        let parts = code_parts(chunk.text);
        if !parts.is_empty() && words(chunk.text).len() == 1 {
            requests.push(Request {
                terms: chunk.terms.clone(),
                probe: stand_in(analyzer, &parts.join(" ")),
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

/// `Node.js` is "nodejs" too. A name may span chunks, as the groups of a telephone number do.
fn joined_names(chunks: &[Chunk]) -> Vec<Spelling> {
    let mut line = String::new();
    let mut starts = Vec::new();
    for chunk in chunks {
        starts.push(line.len());
        line.extend([chunk.text, " "]);
    }
    let chunk_at = |byte: usize| &chunks[starts.partition_point(|&start| start <= byte) - 1];

    let mut joined = Vec::new();
    for (span, text) in names(&line, &words(&line)) {
        // A name within a longer one does not stand for all of that.
        let is_within_name =
            line[..span.start].ends_with(['-', '.']) || line[span.end..].starts_with(['-', '/']);
        if !is_within_name {
            let terms = chunk_at(span.start).terms.start..chunk_at(span.end - 1).terms.end;
            joined.push(Spelling { text, terms });
        }
    }
    joined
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
    (is_one_word && has_word && !is_digits(&text)).then_some(Spelling {
        text,
        terms: numbers,
    })
}

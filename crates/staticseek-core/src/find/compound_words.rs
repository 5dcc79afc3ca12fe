//! Takes the terms, and gives each word that is still found nowhere the matches of its last part. In a language that
//! writes compounds as one word, that part says what the thing is: `Eintrittspreise` are "Preise".

use super::ask::ask;
use crate::Result;
use crate::matching::{Term, TermKind};
use crate::plan::probes::stand_in;
use crate::plan::{Analyzer, LooseWord, Request};

const COMPOUNDING: [&str; 8] = ["da", "de", "et", "fi", "hu", "nl", "no", "sv"];
/// The fewest letters before the last part, and in it. A shorter part is more often an ending, such as "-heit".
const SHORTEST_START: usize = 3;
const SHORTEST_PART: usize = 5;
/// Each length that is tried may cost a request.
const LONGEST_PART: usize = 12;

pub(super) async fn find(
    analyzer: &Analyzer<'_>,
    mut terms: Vec<Term>,
    words: &[LooseWord],
) -> Result<Vec<Term>> {
    let is_known = |code: &&str| analyzer.languages.by_code(code).is_some();
    if !COMPOUNDING.iter().any(is_known) {
        return Ok(terms);
    }
    // Each way to cut a word is found through a term of its own, the longest part first.
    let own_terms = terms.len();
    let mut requests = Vec::new();
    let mut owners = Vec::new();
    for word in words {
        if terms[word.term].is_found() || terms[word.term].kind != TermKind::Word {
            continue;
        }
        let longest = word.letters.len().saturating_sub(SHORTEST_START);
        for length in (SHORTEST_PART..=longest.min(LONGEST_PART)).rev() {
            let part = analyzer.written(&word.letters[word.letters.len() - length..]);
            requests.push(Request::for_term(terms.len(), stand_in(analyzer, &part)));
            terms.push(Term::new(part, length, TermKind::Word));
            owners.push(word.term);
        }
    }
    let mut terms = ask(analyzer.search, analyzer.index, terms, requests).await?;
    let parts = terms.split_off(own_terms);
    for (owner, part) in owners.into_iter().zip(parts) {
        if !terms[owner].is_found() {
            terms[owner].add(part.postings);
        }
    }
    Ok(terms)
}

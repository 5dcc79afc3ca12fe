//! Takes a query and its results, and gives what the visitor is told of how the query was taken:
//! its corrected spelling, and the words that were left out.

use crate::matching::{Guess, ResolvedQuery, Term, TermKind};
use crate::rank::Placed;
use crate::text::Class;
use crate::{Reference, SearchResult};

/// Under `all`: the query's terms, as the best result spells them.
pub(super) fn terms_as_spelt(resolved: &ResolvedQuery, results: &[SearchResult]) -> Option<String> {
    let best = results.first()?;
    // An index that holds no text cannot say.
    best.refs[0].wordaround.as_ref()?;
    let terms = resolved
        .sequence
        .iter()
        .map(|&term| &resolved.terms[term].text);
    let words: Vec<&str> = terms
        .map(|term| correction(term, best).unwrap_or(term))
        .collect();
    Some(words.join(" "))
}

/// Under `best`: how the results spell each misspelt word of a script without spaces. A hybrid index finds such a word
/// by the letters that are right, so only its text can say what the wrong one should be.
pub(crate) fn unspaced_guesses(resolved: &ResolvedQuery, results: &[SearchResult]) -> Vec<Guess> {
    let is_misspelt = |term: &&Term| {
        let is_unspaced = term.text.starts_with(|c| Class::of(c) == Class::Unspaced);
        is_unspaced && term.kind.is_loose() && term.needs_edits()
    };
    let guess = |term: &Term| {
        let mut spellings = results.iter().filter_map(|it| correction(&term.text, it));
        Some(Guess {
            typed: term.text.clone(),
            meant: spellings.next()?.to_owned(),
            is_taken: true,
        })
    };
    let misspelt = resolved.terms.iter().filter(is_misspelt);
    misspelt.filter_map(guess).collect()
}

/// How a result spells a term that it matches with edits.
fn correction<'a>(term: &str, result: &'a SearchResult) -> Option<&'a str> {
    let is_correction = |reference: &&Reference| reference.token == term && reference.distance > 0;
    result.refs.iter().find(is_correction)?.matched_text()
}

/// The words that none of the results has. N-grams that they lack in a row are joined into one.
pub(super) fn omitted(resolved: &ResolvedQuery, results: &[Placed]) -> Vec<String> {
    if results.is_empty() {
        return Vec::new();
    }
    let terms = &resolved.terms;
    let is_found = |term: &Term| {
        results
            .iter()
            .any(|result| !term.postings.in_document(result.doc).is_empty())
    };
    let has = |n: usize, kind: TermKind| {
        terms
            .get(n)
            .is_some_and(|term| term.kind == kind && is_found(term))
    };
    let has_compound = (0..terms.len()).any(|n| has(n, TermKind::Compound));

    let mut words: Vec<String> = Vec::new();
    let mut lacked_last_ngram = false;
    for (n, term) in terms.iter().enumerate() {
        // An n-gram overlaps its neighbours, so a result has some of it if it has either of them.
        let is_covered = has_compound
            || [n.wrapping_sub(1), n, n + 1]
                .into_iter()
                .any(|n| has(n, TermKind::Ngram));
        let lacks_ngram = term.kind == TermKind::Ngram && !is_covered;
        let lacks_word = term.kind == TermKind::Word && !is_found(term);
        if lacks_ngram
            && lacked_last_ngram
            && let Some(last) = words.last_mut()
            && let Some(rest) = after_overlap(last, &term.text)
        {
            last.push_str(rest);
        } else if lacks_ngram || lacks_word {
            words.push(term.text.clone());
        }
        lacked_last_ngram = lacks_ngram;
    }
    words
}

/// The rest of `next`, if `text` ends with how that starts: `都`, for `東京` and `京都`.
fn after_overlap<'a>(text: &str, next: &'a str) -> Option<&'a str> {
    let mut cuts = next.char_indices().rev().map(|(at, _)| at);
    let overlap = cuts.find(|&at| at > 0 && text.ends_with(&next[..at]))?;
    Some(&next[overlap..])
}

//! Takes the terms, asks what those that have found little may be slips for, and gives a [`Guess`] for each word that
//! the site lacks.
//!
//! A guess is not always taken. `uniform` is two edits from "inform", but whoever types it means it. So the guess
//! for a real word is only offered, and so is a far one. Where no list can say what is a word, more guesses are too far.

use futures_util::future::join;

use super::ask::ask;
use super::odds::{self, Tally};
use super::real_words::{self, Listing};
use super::{aliases, rescue};
use crate::Result;
use crate::matching::{Guess, Meaning, NearWord, ProbeKind, Term};
use crate::plan::{Analyzer, LooseWord, Outline};

/// A slip of at least this plausibility is one that people make: a wrong letter, but not in first place.
const LIKELY_SLIP: f32 = 0.2;
/// A shorter word is two edits from too many others: a name, or a word that is too rare to be listed.
const TWO_SLIPS_FROM: usize = 8;

pub(super) async fn find(
    analyzer: &Analyzer<'_>,
    terms: Vec<Term>,
    outline: &Outline<'_>,
    meaning: &Meaning,
) -> Result<(Vec<Term>, Vec<Guess>)> {
    let requests = rescue::requests(analyzer, &terms, &outline.loose_words, meaning);
    let is_in_doubt = |word: &&LooseWord| {
        let term = &terms[word.term];
        let seeks_typos = requests.iter().any(|request| {
            request.terms.start == word.term && matches!(request.probe.kind, ProbeKind::Typo(_))
        });
        seeks_typos && (!term.is_found() || term.has_only_distant_forms())
    };
    let in_doubt: Vec<&LooseWord> = outline.loose_words.iter().filter(is_in_doubt).collect();
    let written = |word: &&LooseWord| analyzer.written(&word.letters);
    let written: Vec<String> = in_doubt.iter().map(written).collect();

    let (terms, listings) = join(
        ask(analyzer.search, analyzer.index, terms, requests),
        real_words::look_up(analyzer, &written),
    )
    .await;
    let mut terms = aliases::drop_slips(terms?, analyzer.search.schema);

    let mut guesses = Vec::new();
    for (word, listing) in in_doubt.into_iter().zip(listings?) {
        let tallies = odds::tally(&terms, word.term, &outline.sequence, analyzer.search.schema);
        let term = &mut terms[word.term];
        let guess = likeliest(term, &tallies).map(|meant| Guess {
            typed: term.text.clone(),
            meant: meant.text.clone(),
            is_taken: is_taken(word, listing, meant),
        });
        if guess.is_some() || listing == Listing::Listed {
            term.retain(&|posting, _| posting.edits == 0);
        }
        guesses.extend(guess);
    }
    Ok((terms, guesses))
}

fn is_taken(typed: &LooseWord, listing: Listing, meant: &NearWord) -> bool {
    match listing {
        Listing::Listed => false,
        Listing::Unlisted if meant.edits == 1 => true,
        Listing::Unlisted => meant.is_whole && typed.letters.len() >= TWO_SLIPS_FROM,
        Listing::NoList => meant.edits == 1 && meant.plausibility >= LIKELY_SLIP,
    }
}

/// The word that is most likely meant, unless that is the typed one.
fn likeliest<'t>(term: &'t Term, tallies: &[Tally]) -> Option<&'t NearWord> {
    let near_word = |tally: &Tally| term.near_words.iter().find(|near| near.word == tally.word);
    let corrections = tallies.iter().filter(|tally| tally.is_correction);
    let (odds, meant) = corrections
        .filter_map(|tally| Some((tally.odds(), near_word(tally)?)))
        .max_by(|a, b| a.0.total_cmp(&b.0))?;
    let is_as_typed = match tallies.iter().find(|tally| tally.is_typed_word()) {
        // `replacated` has the stem of "replace", but is a slip for "replicated".
        Some(typed) if typed.is_distant => meant.plausibility < LIKELY_SLIP,
        // It is two words run together, or on the way to a form of a word.
        Some(typed) => typed.odds() >= odds || !term.needs_edits(),
        None => false,
    };
    (!is_as_typed).then_some(meant)
}

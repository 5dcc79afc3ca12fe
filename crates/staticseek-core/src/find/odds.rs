//! Takes one term's matches, and gives the odds that the visitor means each of its candidates.
//!
//! A candidate's odds are how likely it is to be typed so, times how much the site uses it beside the
//! rest of the query. After `reset`, the candidate "password" has better odds than "passenger".

use crate::format::schema::Schema;
use crate::matching::{Candidate, Position, Posting, Relation, Term, TermKind};

/// How likely a word is to be typed as only its start, against 1 for being typed whole.
const UNFINISHED: f32 = 0.1;
/// The same, for each edit.
const MISSPELT: f32 = 0.5;
/// What multiplies a use that comes right after the query's previous word.
const FOLLOWING: f32 = 20.0;
/// What multiplies a use in a title, a heading or a link.
const PROMINENT: f32 = 3.0;
/// What a use adds in a document that has nothing else of the query. With all of it, it adds 1 more.
const UNRELATED: f32 = 0.05;

/// What is known of one candidate.
#[derive(Clone, Copy, Default)]
pub(super) struct Tally {
    /// As [`Candidate::word`].
    pub word: u16,
    /// Whether it takes edits to get from what was typed to this word.
    pub is_correction: bool,
    /// Whether the site has the very spelling that was typed.
    pub is_spelt_as_typed: bool,
    /// Whether the site has it only in [distant forms](Relation::DistantForm).
    pub is_distant: bool,
    /// Whether it ever comes right after the query's previous word.
    pub follows: bool,
    /// The quality of its best match.
    pub best_quality: f32,
    pub documents: usize,
    /// The odds from all the documents but the last.
    earlier_odds: f32,
    /// The last document, and the odds from its best match so far.
    last: Option<(u32, f32)>,
}

impl Tally {
    pub fn is_typed_word(&self) -> bool {
        self.word == Candidate::TYPED.word
    }

    pub fn odds(&self) -> f32 {
        self.earlier_odds + self.last.map_or(0.0, |(_, odds)| odds)
    }

    /// A document counts once, by its best match. Documents must come in order.
    fn add_odds(&mut self, doc: u32, odds: f32) {
        match &mut self.last {
            Some((last_doc, best)) if *last_doc == doc => *best = best.max(odds),
            _ => {
                self.earlier_odds = self.odds();
                self.last = Some((doc, odds));
                self.documents += 1;
            }
        }
    }
}

/// The candidates of term `number`, in the order of their words. `sequence` is the terms as typed.
pub(super) fn tally(
    terms: &[Term],
    number: usize,
    sequence: &[usize],
    schema: &Schema,
) -> Vec<Tally> {
    let postings = &terms[number].postings;
    let previous = sequence
        .windows(2)
        .find(|pair| pair[1] == number)
        .map(|pair| &terms[pair[0]].postings);
    let other_words = other_words(terms, number);
    let prominent_paths = schema.prominent_paths();

    let mut tallies = Vec::new();
    for posting in &postings.list {
        let relatedness = relatedness(posting.place.doc, &other_words);
        let is_in_prominent_path = prominent_paths.contains(&Some(posting.place.path.into()));
        let mut count = |position: &Position, follows: bool| {
            let Some(likelihood) = likelihood(position, posting) else {
                return;
            };
            let mut usage = relatedness;
            if follows {
                usage *= FOLLOWING;
            }
            if is_in_prominent_path || position.context.in_heading() {
                usage *= PROMINENT;
            }
            let tally = tally_of(&mut tallies, position.candidate.word, posting);
            tally.follows |= follows;
            tally.is_distant &= position.relation == Relation::DistantForm;
            tally.is_spelt_as_typed |=
                tally.is_typed_word() && position.relation.is_same_spelling();
            tally.best_quality = tally.best_quality.max(position.quality());
            tally.add_odds(posting.place.doc, likelihood * position.quality() * usage);
        };
        for position in postings.positions(posting) {
            count(position, false);
        }
        if let Some(previous) = previous {
            for position in postings.following(posting, previous) {
                count(position, true);
            }
        }
    }
    tallies
}

/// The odds of all the words that term `number` may be the start of, where those were not looked for.
/// Any document about the rest of the query may have one of them next.
pub(super) fn of_unsought_completions(terms: &[Term], number: usize) -> f32 {
    let documents = other_words(terms, number)
        .iter()
        .map(|word| word.documents)
        .min();
    UNFINISHED * FOLLOWING * documents.unwrap_or(0) as f32
}

/// The words of the query that the site has, but for term `number`.
fn other_words(terms: &[Term], number: usize) -> Vec<&Term> {
    let mut words = Vec::new();
    for (other, term) in terms.iter().enumerate() {
        if other != number && term.kind == TermKind::Word && term.is_found() {
            words.push(term);
        }
    }
    words
}

/// Finds a word's tally, or starts one from the first posting to have it.
fn tally_of<'t>(tallies: &'t mut Vec<Tally>, word: u16, posting: &Posting) -> &'t mut Tally {
    let found = tallies.binary_search_by_key(&word, |tally| tally.word);
    let (Ok(at) | Err(at)) = found;
    if found.is_err() {
        let is_correction = posting.edits > 0 && word != Candidate::TYPED.word;
        tallies.insert(
            at,
            Tally {
                word,
                is_correction,
                is_distant: true,
                ..Tally::default()
            },
        );
    }
    &mut tallies[at]
}

/// How much a document is about the rest of the query, by the share of its other words that it has.
fn relatedness(doc: u32, other_words: &[&Term]) -> f32 {
    let held = other_words
        .iter()
        .filter(|word| !word.postings.in_document(doc).is_empty())
        .count();
    // A query with no other words has a share of 1.
    let share = (held as f32 + f32::EPSILON) / (other_words.len() as f32 + f32::EPSILON);
    UNRELATED + share.powi(2)
}

/// How likely someone who meant the word at `position` is to type what was typed. `None` if the match
/// is no sign that its word is meant.
fn likelihood(position: &Position, posting: &Posting) -> Option<f32> {
    let slips = MISSPELT.powi(posting.edits.into());
    let is_other_word = position.candidate.word != Candidate::TYPED.word;
    match position.relation {
        _ if is_other_word && posting.edits == 0 => Some(UNFINISHED),
        // The odds have the quality too. An odd slip counts twice, or a common word would win anyway.
        _ if is_other_word => Some(slips * position.quality()),
        // A form of the word that the typed one may be on the way to.
        Relation::Form | Relation::DistantForm if posting.edits > 0 => Some(UNFINISHED * slips),
        Relation::AsTyped | Relation::Folded | Relation::Form | Relation::DistantForm => Some(1.0),
        Relation::Partial | Relation::Inside => None,
    }
}

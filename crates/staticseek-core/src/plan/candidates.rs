//! Decides which word a visitor means, where what they typed may be the start of several, or a slip for them.
//!
//! A reading's odds are how likely it is to be typed so, times how much the site uses it beside the
//! rest of the query. Its matches then count by its odds against the likeliest reading's.

use super::planner::Planner;
use crate::matching::{Candidate, Position, Relation, ResolvedQuery, TermKind};

/// How likely a word is to be meant by its start, against a word that is all there. A match's own
/// worth, which is lower for an abbreviation or an odd slip, multiplies this: twice for a slip, or a
/// common word would win however odd the slip.
const UNFINISHED: f32 = 0.1;
const MISSPELT: f32 = 0.5;
/// What a document adds to a reading's odds when it has it right after the word before, against 1
/// for having it anywhere; and what multiplies either in a title, a heading or a link.
const FOLLOWING: f32 = 20.0;
const PROMINENT: f32 = 3.0;
/// What it adds if it has nothing else of the query.
const UNRELATED: f32 = 0.05;
/// A spelling that the site has gives way only to one that is so many times as common.
const COMMONER: usize = 3;
/// The most that such a neighbour counts for, unless it follows the word before.
const NEIGHBOUR_QUALITY: f32 = 0.3;
/// The least that the typed spelling counts for beside one that does.
const SLIP_QUALITY: f32 = 0.8;
/// A reading that counts for less is dropped, and one that counts for more is as good as a form of the word.
const LEAST_QUALITY: f32 = 0.03;
const LIKELY_QUALITY: f32 = 0.5;

#[derive(Clone, Copy, Default)]
struct Tally {
    word: u16,
    is_misspelt: bool,
    /// Whether the site has the very spelling that was typed.
    is_spelt: bool,
    /// What the likeliest slip for any of its forms counts for.
    best_slip: f32,
    follows: bool,
    documents: usize,
    /// Of the documents before the last, and of that one.
    odds: f32,
    last: Option<(u32, f32)>,
}

impl Tally {
    fn odds(&self) -> f32 {
        self.odds + self.last.map_or(0.0, |(_, odds)| odds)
    }

    /// A document counts once, by its best match.
    fn add(&mut self, doc: u32, odds: f32) {
        match &mut self.last {
            Some((last, best)) if *last == doc => *best = best.max(odds),
            _ => {
                *self = Self {
                    odds: self.odds(),
                    last: Some((doc, odds)),
                    documents: self.documents + 1,
                    ..*self
                }
            }
        }
    }
}

pub(super) fn weigh(planner: &mut Planner) {
    set_aside_first_letter(&mut planner.resolved);
    for number in planner.loose_words.iter().map(|word| word.term) {
        let tallies = tally(planner, number);
        if tallies
            .iter()
            .all(|tally| tally.word == Candidate::TYPED.word)
        {
            continue;
        }
        let qualities = qualities(&tallies);
        let quality_of = |position: &Position| match tallies
            .binary_search_by_key(&position.candidate.word, |tally| tally.word)
        {
            // Of one word's forms, `logicaly` is more likely "logically" than "logical".
            Ok(n) if tallies[n].is_misspelt => {
                qualities[n] * (position.quality() / tallies[n].best_slip).min(1.0)
            }
            Ok(n) => qualities[n],
            Err(_) => 1.0,
        };
        let term = &mut planner.resolved.terms[number];
        term.postings
            .regrade(&|position| regrade(position, quality_of(position)));
        term.count();
        // `for` is a small word, unless it is on the way to "format".
        if term.kind == TermKind::StopWord
            && (tallies[0].word != Candidate::TYPED.word || qualities[0] < 1.0)
        {
            term.kind = TermKind::Word;
        }
    }
}

/// A last letter that the site never has after the word before is only the start of the next word. It says
/// too little to move the list.
fn set_aside_first_letter(
    ResolvedQuery {
        terms, sequence, ..
    }: &mut ResolvedQuery,
) {
    let [.., before, last] = sequence[..] else {
        return;
    };
    let term = &terms[last];
    let before = &terms[before].postings;
    let follows = || {
        term.postings
            .list
            .iter()
            .any(|posting| term.postings.following(posting, before).next().is_some())
    };
    let has_subject = || {
        terms[..last]
            .iter()
            .any(|term| term.kind == TermKind::Word && term.is_found())
    };
    if term.kind == TermKind::Word
        && matches!(term.text.as_bytes(), [b'a'..=b'z'])
        && has_subject()
        && !follows()
    {
        terms[last].kind = TermKind::StopWord;
    }
}

fn regrade(position: &Position, quality: f32) -> Option<(Relation, f32)> {
    let is_typed = position.candidate.word == Candidate::TYPED.word;
    let relation = match position.relation {
        relation if quality < LIKELY_QUALITY => relation.max(Relation::Partial),
        relation if !is_typed => relation.min(Relation::Form),
        relation => relation,
    };
    if is_typed {
        Some((relation, position.quality() * quality))
    } else {
        (quality >= LEAST_QUALITY).then_some((relation, quality))
    }
}

/// What the matches of each reading count for.
fn qualities(tallies: &[Tally]) -> Vec<f32> {
    let typed = tallies.first().filter(|tally| tally.is_spelt);
    let is_neighbour = |tally: &Tally| tally.is_misspelt && typed.is_some();
    let best = tallies
        .iter()
        .filter(|tally| !is_neighbour(tally))
        .map(Tally::odds)
        .fold(f32::EPSILON, f32::max);
    let quality = |tally: &Tally| match typed {
        Some(typed) if is_neighbour(tally) && tally.documents < COMMONER * typed.documents => 0.0,
        _ if is_neighbour(tally) && tally.follows => (tally.odds() / best).min(1.0),
        _ if is_neighbour(tally) => (tally.odds() / best).min(NEIGHBOUR_QUALITY),
        _ => (tally.odds() / best).sqrt(),
    };
    let mut qualities: Vec<f32> = tallies.iter().map(quality).collect();
    if tallies
        .iter()
        .zip(&qualities)
        .any(|(tally, &quality)| is_neighbour(tally) && quality >= 1.0)
    {
        qualities[0] = qualities[0].min(SLIP_QUALITY);
    }
    qualities
}

/// The readings of a term, in order of their words.
fn tally(planner: &Planner, number: usize) -> Vec<Tally> {
    let ResolvedQuery {
        terms, sequence, ..
    } = &planner.resolved;
    let schema = planner.search.schema;
    let postings = &terms[number].postings;
    let mut tallies = Vec::<Tally>::new();
    if postings
        .list
        .iter()
        .flat_map(|posting| postings.positions(posting))
        .all(|found| found.candidate == Candidate::TYPED)
    {
        return tallies;
    }
    let before = sequence
        .windows(2)
        .find(|pair| pair[1] == number)
        .map(|pair| &terms[pair[0]].postings);
    let is_other = |&term: &usize| {
        term != number && terms[term].kind == TermKind::Word && terms[term].is_found()
    };
    let others: Vec<_> = (0..terms.len())
        .filter(is_other)
        .map(|term| &terms[term].postings)
        .collect();
    let prominent = [schema.title(), schema.links()];
    for posting in &postings.list {
        let doc = posting.place.doc;
        let held = others
            .iter()
            .filter(|other| !other.in_document(doc).is_empty())
            .count();
        let related = UNRELATED
            + ((held as f32 + f32::EPSILON) / (others.len() as f32 + f32::EPSILON)).powi(2);
        let mut count = |position: &Position, follows: bool| {
            let word = position.candidate.word;
            let likelihood = match position.relation {
                _ if word != Candidate::TYPED.word && posting.edits == 0 => UNFINISHED,
                _ if word != Candidate::TYPED.word => {
                    MISSPELT.powi(posting.edits.into()) * position.quality()
                }
                // A form of the word that it may be on the way to.
                Relation::Form if posting.edits > 0 => {
                    UNFINISHED * MISSPELT.powi(posting.edits.into())
                }
                Relation::AsTyped | Relation::Folded | Relation::Form => 1.0,
                Relation::Partial | Relation::Inside => return,
            };
            let is_prominent = position.context.in_heading()
                || prominent.contains(&Some(posting.place.path.into()));
            let usage = related
                * if follows { FOLLOWING } else { 1.0 }
                * if is_prominent { PROMINENT } else { 1.0 };
            let at = tallies
                .binary_search_by_key(&word, |tally| tally.word)
                .unwrap_or_else(|at| {
                    tallies.insert(
                        at,
                        Tally {
                            word,
                            is_misspelt: posting.edits > 0 && word != Candidate::TYPED.word,
                            ..Tally::default()
                        },
                    );
                    at
                });
            tallies[at].follows |= follows;
            tallies[at].is_spelt |=
                word == Candidate::TYPED.word && position.relation.is_same_spelling();
            tallies[at].best_slip = tallies[at].best_slip.max(position.quality());
            tallies[at].add(doc, likelihood * position.quality() * usage);
        };
        postings
            .positions(posting)
            .iter()
            .for_each(|position| count(position, false));
        before
            .iter()
            .flat_map(|before| postings.following(posting, before))
            .for_each(|position| count(position, true));
    }
    tallies
}

//! The two formulas.

use super::boolean::Candidate;
use super::standing::{Standing, Tier, TitleMatch};
use crate::Ranking;
use crate::matches::{Group, Mark, Matches};
use crate::query::Query;
use crate::scan::Fit;
use crate::schema::Schema;
use crate::text::{Pos, Utf16, unicode};

/// BM25's `k1` and `b`.
const SATURATION: f64 = 2.0;
const LENGTH_EFFECT: f64 = 0.75;
/// What is left of a term's score after each edit.
const EDIT_DISCOUNT: f64 = 0.8;
/// What two neighbouring terms gain by being side by side, as a share of the commoner one's IDF.
const NEARNESS: f64 = 0.5;
/// The gap, in symbols, at which that gain is halved.
const NEARNESS_REACH: f64 = 12.0;
/// From this length, a query nearly is a title if it is one symbol short or in another order.
const NEARLY_TITLE_LENGTH: u32 = 5;

pub(super) struct Scorer<'a> {
    query: &'a Query,
    matches: &'a [Matches],
    schema: &'a Schema,
    ranking: Ranking,
    weights: Vec<f64>,
    /// The title, unless the site has weighed another field above it.
    title: Option<usize>,
    /// For each term: its IDF where it matches exactly, and where it only comes near.
    rarity: Vec<[f64; 2]>,
}

impl<'a> Scorer<'a> {
    pub fn new(query: &'a Query, matches: &'a [Matches], schema: &'a Schema, ranking: Ranking) -> Self {
        let weights = if ranking == Ranking::TfIdf { schema.given_weights() } else { schema.weights_or_defaults() };
        let title = schema.title().filter(|&title| weights.iter().all(|&weight| weight <= weights[title]));
        let documents = f64::from(schema.documents);
        let rarity = matches.iter().map(|matches| {
            let (exact, any) = (matches.exact_documents as f64, matches.by_document().count() as f64);
            match ranking {
                Ranking::Bm25 => [exact, any].map(|matching| ((documents + 1.0) / (matching + 0.5)).ln()),
                Ranking::TfIdf => [(documents / (any + 1.0)).ln() + 1.0; 2],
            }
        });
        Self { query, matches, schema, ranking, weights, title, rarity: rarity.collect() }
    }

    /// The documents that hold one term, with its share of their scores.
    pub fn candidates(&self, term: usize) -> Vec<Candidate> {
        let typed_length = match self.ranking {
            Ranking::TfIdf => f64::from(Utf16::of(&unicode::nfkc(&self.query.terms[term].text)).0),
            Ranking::Bm25 => 0.0,
        };
        let candidate = |groups: &[Group]| {
            let (edits, fit) = groups.iter().map(|group| (group.edits, group.fit)).min().unwrap_or((0, Fit::Word));
            let mut sum = 0.0;
            for group in groups {
                let path = usize::from(group.place.path);
                let (Some(weight), Some(field)) = (self.weights.get(path), self.schema.fields.get(path)) else {
                    continue;
                };
                let length = f64::from(group.place.length.max(1));
                sum += match self.ranking {
                    Ranking::TfIdf => weight * typed_length / length * f64::from(group.occurrences),
                    Ranking::Bm25 if group.edits > edits => 0.0,
                    Ranking::Bm25 => {
                        let dilution = 1.0 - LENGTH_EFFECT + LENGTH_EFFECT * length / field.average.max(1.0);
                        weight.max(0.0) * f64::from(group.frequency) / dilution
                    }
                };
            }
            if self.ranking == Ranking::Bm25 {
                sum = (0..edits).fold((SATURATION + 1.0) / (1.0 + SATURATION / sum), |score, _| score * EDIT_DISCOUNT);
            }
            let score = sum * self.rarity[term][usize::from(edits > 0)];
            Candidate { doc: groups[0].place.doc, score, edits: edits.into(), misfit: fit as u32 }
        };
        self.matches[term].by_document().map(candidate).collect()
    }

    /// Adds what depends on the query as a whole.
    pub fn standing(&self, candidate: &Candidate) -> Standing {
        if self.ranking == Ranking::TfIdf {
            return Standing { tier: Tier::default(), relevance: candidate.score };
        }
        let (title, title_share) = self.title_match(candidate.doc);
        let relevance = (candidate.score * (1.0 + title_share * title_share) + self.nearness(candidate.doc)).max(0.0);
        Standing { tier: Tier { edits: candidate.edits, title, misfit: candidate.misfit }, relevance }
    }

    /// The score that callers see.
    pub fn score(&self, standing: &Standing) -> f64 {
        match self.ranking {
            Ranking::Bm25 => standing.score(self.query.terms.len()),
            Ranking::TfIdf => standing.relevance,
        }
    }

    /// Also gives the share of the title that the query covers, if every term is in it.
    fn title_match(&self, doc: u32) -> (TitleMatch, f64) {
        let (mut typed, mut length) = (i64::from(self.query.length), 0);
        let (mut reached, mut in_order) = (Pos(0), true);
        for &term in &self.query.sequence {
            let matches = &self.matches[term];
            let in_title =
                |group: &&Group| Some(usize::from(group.place.path)) == self.title && group.fit != Fit::Inside;
            let Some(group) = matches.best_in(doc).find(in_title) else { return (TitleMatch::Other, 0.0) };
            match matches.marks(group).iter().find(|mark| mark.fit == group.fit && mark.start >= reached) {
                Some(mark) => {
                    typed += i64::from(mark.len) - self.query.terms[term].symbols.len() as i64;
                    reached = mark.end();
                }
                None => in_order &= group.marks.is_empty(),
            }
            length = i64::from(group.place.length.max(1));
        }
        let kind = match typed.abs_diff(length) {
            0 if in_order => TitleMatch::Whole,
            0 | 1 if self.query.length >= NEARLY_TITLE_LENGTH => TitleMatch::Nearly,
            _ => TitleMatch::Other,
        };
        (kind, typed.clamp(0, length) as f64 / length.max(1) as f64)
    }

    /// The gain for terms that follow each other in the query and are close in the document.
    fn nearness(&self, doc: u32) -> f64 {
        let mut gain = 0.0;
        for (&a, &b) in self.query.sequence.iter().zip(self.query.sequence.iter().skip(1)).filter(|(a, b)| a != b) {
            let (first, second) = (&self.matches[a], &self.matches[b]);
            let mut best = 0.0f64;
            for before in first.best_in(doc) {
                if let Some(after) = second.best_in(doc).find(|after| after.place.path == before.place.path)
                    && let Some(gap) = smallest_gap(first.marks(before), second.marks(after))
                {
                    let rarity = |term: usize, group: &Group| self.rarity[term][usize::from(group.edits > 0)];
                    best = best.max(rarity(a, before).min(rarity(b, after)) / (1.0 + f64::from(gap) / NEARNESS_REACH));
                }
            }
            gain += NEARNESS * best;
        }
        gain
    }
}

/// The least text between a mark of each list. The wrong order costs as much as a short word.
fn smallest_gap(mut first: &[Mark], mut second: &[Mark]) -> Option<u32> {
    let mut smallest = u32::MAX;
    while let ([a, after_a @ ..], [b, after_b @ ..]) = (first, second) {
        if a.start < b.start {
            smallest = smallest.min(b.start.since(a.end()));
            first = after_a;
        } else {
            smallest = smallest.min(a.start.since(b.end()).saturating_add(4));
            second = after_b;
        }
    }
    (smallest < u32::MAX).then_some(smallest)
}

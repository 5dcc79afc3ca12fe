//! Takes a term's postings, and gives each document's score as the query language defines it. This
//! ranks under `all`, and by `tfidf`.

use super::bm25;
use super::boolean::ScoredDoc;
use super::nearness::nearness;
use super::sort_key::{SortKey, Tier};
use super::title::title_match;
use crate::Ranking;
use crate::format::schema::Schema;
use crate::matching::{Posting, ResolvedQuery, idf};
use crate::search::Search;
use crate::text::{Utf16, unicode};

/// What is left of a term's score after each edit.
const EDIT_DISCOUNT: f64 = 0.8;

pub(super) struct Scorer<'a> {
    resolved: &'a ResolvedQuery,
    schema: &'a Schema,
    ranking: Ranking,
    /// For each path.
    weights: Vec<f64>,
    title: Option<usize>,
}

impl<'a> Scorer<'a> {
    pub fn new(search: &Search<'a>, resolved: &'a ResolvedQuery) -> Self {
        let schema = search.schema;
        let ranking = search.options.ranking;
        // The query language has the usual weight for a title only where the site has given no weights.
        let is_weighted = schema.fields.iter().any(|field| field.weight.is_some());
        let weights = if ranking == Ranking::TfIdf || is_weighted {
            schema.given_weights()
        } else {
            schema.weights_or_defaults()
        };
        let leads = |&title: &usize| weights.iter().all(|&weight| weight <= weights[title]);
        let title = schema.title().filter(leads);
        Self {
            resolved,
            schema,
            ranking,
            weights,
            title,
        }
    }

    /// What a term counts for, where `posting` has its best matches.
    fn term_weight(&self, term: usize, posting: &Posting) -> f64 {
        let term = &self.resolved.terms[term];
        let documents = self.schema.documents;
        match self.ranking {
            Ranking::TfIdf => (f64::from(documents) / (term.documents as f64 + 1.0)).ln() + 1.0,
            Ranking::Bm25 if posting.edits == 0 => {
                idf(term.postings.exact_documents as f64, documents)
            }
            Ranking::Bm25 => idf(term.documents as f64, documents),
        }
    }

    /// The documents that hold one term, with its share of their scores.
    pub fn documents(&self, number: usize) -> Vec<ScoredDoc> {
        let term = &self.resolved.terms[number];
        let typed_length = if self.ranking == Ranking::TfIdf {
            Utf16::of(&unicode::nfkc(&term.text)).0
        } else {
            0
        };
        let mut scored = Vec::new();
        for of_doc in term.postings.by_document() {
            let Some(best) = of_doc
                .iter()
                .min_by_key(|posting| (posting.edits, posting.word_part, posting.relation))
            else {
                continue;
            };
            let frequency = match self.ranking {
                Ranking::Bm25 => self.bm25(of_doc, best.edits),
                Ranking::TfIdf => self.tfidf(of_doc) * f64::from(typed_length),
            };
            let edits = best.edits.into();
            let partial_words = best.word_part as u32;
            let relation_steps = best.relation as u32;
            let tier = Tier {
                edits,
                partial_words,
                relation_steps,
                ..Tier::default()
            };
            scored.push(ScoredDoc {
                doc: best.place.doc,
                score: frequency * self.term_weight(number, best),
                tier,
            });
        }
        scored
    }

    fn bm25(&self, of_doc: &[Posting], edits: u8) -> f64 {
        let sum = bm25::frequency(
            of_doc.iter().filter(|posting| posting.edits == edits),
            &self.weights,
            self.schema,
        );
        (0..edits).fold(bm25::saturate(sum), |score, _| score * EDIT_DISCOUNT)
    }

    /// The original's term frequency, less the factor for the length of the term.
    fn tfidf(&self, of_doc: &[Posting]) -> f64 {
        let share = |posting: &Posting| {
            let weight = self
                .weights
                .get(usize::from(posting.place.path))
                .unwrap_or(&0.0);
            weight / f64::from(posting.place.length.max(1)) * f64::from(posting.occurrences)
        };
        of_doc.iter().map(share).sum()
    }

    /// Adds what depends on the query as a whole, as `all` ranks it.
    pub fn sort_key(&self, scored: &ScoredDoc) -> SortKey {
        if self.ranking == Ranking::TfIdf {
            return SortKey::by_relevance(scored.score);
        }
        let title = title_match(self.resolved, self.title, scored.doc);
        let weight = |term, posting: &Posting| self.term_weight(term, posting);
        let nearness = nearness(self.resolved, &self.resolved.sequence, scored.doc, &weight);
        let relevance = scored.score * (1.0 + title.share * title.share) + nearness;
        SortKey {
            tier: Tier {
                name: title.name,
                ..scored.tier
            },
            relevance: relevance.max(0.0),
        }
    }
}

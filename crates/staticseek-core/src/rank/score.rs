//! What each term adds to a document's score, by either formula.

use super::boolean::ScoredDoc;
use super::nearness::nearness;
use super::sort_key::{SortKey, Tier};
use super::title::title_match;
use crate::format::schema::Schema;
use crate::matching::scan::Fit;
use crate::matching::{Likeness, Posting, ResolvedQuery, Role, coarse, rarity};
use crate::search::Search;
use crate::text::{Utf16, unicode};
use crate::{Matching, Ranking};

/// BM25's `k1` and `b`.
const SATURATION: f64 = 2.0;
const LENGTH_EFFECT: f64 = 0.75;
/// What is left of a term's score after each edit.
const EDIT_DISCOUNT: f64 = 0.8;

pub(super) struct Scorer<'a> {
    pub resolved: &'a ResolvedQuery,
    schema: &'a Schema,
    matching: Matching,
    ranking: Ranking,
    /// For each path.
    pub weights: Vec<f64>,
    /// The title, unless the site has weighed another field above it.
    pub title: Option<usize>,
}

impl<'a> Scorer<'a> {
    pub fn new(search: &Search<'a>, resolved: &'a ResolvedQuery) -> Self {
        let (schema, ranking) = (search.schema, search.options.ranking);
        let weights = if ranking == Ranking::TfIdf { schema.given_weights() } else { schema.weights_or_defaults() };
        let title = schema.title().filter(|&title| weights.iter().all(|&weight| weight <= weights[title]));
        Self { resolved, schema, matching: search.options.matching, ranking, weights, title }
    }

    /// What a term counts for, where `posting` has its best matches.
    pub fn term_weight(&self, term: usize, posting: &Posting) -> f64 {
        let (finding, documents) = (&self.resolved.terms[term], self.schema.documents);
        match (self.ranking, self.matching) {
            (Ranking::TfIdf, _) => (f64::from(documents) / (finding.documents[1] as f64 + 1.0)).ln() + 1.0,
            (_, Matching::All) if posting.edits == 0 => rarity(finding.postings.exact_documents, documents),
            _ => finding.weight(posting.likeness, documents),
        }
    }

    /// The documents that hold one term, with its share of their scores.
    pub fn candidates(&self, term: usize) -> Vec<ScoredDoc> {
        let finding = &self.resolved.terms[term];
        let typed_length = if self.ranking == Ranking::TfIdf { Utf16::of(&unicode::nfkc(&finding.text)).0 } else { 0 };
        let coverage =
            if finding.role.matters() { finding.weight(Likeness::Typed, self.schema.documents) } else { 0.0 };
        let mut candidates = Vec::new();
        for of_doc in finding.postings.by_document() {
            let Some(best) = of_doc.iter().min_by_key(|posting| (posting.edits, posting.fit, posting.likeness)) else {
                continue;
            };
            let frequency = match self.ranking {
                Ranking::Bm25 => self.bm25(of_doc, best.edits),
                Ranking::TfIdf => self.tfidf(of_doc) * f64::from(typed_length),
            };
            let held = finding.role.matters() && finding.is_met_by(best.likeness);
            candidates.push(ScoredDoc {
                doc: best.place.doc,
                score: frequency * self.term_weight(term, best),
                tier: self.tier(finding.role, best),
                held: (held && finding.role != Role::Strict).into(),
                coverage: if held { coverage } else { coverage / 2.0 },
            });
        }
        candidates
    }

    fn tier(&self, role: Role, best: &Posting) -> Tier {
        let unlikeness = best.likeness as u32;
        match role {
            Role::Strict => Tier { edits: best.edits.into(), misfit: best.fit as u32, unlikeness, ..Tier::default() },
            // Its edits must not put a document that has a misspelt word below one that lacks it.
            _ => Tier {
                misfit: 2 * u32::from(best.edits) + u32::from(best.fit == Fit::Inside),
                unlikeness,
                ..Tier::default()
            },
        }
    }

    fn bm25(&self, of_doc: &[Posting], edits: u8) -> f64 {
        let mut sum = 0.0;
        for posting in of_doc.iter().filter(|posting| posting.edits == edits) {
            let path = usize::from(posting.place.path);
            if let (Some(weight), Some(field)) = (self.weights.get(path), self.schema.fields.get(path)) {
                let length = f64::from(coarse(posting.place.length).max(1));
                let dilution = 1.0 - LENGTH_EFFECT + LENGTH_EFFECT * length / field.average.max(1.0);
                sum += weight.max(0.0) * f64::from(posting.frequency) / dilution;
            }
        }
        (0..edits).fold((SATURATION + 1.0) / (1.0 + SATURATION / sum), |score, _| score * EDIT_DISCOUNT)
    }

    fn tfidf(&self, of_doc: &[Posting]) -> f64 {
        let share = |posting: &Posting| {
            let weight = self.weights.get(usize::from(posting.place.path)).unwrap_or(&0.0);
            weight / f64::from(posting.place.length.max(1)) * f64::from(posting.occurrences)
        };
        of_doc.iter().map(share).sum()
    }

    /// Adds what depends on the query as a whole, as `all` ranks it.
    pub fn sort_key(&self, candidate: &ScoredDoc) -> SortKey {
        if self.ranking == Ranking::TfIdf {
            return SortKey { tier: Tier::default(), relevance: candidate.score };
        }
        let (name, title_share) = title_match(self.resolved, self.title, candidate.doc);
        let relevance = candidate.score * (1.0 + title_share * title_share) + self.nearness(candidate.doc);
        SortKey { tier: Tier { name, ..candidate.tier }, relevance: relevance.max(0.0) }
    }

    pub fn nearness(&self, doc: u32) -> f64 {
        nearness(self.resolved, doc, &|term, posting| self.term_weight(term, posting))
    }
}

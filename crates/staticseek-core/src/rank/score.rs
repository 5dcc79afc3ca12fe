//! What each term adds to a document's score, by either formula.

use super::boolean::Candidate;
use super::nearness::nearness;
use super::standing::{Standing, Tier};
use super::title::title_match;
use crate::format::schema::Schema;
use crate::matching::scan::Fit;
use crate::matching::{Findings, Group, Likeness, Role, coarse, rarity};
use crate::search::Search;
use crate::text::{Utf16, unicode};
use crate::{Matching, Ranking};

/// BM25's `k1` and `b`.
const SATURATION: f64 = 2.0;
const LENGTH_EFFECT: f64 = 0.75;
/// What is left of a term's score after each edit.
const EDIT_DISCOUNT: f64 = 0.8;

pub(super) struct Scorer<'a> {
    pub findings: &'a Findings,
    schema: &'a Schema,
    matching: Matching,
    ranking: Ranking,
    /// For each path.
    pub weights: Vec<f64>,
    /// The title, unless the site has weighed another field above it.
    pub title: Option<usize>,
}

impl<'a> Scorer<'a> {
    pub fn new(search: &Search<'a>, findings: &'a Findings) -> Self {
        let (schema, ranking) = (search.schema, search.options.ranking);
        let weights = if ranking == Ranking::TfIdf { schema.given_weights() } else { schema.weights_or_defaults() };
        let title = schema.title().filter(|&title| weights.iter().all(|&weight| weight <= weights[title]));
        Self { findings, schema, matching: search.options.matching, ranking, weights, title }
    }

    /// What a term counts for, where `group` has its best matches.
    pub fn term_weight(&self, term: usize, group: &Group) -> f64 {
        let (finding, documents) = (&self.findings.terms[term], self.schema.documents);
        match (self.ranking, self.matching) {
            (Ranking::TfIdf, _) => (f64::from(documents) / (finding.documents[1] as f64 + 1.0)).ln() + 1.0,
            (_, Matching::All) if group.edits == 0 => rarity(finding.matches.exact_documents, documents),
            _ => finding.weight(group.likeness, documents),
        }
    }

    /// The documents that hold one term, with its share of their scores.
    pub fn candidates(&self, term: usize) -> Vec<Candidate> {
        let finding = &self.findings.terms[term];
        let typed_length = if self.ranking == Ranking::TfIdf { Utf16::of(&unicode::nfkc(&finding.text)).0 } else { 0 };
        let coverage =
            if finding.role.matters() { finding.weight(Likeness::Typed, self.schema.documents) } else { 0.0 };
        let mut candidates = Vec::new();
        for groups in finding.matches.by_document() {
            let Some(best) = groups.iter().min_by_key(|group| (group.edits, group.fit, group.likeness)) else {
                continue;
            };
            let frequency = match self.ranking {
                Ranking::Bm25 => self.bm25(groups, best.edits),
                Ranking::TfIdf => self.tfidf(groups) * f64::from(typed_length),
            };
            let held = finding.role.matters() && finding.is_met_by(best.likeness);
            candidates.push(Candidate {
                doc: best.place.doc,
                score: frequency * self.term_weight(term, best),
                tier: self.tier(finding.role, best),
                held: (held && finding.role != Role::Strict).into(),
                coverage: if held { coverage } else { coverage / 2.0 },
            });
        }
        candidates
    }

    fn tier(&self, role: Role, best: &Group) -> Tier {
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

    fn bm25(&self, groups: &[Group], edits: u8) -> f64 {
        let mut sum = 0.0;
        for group in groups.iter().filter(|group| group.edits == edits) {
            let path = usize::from(group.place.path);
            if let (Some(weight), Some(field)) = (self.weights.get(path), self.schema.fields.get(path)) {
                let length = f64::from(coarse(group.place.length).max(1));
                let dilution = 1.0 - LENGTH_EFFECT + LENGTH_EFFECT * length / field.average.max(1.0);
                sum += weight.max(0.0) * f64::from(group.frequency) / dilution;
            }
        }
        (0..edits).fold((SATURATION + 1.0) / (1.0 + SATURATION / sum), |score, _| score * EDIT_DISCOUNT)
    }

    fn tfidf(&self, groups: &[Group]) -> f64 {
        let share = |group: &Group| {
            let weight = self.weights.get(usize::from(group.place.path)).unwrap_or(&0.0);
            weight / f64::from(group.place.length.max(1)) * f64::from(group.occurrences)
        };
        groups.iter().map(share).sum()
    }

    /// Adds what depends on the query as a whole, as `all` ranks it.
    pub fn standing(&self, candidate: &Candidate) -> Standing {
        if self.ranking == Ranking::TfIdf {
            return Standing { tier: Tier::default(), relevance: candidate.score };
        }
        let (name, title_share) = title_match(self.findings, self.title, candidate.doc);
        let relevance = candidate.score * (1.0 + title_share * title_share) + self.nearness(candidate.doc);
        Standing { tier: Tier { name, ..candidate.tier }, relevance: relevance.max(0.0) }
    }

    pub fn nearness(&self, doc: u32) -> f64 {
        nearness(self.findings, doc, &|term, group| self.term_weight(term, group))
    }
}

//! Takes a query and its ranked documents, and gives an account for people: how the query was
//! understood, and why each result stands where it does.

use serde::Serialize;

use super::evidence::{NAMES, Weights, how_far_a_question};
use super::order::{Placed, Ranked};
use super::sort_key::{Name, SortKey};
use crate::format::schema::{ALIASES_PATH, LINKS_PATH, Schema};
use crate::matching::scan::WordPart;
use crate::matching::{Posting, Relation, ResolvedQuery, Term, TermKind};

/// An account of one search, from [`Index::explain`](crate::Index::explain). The wording is for
/// people, and may change.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Explanation {
    /// The languages whose word forms the index uses.
    pub languages: Vec<String>,
    /// A line for each term of the query, and one more if the index's meaning could not be read.
    pub terms: Vec<String>,
    /// For each result, in order: what decided its place, weightiest first, and then its matches.
    pub results: Vec<Vec<String>>,
    /// How far the query was weighed as a question, at 1, rather than as a name, at 0.
    pub question: f64,
    /// For each result: every piece of evidence, under [`Matching::Best`](crate::Matching::Best).
    pub evidence: Vec<Vec<Share>>,
}

/// One piece of evidence for one result. The score is the sum of `value × weight` over all of them.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Share {
    /// For people. It may change.
    pub name: &'static str,
    /// How much of it there is, times any weight that the site gave the document.
    pub value: f64,
    /// What it counts for.
    pub weight: f64,
}

impl Explanation {
    pub(crate) fn new(schema: &Schema, resolved: &ResolvedQuery, ranked: &Ranked) -> Self {
        let weights = Weights::new(resolved.words);
        let shares = |placed: &Placed| shares(placed, &weights);
        let result = |placed: &Placed| {
            let wanted = resolved
                .terms
                .iter()
                .filter(|term| term.kind != TermKind::Excluded);
            let reasons = if placed.evidence.is_some() {
                weightiest_first(&shares(placed), placed.score)
            } else {
                reasons(&placed.key)
            };
            reasons
                .into_iter()
                .chain(wanted.filter_map(|term| matches(term, placed.doc, schema)))
                .collect()
        };
        let failure = resolved.meaning.failure.iter();
        let failure = failure.map(|error| format!("searched without its meaning: {error}"));
        Self {
            languages: schema.languages.clone().unwrap_or_default(),
            terms: resolved.terms.iter().map(term).chain(failure).collect(),
            results: ranked.top.iter().map(result).collect(),
            question: how_far_a_question(resolved.words),
            evidence: ranked.top.iter().map(shares).collect(),
        }
    }
}

fn shares(placed: &Placed, weights: &Weights) -> Vec<Share> {
    let values = placed.evidence.iter().flat_map(|evidence| evidence.0);
    values
        .zip(NAMES)
        .zip(weights.0)
        .map(|((value, name), weight)| Share {
            name,
            value,
            weight,
        })
        .collect()
}

fn weightiest_first(shares: &[Share], score: f64) -> Vec<String> {
    let mut added: Vec<(f64, &str)> = shares
        .iter()
        .map(|share| (share.value * share.weight, share.name))
        .collect();
    added.retain(|&(added, _)| added != 0.0);
    added.sort_by(|a, b| b.0.total_cmp(&a.0));
    added
        .iter()
        .map(|(added, name)| format!("{:.0}% ({added:.2}) for {name}", 100.0 * added / score))
        .collect()
}

fn term(term: &Term) -> String {
    let kind = match term.kind {
        TermKind::Required => "required",
        TermKind::Excluded => "excluded",
        TermKind::Word => "a word that matters",
        TermKind::Ngram => "a piece of unspaced text",
        TermKind::Compound => "the words together, as typed",
        TermKind::StopWord => "a minor word, which counts beside its neighbours",
    };
    let found = match (term.documents_with_word, term.documents) {
        (_, 0) => "no matches".to_owned(),
        (itself, any) if itself == any => format!("documents: {any}"),
        (itself, any) => format!(
            "documents: {itself}, and {} with a lesser match",
            any - itself
        ),
    };
    format!("\"{}\": {kind}; {found}", term.text)
}

fn reasons(SortKey { tier, relevance }: &SortKey) -> Vec<String> {
    let name = match tier.name {
        Name::Title => Some("the query is its title"),
        Name::NearlyTitle => Some("the query is nearly its title"),
        Name::Other => None,
    };
    let reasons = [
        (tier.edits > 0).then(|| format!("edits needed: {}", tier.edits)),
        name.map(str::to_owned),
        (tier.partial_words > 0).then(|| "a match is not a whole word as typed".to_owned()),
        (tier.relation_steps > 0)
            .then(|| "it has another form or spelling than was typed".to_owned()),
        Some(format!(
            "relevance {relevance:.2}, from its text, headings and weight"
        )),
    ];
    reasons.into_iter().flatten().collect()
}

fn matches(term: &Term, doc: u32, schema: &Schema) -> Option<String> {
    let place = |posting: &Posting| {
        let field = schema
            .fields
            .get(usize::from(posting.place.path))
            .map_or("", |field| &field.path);
        let field = match field {
            LINKS_PATH => "links to it",
            ALIASES_PATH => "an errand, another name or a pin",
            _ => field,
        };
        format!(
            "{field} ({}, worth {:.1})",
            relation(posting),
            posting.frequency
        )
    };
    let places: Vec<String> = term.postings.in_document(doc).iter().map(place).collect();
    match places.is_empty() {
        true => matches!(term.kind, TermKind::Word | TermKind::Required)
            .then(|| format!("\"{}\" is missing", term.text)),
        false => Some(format!("\"{}\" in {}", term.text, places.join(", "))),
    }
}

fn relation(posting: &Posting) -> &'static str {
    match (posting.relation, posting.word_part) {
        _ if posting.edits > 0 => "misspelt",
        (Relation::Form, WordPart::Prefix) => "a likely completion",
        (Relation::Form | Relation::DistantForm, _) => "another form or a synonym",
        (Relation::Inside, _) | (_, WordPart::Infix) => "inside a word",
        (Relation::Partial, _) => "part of a longer word, or other accents",
        (Relation::Folded, _) => "another spelling",
        (Relation::AsTyped, _) => "as typed",
    }
}

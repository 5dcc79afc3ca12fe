//! What was found for a query, as ranking and snippets take it.

use crate::matching::{Likeness, Postings};
use crate::query::Node;

/// What a minor term counts for, and the most that it may owe to being rare.
const MINOR_WEIGHT: f64 = 0.4;
const MINOR_RARITY: f64 = 4.0;

/// The part that a term plays in the query.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Role {
    /// It means what the query language says.
    Strict,
    Excluded,
    /// A word that a document should have, but need not.
    Word,
    /// Two graphemes of a text that does not show where its words end.
    Piece,
    /// Several words with the signs between or around them, beside the terms for those words.
    Whole,
    /// A word such as "the". It is no reason to return a document, and is not marked.
    Minor,
}

impl Role {
    /// Whether a document that lacks it is the worse for that.
    pub fn matters(self) -> bool {
        !matches!(self, Self::Excluded | Self::Minor)
    }
}

pub(crate) struct Term {
    /// As typed.
    pub text: String,
    /// In symbols.
    pub length: usize,
    pub role: Role,
    pub postings: Postings,
    /// The documents that have the word itself or a form of it, and those with any match.
    pub documents: [usize; 2],
}

impl Term {
    pub fn new(text: String, length: usize, role: Role) -> Self {
        Self { text, length, role, postings: Postings::default(), documents: [0; 2] }
    }

    pub fn add(&mut self, postings: Postings) {
        self.postings.merge(postings);
        self.documents = [Likeness::Form, Likeness::Inside].map(|likeness| self.postings.documents(likeness));
    }

    pub fn is_found(&self) -> bool {
        self.documents[1] > 0
    }

    /// Whether a match does for the word. A lesser one does only on a site that has no better.
    pub fn is_met_by(&self, likeness: Likeness) -> bool {
        likeness <= Likeness::Form || self.documents[0] == 0
    }

    /// What a match counts for, among so many documents.
    pub fn weight(&self, likeness: Likeness, documents: u32) -> f64 {
        let rarity =
            rarity(self.documents[usize::from(likeness > Likeness::Form || self.documents[0] == 0)], documents);
        if self.role == Role::Minor { MINOR_WEIGHT * rarity.min(MINOR_RARITY) } else { rarity }
    }
}

/// BM25's inverse document frequency.
pub(crate) fn rarity(matching: usize, documents: u32) -> f64 {
    ((f64::from(documents) + 1.0) / (matching as f64 + 0.5)).ln().max(0.0)
}

pub(crate) struct ResolvedQuery {
    pub root: Node,
    pub terms: Vec<Term>,
    /// The terms that the visitor typed one after another, with any repeats.
    pub sequence: Vec<usize>,
    /// Symbols in the whole query, to compare with the length of a title.
    pub length: u32,
}

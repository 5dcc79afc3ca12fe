//! A query with the postings of each term. Finding gives it, and ranking and snippets take it.

use crate::format::schema::Schema;
use crate::matching::{Guess, Meaning, NearWord, Position, Posting, Postings, Relation};
use crate::query::Node;

/// How a term counts in deciding which documents match.
///
/// Under `best`, `the Vec::push "exact words" -draft` has the stop word `the`, the words `Vec` and
/// `push`, the compound `Vec::push`, the required term `exact words` and the excluded term `draft`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum TermKind {
    /// It means what the query language says. Under `all`, every term is required or excluded.
    Required,
    /// A document that has it is no result.
    Excluded,
    /// A word that a document should have, but need not.
    Word,
    /// One or two graphemes of a script without spaces: `東京都` has `東京` and `京都`.
    Ngram,
    /// Several words or n-grams as they were typed together. Each also has a term of its own.
    Compound,
    /// A word such as "the". It counts where it stands beside the query's other words. It is no
    /// reason to return a document, and it is not marked.
    StopWord,
}

impl TermKind {
    /// Whether a definition has to have the term, for the query to be its name.
    pub fn is_word_of_name(self) -> bool {
        matches!(self, Self::Word | Self::Required | Self::Ngram)
    }

    /// Whether having the term is enough to make a document a result under `best`.
    pub fn is_loose(self) -> bool {
        matches!(self, Self::Word | Self::Ngram | Self::Compound)
    }

    /// Whether a document that lacks the term is the worse for that.
    pub fn is_significant(self) -> bool {
        !matches!(self, Self::Excluded | Self::StopWord)
    }
}

/// One thing that the query asks for, and where the index has it.
pub(crate) struct Term {
    /// As typed.
    pub text: String,
    /// In symbols.
    pub length: usize,
    pub kind: TermKind,
    pub postings: Postings,
    /// Documents with any match.
    pub documents: usize,
    /// Those of them that have the word itself or a form of it.
    pub documents_with_word: usize,
    /// The nearest form of each word that it may be a slip for.
    pub near_words: Vec<NearWord>,
}

impl Term {
    pub fn new(text: String, length: usize, kind: TermKind) -> Self {
        Self {
            text,
            length,
            kind,
            postings: Postings::default(),
            documents: 0,
            documents_with_word: 0,
            near_words: Vec::new(),
        }
    }

    pub fn add(&mut self, postings: Postings) {
        self.postings.merge(postings);
        self.count();
    }

    /// Drops all its matches.
    pub fn clear(&mut self) {
        self.postings = Postings::default();
        self.count();
    }

    /// As [`Postings::regrade`].
    pub fn regrade(&mut self, grade: &dyn Fn(&Position) -> Option<(Relation, f32)>) {
        self.postings.regrade(grade);
        self.count();
    }

    /// As [`Postings::retain`].
    pub fn retain(&mut self, is_wanted: &dyn Fn(&Posting, &Position) -> bool) {
        self.postings.retain(is_wanted);
        self.count();
    }

    fn count(&mut self) {
        self.documents = self.postings.documents(Relation::Inside);
        self.documents_with_word = self.postings.documents(Relation::DistantForm);
    }

    /// Whether the site has the word in [distant forms](Relation::DistantForm) alone. A stemmer takes a long
    /// ending off anything, so it may be no word at all.
    pub fn has_only_distant_forms(&self) -> bool {
        self.documents_with_word > 0 && self.postings.documents(Relation::Form) == 0
    }

    /// Whether no match has the word itself without an edit.
    pub fn needs_edits(&self) -> bool {
        let mut postings = self.postings.list.iter();
        !postings.any(|posting| posting.edits == 0 && self.is_met_by(posting.relation))
    }

    pub fn is_found(&self) -> bool {
        self.documents > 0
    }

    /// Whether a match does for the word. A lesser one does only on a site that has no better.
    pub fn is_met_by(&self, relation: Relation) -> bool {
        relation.is_same_word() || self.documents_with_word == 0
    }

    /// Its inverse document frequency among so many documents. Each counts as far as its best match is the word, so a word that is
    /// half typed is as rare as its likeliest completion.
    pub fn idf(&self, documents: u32) -> f64 {
        let best = |of_doc: &[Posting]| {
            of_doc
                .iter()
                .map(|posting| posting.quality)
                .fold(0.0, f32::max)
        };
        let matching: f32 = self
            .postings
            .by_document()
            .map(|of_doc| (best(of_doc) * 1.25).min(1.0).powi(2))
            .sum();
        if self.is_found() {
            idf(matching.max(1.0).into(), documents)
        } else {
            0.0
        }
    }
}

/// BM25's inverse document frequency: the fewer of the documents are `matching`, the greater.
pub(crate) fn idf(matching: f64, documents: u32) -> f64 {
    ((f64::from(documents) + 1.0) / (matching + 0.5))
        .ln()
        .max(0.0)
}

pub(crate) struct ResolvedQuery {
    pub root: Node,
    pub terms: Vec<Term>,
    /// The terms that the visitor typed one after another, with any repeats.
    pub sequence: Vec<usize>,
    /// Symbols in the whole query, to compare with the length of a title.
    pub length: u32,
    /// About how many words were typed.
    pub words: usize,
    pub meaning: Meaning,
    /// For the words that the site lacks. Their terms have none of the matches of what is guessed.
    pub guesses: Vec<Guess>,
}

impl ResolvedQuery {
    /// With no terms yet.
    pub fn new(length: u32) -> Self {
        Self {
            root: Node::Or(Vec::new()),
            terms: Vec::new(),
            sequence: Vec::new(),
            length,
            words: 0,
            meaning: Meaning::default(),
            guesses: Vec::new(),
        }
    }

    /// How many of its significant terms a document lacks, or has only in a worse way than others have.
    pub fn lacking_terms(&self, doc: u32, schema: &Schema) -> usize {
        let is_lacking = |term: &&Term| {
            let is_the_word = |posting: &Posting| {
                term.is_met_by(posting.relation)
                    && (posting.edits == 0 || term.postings.exact_documents == 0)
                    && schema.is_own(posting.place.path.into())
            };
            term.kind.is_significant() && !term.postings.in_document(doc).iter().any(is_the_word)
        };
        self.terms.iter().filter(is_lacking).count()
    }

    /// Whether a document is near the query in meaning, and has none of its words: no excluded one either.
    pub fn is_related(&self, doc: u32) -> bool {
        let has = |term: &Term| {
            term.kind != TermKind::StopWord && !term.postings.in_document(doc).is_empty()
        };
        self.meaning.of(doc).is_some() && !self.terms.iter().any(has)
    }

    /// Whether a document has none of the query's words, but is near it in meaning or has it as an alias.
    pub fn lacks_words(&self, doc: u32, schema: &Schema) -> bool {
        let aliases = schema.aliases();
        let is_written = |posting: &Posting| posting.is_written(aliases);
        let has = |term: &Term| {
            term.kind != TermKind::StopWord && term.postings.in_document(doc).iter().any(is_written)
        };
        !self.terms.iter().any(has)
    }

    pub fn has_required_term(&self) -> bool {
        self.terms
            .iter()
            .any(|term| term.kind == TermKind::Required)
    }
}

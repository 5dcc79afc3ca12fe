//! Takes a word, a text or a clause, and gives one term for it, with the probes that find that term.
//! A term gets its number only when it joins a [`TermList`].

use std::ops::Range;

use super::analyzer::Analyzer;
use super::probes;
use super::runs::Run;
use super::types::{LooseWord, Request};
use crate::matching::{Completion, Probe, ProbeKind, Recall, Scope, Term, TermKind, WordForms};
use crate::query::Clause;
use crate::text::Letter;
use crate::{Error, Result, limits};

/// A clause of this many symbols that matches nothing is tried again with two edits.
const RETRY_LENGTH: usize = 6;

pub(super) struct PlannedTerm {
    pub term: Term,
    pub probes: Vec<Probe>,
    /// Set if it may be half typed or misspelt.
    loose: Option<LooseWord>,
}

impl PlannedTerm {
    fn new(text: &str, length: usize, kind: TermKind) -> Self {
        Self {
            term: Term::new(text.to_owned(), length, kind),
            probes: Vec::new(),
            loose: None,
        }
    }

    /// A term that the index is not asked for.
    pub fn unasked(analyzer: &Analyzer, text: &str, kind: TermKind) -> Self {
        Self::new(text, analyzer.letters(text).len(), kind)
    }

    /// A term with one probe, for its own letters.
    pub fn text(analyzer: &Analyzer, text: &str, kind: TermKind, probe: ProbeKind) -> Self {
        let letters = analyzer.letters(text);
        let mut planned = Self::new(text, letters.len(), kind);
        planned.probes.push(Probe::new(letters, probe, None));
        planned
    }

    /// A word in all its forms. In a sentence, other words with the same root count a little too.
    pub fn word(
        analyzer: &Analyzer,
        run: &Run,
        completion: Completion,
        is_in_sentence: bool,
        scope: &Scope,
    ) -> Self {
        // 2023 is not short for 20231, though it may be half of it.
        let is_number = analyzer
            .written(&run.letters)
            .bytes()
            .all(|byte| byte.is_ascii_digit());
        let completion = if is_number && completion != Completion::HalfTyped {
            Completion::None
        } else {
            completion
        };
        let mut forms = WordForms::new(run.letters.clone(), completion);
        forms.has_relatives = is_in_sentence;

        let mut planned = Self::new(run.text, run.letters.len(), TermKind::Word);
        planned
            .probes
            .extend(probes::other_umlauts(analyzer, &run.letters, scope));
        planned.probes.push(probes::forms(analyzer, forms, scope));
        planned.loose(&run.letters, completion, scope)
    }

    /// A clause as the query language defines it: its text anywhere, within some edits.
    pub fn clause(analyzer: &Analyzer, clause: &Clause, recall: Recall) -> Result<Self> {
        let schema = analyzer.search.schema;
        let length = clause.letters.len();
        let asked_edits = clause.distance.or(schema.distance.map(usize::from));
        // Two letters have to be right, or anything would match.
        let edits = asked_edits.unwrap_or(1).min(length.saturating_sub(2));
        Error::check_query_limit("edits allowed in a term", edits, limits::DISTANCE.into())?;
        let scope = clause.scope.clone().or(schema.own_text());
        let kind = if clause.excluded {
            TermKind::Excluded
        } else {
            TermKind::Required
        };
        let recall = if clause.excluded {
            Recall::Complete
        } else {
            recall
        };

        let mut planned = Self::new(&clause.text, length, kind);
        if let Some(probe) = probes::other_umlauts(analyzer, &clause.letters, &scope) {
            planned.probes.push(Probe { recall, ..probe });
        }
        planned.probes.push(Probe {
            distance: edits as u8,
            retry: asked_edits.is_none() && length >= RETRY_LENGTH,
            recall,
            ..Probe::new(clause.letters.clone(), ProbeKind::Text, scope)
        });
        Ok(planned)
    }

    pub fn with_kind(mut self, kind: TermKind) -> Self {
        self.term.kind = kind;
        self
    }

    /// The same, as a [`LooseWord`].
    pub fn loose(mut self, letters: &[Letter], completion: Completion, scope: &Scope) -> Self {
        // `TermList::push` fills in the number.
        self.loose = Some(LooseWord {
            term: 0,
            letters: letters.to_vec(),
            scope: scope.clone(),
            completion,
        });
        self
    }
}

/// The terms of one [`Chunk`](super::Chunk), before they have numbers.
#[derive(Default)]
pub(super) struct ChunkTerms {
    pub terms: Vec<PlannedTerm>,
    /// A probe whose matches count for every one of them.
    pub probe_for_all: Option<Probe>,
    pub gaps: Vec<u32>,
    pub bigram_runs: Vec<Range<usize>>,
}

impl From<PlannedTerm> for ChunkTerms {
    fn from(term: PlannedTerm) -> Self {
        Self {
            terms: vec![term],
            ..Self::default()
        }
    }
}

/// The terms of a plan, and what to ask for them.
#[derive(Default)]
pub(super) struct TermList {
    pub terms: Vec<Term>,
    pub requests: Vec<Request>,
    pub loose_words: Vec<LooseWord>,
}

impl TermList {
    /// Adds a term, and gives its number.
    pub fn push(&mut self, planned: PlannedTerm) -> usize {
        let term = self.terms.len();
        self.terms.push(planned.term);
        for probe in planned.probes {
            self.requests.push(Request::for_term(term, probe));
        }
        if let Some(word) = planned.loose {
            self.loose_words.push(LooseWord { term, ..word });
        }
        term
    }
}

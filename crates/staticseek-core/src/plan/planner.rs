//! A plan in the making: its terms, and the probes that are yet to be asked.

use std::ops::Range;

use super::languages::Languages;
use super::spellings::Joined;
use crate::Result;
use crate::matching::{Completion, Probe, ProbeKind, ResolvedQuery, Term, TermKind};
use crate::query::Node;
use crate::reader::IndexKind;
use crate::search::Search;
use crate::text::{Letter, hangul};

pub(super) type Scope = Option<Vec<bool>>;

/// A word that may be meant for another, and is asked for again if it comes to little.
#[derive(Clone)]
pub(super) struct LooseWord {
    pub term: usize,
    pub letters: Vec<Letter>,
    pub scope: Scope,
    pub completion: Completion,
}

/// Terms that were typed as one, such as the parts of `std::vec`.
pub(super) struct Chain {
    /// The term for them all.
    pub whole: usize,
    /// Each with the symbols between it and the one before.
    pub parts: Vec<(usize, u32)>,
}

/// A `-word`, which is either a flag to find or a word to exclude.
pub(super) struct Hyphened {
    pub flag: usize,
    pub exclusion: usize,
}

pub(super) struct Planner<'a> {
    pub search: &'a Search<'a>,
    pub index: &'a dyn IndexKind,
    pub languages: Languages,
    /// Whether the query has more words than a name for something has.
    pub is_sentence: bool,
    pub resolved: ResolvedQuery,
    /// What a document has to have, by the query language.
    pub required: Vec<Node>,
    pub loose_words: Vec<LooseWord>,
    pub joined: Vec<Joined>,
    pub chains: Vec<Chain>,
    pub hyphened: Vec<Hyphened>,
    /// The terms of each run of pieces.
    pub runs: Vec<Range<usize>>,
    probes: Vec<Probe>,
    /// For each probe, the terms that its matches count for.
    credits: Vec<Range<usize>>,
}

impl<'a> Planner<'a> {
    pub fn new(search: &'a Search<'a>, index: &'a dyn IndexKind, query: &str) -> Self {
        let length = search
            .alphabet
            .borrow_mut()
            .letters(query.trim().trim_matches('"'))
            .len() as u32;
        Self {
            search,
            index,
            languages: Languages::default(),
            resolved: ResolvedQuery::new(length),
            is_sentence: false,
            required: Vec::new(),
            loose_words: Vec::new(),
            joined: Vec::new(),
            chains: Vec::new(),
            hyphened: Vec::new(),
            runs: Vec::new(),
            probes: Vec::new(),
            credits: Vec::new(),
        }
    }

    /// Text as the index would have it.
    pub fn letters(&self, text: &str) -> Vec<Letter> {
        self.search
            .alphabet
            .borrow_mut()
            .letters(&self.index.prepare(text))
    }

    /// Adds a term, and gives its number.
    pub fn term(&mut self, text: &str, length: usize, kind: TermKind) -> usize {
        self.resolved
            .terms
            .push(Term::new(text.to_owned(), length, kind));
        self.resolved.terms.len() - 1
    }

    pub fn probe(&mut self, term: usize, probe: Probe) {
        self.probe_for_all(term..term + 1, probe);
    }

    pub fn probe_for_all(&mut self, terms: Range<usize>, probe: Probe) {
        if !probe.letters.is_empty() {
            self.probes.push(probe);
            self.credits.push(terms);
        }
    }

    /// Adds probes for a Korean word whose last syllable may not be finished.
    pub fn probe_unfinished(&mut self, term: usize, text: &str, scope: &Scope) {
        for (settled, keys) in hangul::unfinished(text) {
            self.probe(
                term,
                Probe::new(
                    self.letters(&settled),
                    ProbeKind::Composing(keys),
                    scope.clone(),
                ),
            );
        }
    }

    /// Asks the index for the probes so far.
    pub async fn ask(&mut self) -> Result<()> {
        let probes = std::mem::take(&mut self.probes);
        if probes.is_empty() {
            return Ok(());
        }
        let answers = self.index.find(self.search, &probes).await?;
        for (mut terms, postings) in std::mem::take(&mut self.credits).into_iter().zip(answers) {
            let Some(last) = terms.next_back().filter(|_| !postings.list.is_empty()) else {
                continue;
            };
            terms.for_each(|term| self.resolved.terms[term].add(postings.clone()));
            self.resolved.terms[last].add(postings);
        }
        Ok(())
    }
}

/// The other spelling of a German word: `mueller` for `müller`, or the other way round.
pub(super) fn other_umlauts(word: &str) -> Option<String> {
    let mut other = String::new();
    for c in word.chars() {
        let before = other.chars().nth_back(1);
        match (other.chars().next_back(), c) {
            (_, 'ä') => other.push_str("ae"),
            (_, 'ö') => other.push_str("oe"),
            (_, 'ü') => other.push_str("ue"),
            // In "Steuer", "Bauer" and "Quelle" the u belongs to the letter before it.
            (Some('u'), 'e') if matches!(before, Some('a' | 'e' | 'q')) => other.push(c),
            (Some(vowel @ ('a' | 'o' | 'u')), 'e') => {
                other.pop();
                other.push(if vowel == 'a' {
                    'ä'
                } else if vowel == 'o' {
                    'ö'
                } else {
                    'ü'
                });
            }
            _ => other.push(c),
        }
    }
    (other != word).then_some(other)
}

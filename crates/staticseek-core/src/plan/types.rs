//! What planning gives to [`find`](crate::find). Terms are known by their numbers, which are
//! positions in the plan's list of them.

use std::ops::Range;

use super::analyzer::Analyzer;
use crate::matching::{Completion, Probe, ResolvedQuery, Scope, Term};
use crate::query::Node;
use crate::text::Letter;

pub(crate) enum Plan<'a> {
    /// The query lacks only its terms' postings, and one round of requests gives those.
    All {
        query: ResolvedQuery,
        requests: Vec<Request>,
    },
    /// The answers to `requests` decide what else is asked, and so what the query comes to mean.
    Best {
        analyzer: Analyzer<'a>,
        terms: Vec<Term>,
        requests: Vec<Request>,
        outline: Outline<'a>,
    },
}

/// A probe, and the terms that its matches count for. A match of "rollback" counts for both the
/// terms of `roll back`.
pub(crate) struct Request {
    pub terms: Range<usize>,
    pub probe: Probe,
}

impl Request {
    pub fn for_term(term: usize, probe: Probe) -> Self {
        Self {
            terms: term..term + 1,
            probe,
        }
    }
}

/// How the terms of a query under `best` belong together.
pub(crate) struct Outline<'q> {
    /// What a document has to have, or lack, by the query language.
    pub required: Vec<Node>,
    /// Each different one, in the order typed.
    pub chunks: Vec<Chunk<'q>>,
    pub loose_words: Vec<LooseWord>,
    pub hyphened: Vec<Hyphened>,
    pub modified: Vec<Modified>,
    /// Neighbouring words without what separates them: `wifi`, for `wi-fi` or `wi fi`.
    pub joined: Vec<Spelling>,
    /// As [`ResolvedQuery::sequence`].
    pub sequence: Vec<usize>,
    /// As [`ResolvedQuery::length`].
    pub length: u32,
    /// As [`ResolvedQuery::words`].
    pub words: usize,
}

/// What stands between two spaces of the query, outside quotes and with no operator: `Vec::push`.
pub(crate) struct Chunk<'q> {
    pub text: &'q str,
    pub terms: Range<usize>,
    /// If its last term is a compound of the others: the symbols before each of those. `Vec::push` has
    /// `[0, 2]`. Otherwise this is empty.
    pub gaps: Vec<u32>,
    /// Each stretch of its terms that are overlapping pairs of letters, counted from its first term.
    /// Chinese characters are left out, since a pair of those is seldom found by chance.
    pub bigram_runs: Vec<Range<usize>>,
}

/// A word that may be half typed or misspelt. It is asked for again if it finds little.
pub(crate) struct LooseWord {
    pub term: usize,
    pub letters: Vec<Letter>,
    pub scope: Scope,
    pub completion: Completion,
}

/// The two terms of `-force`: a command's flag to find, or else a word to exclude.
pub(crate) struct Hyphened {
    pub flag: usize,
    pub exclusion: usize,
}

/// The terms of `not charging` or of `log out`: one for each word, and a compound of the two.
pub(crate) struct Modified {
    pub parts: Range<usize>,
    pub whole: usize,
}

/// One way to write some of the terms.
#[derive(Clone, PartialEq)]
pub(crate) struct Spelling {
    pub text: String,
    pub terms: Range<usize>,
}

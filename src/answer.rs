//! What a search has found.

use crate::{Backend, CpuReason, Filter, Order, Results, SearchSettings};

/// The outcome of one query.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Answer {
    /// The query that this answers, which may be older than what is in the input.
    pub query: String,
    /// The filters that it was narrowed by: the site's and the visitor's.
    pub filters: Vec<Filter>,
    /// The order that it is in.
    pub order: Order,
    /// What was found.
    pub results: Results,
    /// [`Backend::Gpu`] or [`Backend::Cpu`].
    pub backend: Backend,
    /// Why it was the CPU. `None` if it was the GPU.
    pub cpu_reason: Option<CpuReason>,
    /// The time that the search took, once the index had loaded.
    pub milliseconds: f64,
    /// How many times the visitor had asked for more.
    pub(crate) more: usize,
}

impl Answer {
    /// Whether it is the list that is asked for, or a shorter or longer one of the same results.
    pub(crate) fn is_for(&self, query: &str, asked: &SearchSettings) -> bool {
        self.query == query && self.filters == asked.filters && self.order == asked.order()
    }

    pub(crate) fn has_more(&self) -> bool {
        self.results.total > self.results.results.len()
    }
}

/// A search that a visitor has stopped at, or acted on.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Settled {
    /// What they searched for.
    pub query: String,
    /// How many results it had.
    pub total: usize,
    /// How many of those were only [related](crate::SearchResult::related).
    pub related: usize,
    /// What was searched for in place of a misspelt query.
    pub corrected: Option<String>,
    /// What it was narrowed by.
    pub filters: Vec<Filter>,
}

impl Settled {
    pub(crate) fn of(answer: &Answer) -> Self {
        Self {
            query: answer.query.trim().to_owned(),
            total: answer.results.total,
            related: answer.results.related,
            corrected: answer.results.corrected.clone(),
            filters: answer.filters.clone(),
        }
    }
}

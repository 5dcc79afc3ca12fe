//! Searching as signals, with no markup.

use std::sync::Arc;

use leptos::prelude::*;

use crate::{Backend, CpuReason, Error, Filter, Results};

/// How far a search has come with its index.
#[derive(Clone, Debug, Default, PartialEq)]
pub enum SearchState {
    /// Nothing has been asked of this index. Only a results page fetches any of it meanwhile, for its filters.
    #[default]
    Idle,
    /// The index is on its way, or a search is taking long enough to be noticed.
    Loading {
        /// From 0 to 1, when it is known.
        progress: Option<f32>,
    },
    /// The last query was answered.
    Ready,
    /// The last query failed. The next one, or [`Search::retry`], tries again.
    Error(Error),
}

/// The outcome of one query.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Answer {
    /// The query that this answers, which may be older than what is in the input.
    pub query: String,
    /// The filters that it was narrowed by: the site's and the visitor's.
    pub filters: Vec<Filter>,
    /// What was found.
    pub results: Results,
    /// [`Backend::Gpu`] or [`Backend::Cpu`].
    pub backend: Backend,
    /// Why it was the CPU. `None` if it was the GPU.
    pub cpu_reason: Option<CpuReason>,
    /// The time that the search took, once the index had loaded.
    pub milliseconds: f64,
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

#[derive(Clone, Default, PartialEq)]
pub(crate) struct Status {
    pub state: SearchState,
    pub answer: Option<Arc<Answer>>,
    pub backend: Option<Backend>,
}

/// The signals of a search: set the query, and read the rest.
///
/// [`use_static_seek`](crate::use_static_seek) returns one. To watch or drive a [`StaticSeek`](crate::StaticSeek), make one
/// with [`Search::new`] and pass it as the `search` prop.
#[derive(Clone, Copy)]
pub struct Search {
    query: RwSignal<String>,
    status: RwSignal<Status>,
    attempts: RwSignal<u32>,
    /// What an empty query finds. A results page offers its filters, and it is no answer to the visitor.
    pub(crate) overview: RwSignal<Option<Arc<Answer>>>,
}

impl Default for Search {
    fn default() -> Self {
        Self::new()
    }
}

impl Search {
    /// Signals that nothing drives yet.
    pub fn new() -> Self {
        Self {
            query: RwSignal::default(),
            status: RwSignal::default(),
            attempts: RwSignal::default(),
            overview: RwSignal::default(),
        }
    }

    /// What is being searched for.
    pub fn query(self) -> RwSignal<String> {
        self.query
    }

    /// Idle, loading, ready or failed.
    pub fn state(self) -> Signal<SearchState> {
        Signal::derive(move || self.current().0)
    }

    /// The newest answer. `None` while the query is too short, and after a failure.
    pub fn answer(self) -> Signal<Option<Arc<Answer>>> {
        Signal::derive(move || self.current().1)
    }

    /// The results of the newest answer.
    pub fn results(self) -> Signal<Vec<crate::SearchResult>> {
        Signal::derive(move || {
            self.current()
                .1
                .map(|answer| answer.results.results.clone())
                .unwrap_or_default()
        })
    }

    /// The back end that answered last.
    pub fn backend(self) -> Signal<Option<Backend>> {
        Signal::derive(move || self.status.with(|status| status.backend))
    }

    /// Runs the query again if it failed.
    pub fn retry(self) {
        if self
            .status
            .with_untracked(|status| matches!(status.state, SearchState::Error(_)))
        {
            self.attempts.update(|attempts| *attempts += 1);
        }
    }

    /// The state and the answer together, tracked.
    #[doc(hidden)]
    pub fn current(self) -> (SearchState, Option<Arc<Answer>>) {
        self.status
            .with(|status| (status.state.clone(), status.answer.clone()))
    }

    /// Does nothing once the owner is gone, as it may be by the time a search ends.
    pub(crate) fn change(self, change: impl FnOnce(&mut Status)) {
        self.status.try_update(change);
    }

    /// How often the query has been tried again, tracked.
    pub(crate) fn attempts(self) -> u32 {
        self.attempts.get()
    }
}

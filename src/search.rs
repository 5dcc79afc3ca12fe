//! Searching as signals, with no markup.

use std::sync::Arc;

use leptos::prelude::*;

use crate::choices::Choices;
use crate::{Answer, Backend, Error, Filter, Hit, Order, SearchSettings};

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

#[derive(Clone, Default, PartialEq)]
pub(crate) struct Status {
    pub state: SearchState,
    pub answer: Option<Arc<Answer>>,
    pub backend: Option<Backend>,
}

/// What a search shares with the components that show it.
#[derive(Clone, Copy)]
pub(crate) struct Parts {
    pub settings: RwSignal<Arc<SearchSettings>>,
    /// The nearest `lang` around them.
    pub page_language: RwSignal<Option<String>>,
    /// How many of them show filters, which need their counts.
    pub filter_lists: RwSignal<u32>,
    pub focus: StoredValue<Option<Callback<()>>>,
    /// Keeps what they share among themselves, for as long as the search lives.
    pub owner: StoredValue<Owner>,
}

/// The signals of a search: set the query, the filters and the order, and read the rest.
///
/// [`use_static_seek`](crate::use_static_seek) returns one. To watch or drive a [`StaticSeek`](crate::StaticSeek), make one
/// with [`Search::new`] and pass it as the `search` prop.
#[derive(Clone, Copy)]
pub struct Search {
    query: RwSignal<String>,
    filters: RwSignal<Vec<Filter>>,
    order: RwSignal<Option<Order>>,
    /// The choices as they were when more was last asked for. Any other list starts at its first page.
    extended: RwSignal<Choices>,
    status: RwSignal<Status>,
    attempts: RwSignal<u32>,
    /// What an empty query finds. A results page offers its filters, and it is no answer to the visitor.
    pub(crate) overview: RwSignal<Option<Arc<Answer>>>,
    pub(crate) parts: Parts,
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
            filters: RwSignal::default(),
            order: RwSignal::default(),
            extended: RwSignal::default(),
            status: RwSignal::default(),
            attempts: RwSignal::default(),
            overview: RwSignal::default(),
            parts: Parts {
                settings: RwSignal::new(Arc::new(SearchSettings::new(""))),
                page_language: RwSignal::default(),
                filter_lists: RwSignal::default(),
                focus: StoredValue::default(),
                owner: StoredValue::new(Owner::new()),
            },
        }
    }

    /// What is being searched for.
    pub fn query(self) -> RwSignal<String> {
        self.query
    }

    /// The filters that the visitor has chosen, beside any in the settings. One that the index lacks is taken out.
    pub fn filters(self) -> RwSignal<Vec<Filter>> {
        self.filters
    }

    /// The order that the visitor has chosen. With `None`, it is that of the settings.
    pub fn order(self) -> RwSignal<Option<Order>> {
        self.order
    }

    /// Idle, loading, ready or failed.
    pub fn state(self) -> Signal<SearchState> {
        Signal::derive(move || self.current().0)
    }

    /// The newest answer. `None` while the query is too short, and after a failure to get any of its results.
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

    /// Those results as the box shows them: each with its link, its marked text and its further sections.
    pub fn hits(self) -> Signal<Vec<Hit>> {
        let results = self.results();
        Signal::derive(move || {
            let settings = self.parts.settings.get();
            let hit = |result| Hit::new(result, &settings);
            results.get().iter().map(hit).collect()
        })
    }

    /// The back end that answered last.
    pub fn backend(self) -> Signal<Option<Backend>> {
        Signal::derive(move || self.status.with(|status| status.backend))
    }

    /// Whether there are more results than have been loaded.
    pub fn has_more(self) -> Signal<bool> {
        Signal::derive(move || self.current().1.is_some_and(|answer| answer.has_more()))
    }

    /// Adds a page to the results, however often it is called before that comes.
    pub fn load_more(self) {
        untrack(|| {
            if let Some(answer) = self.current().1.filter(|answer| answer.has_more()) {
                let more = answer.more + 1;
                self.extended.set(Choices {
                    more,
                    ..self.choices()
                });
                self.retry();
            }
        });
    }

    /// Focuses the input, and opens any dialog that it is in.
    pub fn focus(self) {
        if let Some(focus) = self.parts.focus.get_value() {
            untrack(|| focus.try_run(()));
        }
    }

    /// Runs the query again if it failed.
    pub fn retry(self) {
        if untrack(|| self.has_failed()) {
            self.change(|status| status.state = SearchState::Loading { progress: None });
            self.refresh();
        }
    }

    /// Asks the server whether the index has changed, and runs the query again.
    pub fn refresh(self) {
        self.attempts.update(|attempts| *attempts += 1);
    }

    /// As [`Self::refresh`], if the index has not been used for a while.
    pub(crate) fn wake(self) {
        self.attempts.notify();
    }

    pub(crate) fn has_failed(self) -> bool {
        matches!(self.current().0, SearchState::Error(_))
    }

    /// All that the visitor has asked for, tracked.
    pub(crate) fn choices(self) -> Choices {
        let extended = self.extended.get();
        let mut choices = Choices {
            query: self.query.get(),
            filters: self.filters.get(),
            order: self.order.get(),
            more: extended.more,
        };
        if choices != extended {
            choices.more = 0;
        }
        choices
    }

    pub(crate) fn choose(self, choices: Choices) {
        self.extended.set(choices.clone());
        self.query.set(choices.query);
        self.filters.set(choices.filters);
        self.order.set(choices.order);
    }

    /// Keeps a list from being long again when the visitor comes back to its query.
    pub(crate) fn forget_more(self) {
        self.extended.update_untracked(|extended| extended.more = 0);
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

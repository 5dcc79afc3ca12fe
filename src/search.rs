//! Searching as signals, with no markup.

use std::cell::Cell;
use std::rc::Rc;
use std::sync::Arc;

use leptos::prelude::*;
use staticseek_core::SearchOptions;
use staticseek_web::{Client, sleep};
use wasm_bindgen_futures::spawn_local;

use crate::dom::listen;
use crate::{Backend, Error, Results, SearchSettings};

/// How far a search has come with its index.
#[derive(Clone, Debug, Default, PartialEq)]
pub enum SearchState {
    /// Nothing has been asked of this index, so nothing has been fetched.
    #[default]
    Idle,
    /// The index is on its way.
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
    /// What was found.
    pub results: Results,
    /// [`Backend::Gpu`] or [`Backend::Cpu`].
    pub backend: Backend,
    /// The time that the search took, once the index had loaded.
    pub milliseconds: f64,
}

#[derive(Clone, Default, PartialEq)]
struct Status {
    state: SearchState,
    answer: Option<Arc<Answer>>,
    backend: Option<Backend>,
}

/// The signals of a search: set the query, and read the rest.
///
/// [`use_static_seek`] returns one. To watch or drive a [`StaticSeek`](crate::StaticSeek), make one
/// with [`Search::new`] and pass it as the `search` prop.
#[derive(Clone, Copy)]
pub struct Search {
    query: RwSignal<String>,
    status: RwSignal<Status>,
    attempts: RwSignal<u32>,
}

impl Default for Search {
    fn default() -> Self {
        Self::new()
    }
}

impl Search {
    /// Signals that nothing drives yet.
    pub fn new() -> Self {
        Self { query: RwSignal::default(), status: RwSignal::default(), attempts: RwSignal::default() }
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
        Signal::derive(move || self.current().1.map(|answer| answer.results.results.clone()).unwrap_or_default())
    }

    /// The back end that answered last.
    pub fn backend(self) -> Signal<Option<Backend>> {
        Signal::derive(move || self.status.with(|status| status.backend))
    }

    /// Runs the query again if it failed.
    pub fn retry(self) {
        if self.status.with_untracked(|status| matches!(status.state, SearchState::Error(_))) {
            self.attempts.update(|attempts| *attempts += 1);
        }
    }

    /// The state and the answer together, tracked.
    #[doc(hidden)]
    pub fn current(self) -> (SearchState, Option<Arc<Answer>>) {
        self.status.with(|status| (status.state.clone(), status.answer.clone()))
    }

    /// Does nothing once the owner is gone, as it may be by the time a search ends.
    fn change(self, change: &dyn Fn(&mut Status)) {
        self.status.try_update(change);
    }

    /// Answers the query from now on, for as long as the current owner lives.
    pub(crate) fn drive(self, settings: impl Fn() -> SearchSettings + 'static) {
        let mut driver = Driver { search: self, client: None, asked: None, turn: Rc::default(), online: None };
        crate::dom::effect(Box::new(move || driver.ask((settings(), self.query.get(), self.attempts.get()))));
    }
}

/// Searches the index at `index_url` for whatever the returned [`Search::query`] is set to.
///
/// Nothing is fetched before the first query, nor on a server. An answer to an old query never
/// replaces a newer one. Everything is freed with the current reactive owner.
///
/// ```
/// # use leptos::prelude::*;
/// # use leptos_staticseek::use_static_seek;
/// #[component]
/// fn Count() -> impl IntoView {
///     let search = use_static_seek("/search/index.json");
///     let results = search.results();
///     view! {
///         <input bind:value=search.query()/>
///         <p>{move || results.read().len()} " results"</p>
///     }
/// }
/// ```
pub fn use_static_seek(index_url: impl Into<String>) -> Search {
    let settings = SearchSettings::new(index_url);
    use_static_seek_with(move || settings.clone())
}

/// As [`use_static_seek`], with settings that may read signals.
pub fn use_static_seek_with(settings: impl Fn() -> SearchSettings + 'static) -> Search {
    let search = Search::new();
    search.drive(settings);
    search
}

/// The settings, the query, and the number of the attempt.
type Question = (SearchSettings, String, u32);

struct Driver {
    search: Search,
    client: Option<(String, Rc<Client>)>,
    asked: Option<Question>,
    /// Counts questions. Work for any but the last is dropped.
    turn: Rc<Cell<u32>>,
    online: Option<crate::dom::Listener>,
}

impl Driver {
    fn ask(&mut self, question: Question) {
        let previous = self.asked.replace(question.clone());
        if previous.as_ref() == Some(&question) {
            return;
        }
        let (search, (settings, query, _)) = (self.search, question);
        let (turns, turn) = (self.turn.clone(), self.turn.get().wrapping_add(1));
        turns.set(turn);
        if let Some((_, stale)) = self.client.take_if(|(url, _)| *url != settings.index_url) {
            stale.close();
            search.change(&|status| *status = Status::default());
        }
        let wanted = query.trim().chars().count() >= settings.min_chars.max(1);
        let loading = self.client.as_ref().is_some_and(|(_, client)| !client.is_loaded());
        if !wanted {
            return self.rest(loading);
        }

        self.online.get_or_insert_with(|| listen(&window(), "online", Box::new(move |_| search.retry())));
        let client = self
            .client
            .get_or_insert_with(|| (settings.index_url.clone(), connect(search, &settings.index_url)))
            .1
            .clone();
        search.change(&|status| {
            if !matches!(status.state, SearchState::Loading { .. })
                && (status.state != SearchState::Ready || !client.is_loaded())
            {
                status.state = SearchState::Loading { progress: None };
            }
        });
        let typed = previous.is_some_and(|(_, before, _)| before != query);
        spawn_local(async move {
            let replaced = || turns.get() != turn;
            if typed && settings.debounce > 0 {
                sleep(settings.debounce).await;
            }
            if replaced() {
                return;
            }
            let outcome = client.search(&query, &options(&settings), settings.backend, &replaced).await;
            if !replaced() {
                search.status.try_set(match outcome {
                    Ok(found) => {
                        let answer = Answer {
                            query,
                            results: found.results,
                            backend: found.backend,
                            milliseconds: found.milliseconds,
                        };
                        Status { state: SearchState::Ready, backend: Some(answer.backend), answer: Some(answer.into()) }
                    }
                    Err(error) => Status { state: SearchState::Error(error), ..Status::default() },
                });
            }
        });
    }

    /// There is nothing to search for. A load that has begun goes on, for the next query.
    fn rest(&self, unloaded: bool) {
        let state = if unloaded || self.client.is_none() { SearchState::Idle } else { SearchState::Ready };
        self.search.change(&|status| (status.state, status.answer) = (state.clone(), None));
    }
}

impl Drop for Driver {
    fn drop(&mut self) {
        self.turn.set(self.turn.get().wrapping_add(1));
        self.client.iter().for_each(|(_, client)| client.close());
    }
}

fn connect(search: Search, url: &str) -> Rc<Client> {
    Rc::new(Client::new(url, move |share| {
        search.change(&|status| {
            if let SearchState::Loading { progress } = &mut status.state {
                *progress = Some(share.max(progress.unwrap_or(0.0)));
            }
        });
    }))
}

fn options(settings: &SearchSettings) -> SearchOptions {
    let mut options = SearchOptions::top(settings.max_results);
    (options.ranking, options.sort, options.count_filters) = (settings.ranking, settings.sort, settings.count_filters);
    (options.filters, options.language) = (settings.filters.clone(), settings.language.clone());
    options
}

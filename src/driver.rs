//! Answers the query of a [`Search`] whenever it changes.

use std::cell::Cell;
use std::rc::Rc;

use leptos::ev;
use leptos::prelude::*;
use staticseek_web::{Client, sleep};
use wasm_bindgen_futures::spawn_local;

use crate::listen::listen;
use crate::search::Status;
use crate::{Answer, Error, Search, SearchSettings, SearchState};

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
    drive(search, settings);
    search
}

/// Answers the query from now on, for as long as the current owner lives.
pub(crate) fn drive(search: Search, settings: impl Fn() -> SearchSettings + 'static) {
    let mut driver = Driver { search, client: None, asked: None, turns: Rc::default() };
    Effect::new(move || {
        listen(&window(), ev::online, move |_| search.retry());
        driver.ask(Question { settings: settings(), query: search.query().get(), attempt: search.attempts() });
    });
}

#[derive(Clone, PartialEq)]
struct Question {
    settings: SearchSettings,
    query: String,
    attempt: u32,
}

struct Driver {
    search: Search,
    client: Option<Rc<Client>>,
    asked: Option<Question>,
    /// Counts questions. Work for any but the last is dropped.
    turns: Rc<Cell<u32>>,
}

impl Driver {
    fn ask(&mut self, question: Question) {
        let previous = self.asked.replace(question.clone());
        if previous.as_ref() == Some(&question) {
            return;
        }
        self.turns.update(|turn| turn.wrapping_add(1));
        let Question { settings, query, .. } = question;
        if previous.as_ref().is_some_and(|previous| previous.settings.index_url != settings.index_url) {
            self.disconnect();
            self.search.change(|status| *status = Status::default());
        }
        if query.trim().chars().count() < settings.min_chars.max(1) {
            return self.rest();
        }

        let client = self.client.get_or_insert_with(|| connect(self.search, &settings)).clone();
        self.search.change(|status| match status.state {
            SearchState::Loading { .. } => {}
            SearchState::Ready if client.is_loaded() => {}
            _ => status.state = SearchState::Loading { progress: None },
        });
        let typed = previous.is_some_and(|previous| previous.query != query);
        let (search, turns, turn) = (self.search, self.turns.clone(), self.turns.get());
        spawn_local(async move {
            let replaced = || turns.get() != turn;
            if typed && settings.debounce > 0 {
                sleep(settings.debounce).await;
            }
            if replaced() {
                return;
            }
            let outcome = client.search(&query, &settings.options(), settings.backend, &replaced).await;
            if !replaced() {
                search.change(|status| *status = answered(query, outcome));
            }
        });
    }

    /// There is nothing to search for. A load that has begun goes on, for the next query.
    fn rest(&self) {
        let loaded = self.client.as_ref().is_some_and(|client| client.is_loaded());
        self.search.change(|status| {
            status.state = if loaded { SearchState::Ready } else { SearchState::Idle };
            status.answer = None;
        });
    }

    fn disconnect(&mut self) {
        if let Some(client) = self.client.take() {
            client.close();
        }
    }
}

impl Drop for Driver {
    fn drop(&mut self) {
        self.turns.update(|turn| turn.wrapping_add(1));
        self.disconnect();
    }
}

fn connect(search: Search, settings: &SearchSettings) -> Rc<Client> {
    Rc::new(Client::new(&settings.index_url, move |share| {
        search.change(|status| {
            if let SearchState::Loading { progress } = &mut status.state {
                *progress = Some(share.max(progress.unwrap_or(0.0)));
            }
        });
    }))
}

fn answered(query: String, outcome: Result<staticseek_web::Answer, Error>) -> Status {
    match outcome {
        Ok(staticseek_web::Answer { results, backend, milliseconds, .. }) => {
            let answer = Answer { query, results, backend, milliseconds };
            Status { state: SearchState::Ready, backend: Some(backend), answer: Some(answer.into()) }
        }
        Err(error) => Status { state: SearchState::Error(error), ..Status::default() },
    }
}

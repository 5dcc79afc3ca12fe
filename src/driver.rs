//! Takes the query of a [`Search`] whenever that changes, and sets its signals to the answer.

use std::cell::Cell;
use std::rc::Rc;

use leptos::ev;
use leptos::prelude::*;
use staticseek_web::{Group, sleep};
use wasm_bindgen_futures::spawn_local;

use crate::connection::Connection;
use crate::listen::listen;
use crate::search::Status;
use crate::{Answer, Error, Filter, Search, SearchSettings, SearchState};

/// Milliseconds after which a search shows that it is working. A quicker one would only flicker.
const PATIENCE: u32 = 200;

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
    drive(search, settings, None, Rc::new(|_| false));
    search
}

/// Is told of filters that the index lacks. Returns whether it has taken any of them out of the settings.
type Forget = Rc<dyn Fn(&[Filter]) -> bool>;

/// Answers the query from now on, for as long as the current owner lives.
pub(crate) fn drive(
    search: Search,
    settings: impl Fn() -> SearchSettings + 'static,
    early: Option<Connection>,
    forget: Forget,
) {
    let connection = early.map(|connection| watch(search, connection));
    let mut driver = Driver {
        search,
        connection,
        forget,
        asked: None,
        turns: Rc::default(),
        settled: Rc::default(),
    };
    Effect::new(move || {
        listen(&window(), ev::online, move |_| search.retry());
        driver.ask(Question {
            settings: settings(),
            query: search.query().get(),
            attempt: search.attempts(),
        });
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
    connection: Option<Connection>,
    forget: Forget,
    asked: Option<Question>,
    /// Counts questions. Work for any but the last is dropped.
    turns: Rc<Cell<u32>>,
    /// The last turn that needs no more work.
    settled: Rc<Cell<u32>>,
}

impl Driver {
    fn ask(&mut self, question: Question) {
        let previous = self.asked.replace(question.clone());
        if previous.as_ref() == Some(&question) {
            return;
        }
        self.turns.update(|turn| turn + 1);
        let Question {
            settings, query, ..
        } = question;
        if self
            .connection
            .take_if(|connection| !connection.serves(&settings))
            .is_some()
        {
            self.search.change(|status| *status = Status::default());
            self.search.overview.set(None);
        }
        if !settings.is_query(&query) {
            self.rest();
            if settings.wants_overview {
                self.fetch_overview(&settings);
            }
            return;
        }

        let client = self.connect(&settings);
        self.search.change(|status| match status.state {
            SearchState::Loading { .. } => {}
            SearchState::Ready if client.is_loaded() => {}
            _ => status.state = SearchState::Loading { progress: None },
        });
        let typed = previous.is_some_and(|previous| previous.query != query);
        self.report_if_slow(settings.debounce.saturating_add(PATIENCE));
        let search = self.search;
        let turns = self.turns.clone();
        let settled = self.settled.clone();
        let turn = self.turns.get();
        let forget = self.forget.clone();
        spawn_local(async move {
            let replaced = || turns.get() != turn;
            if typed && settings.debounce > 0 {
                sleep(settings.debounce).await;
            }
            if replaced() {
                return;
            }
            let show = |outcome| {
                if !replaced() {
                    settled.set(turn);
                    search.change(|status| *status = answered(query.clone(), outcome));
                }
            };
            let options = settings.options();
            let early = |answer| show(Ok(answer));
            let outcome = client
                .search_in_steps(&query, &options, settings.backend, &replaced, Some(&early))
                .await;
            // Forgetting a filter changes the settings, which asks the question again.
            if !replaced() && !forget(&unknown_filters(&outcome, &options.filters)) {
                show(outcome);
            }
        });
    }

    fn connect(&mut self, settings: &SearchSettings) -> Rc<Group> {
        self.connection
            .get_or_insert_with(|| watch(self.search, Connection::new(settings)))
            .group()
    }

    /// The visitor has asked for nothing yet, so a failure is left for their first query to report.
    fn fetch_overview(&mut self, settings: &SearchSettings) {
        let client = self.connect(settings);
        let settings = SearchSettings {
            browse: true,
            max_results: 1,
            ..settings.clone()
        };
        let search = self.search;
        let turns = self.turns.clone();
        let turn = turns.get();
        spawn_local(async move {
            let replaced = || turns.get() != turn;
            let outcome = client
                .search("", &settings.options(), settings.backend, &replaced)
                .await;
            if outcome.is_ok() && !replaced() {
                search
                    .overview
                    .try_set(answered(String::new(), outcome).answer);
                search.change(|status| status.state = SearchState::Ready);
            }
        });
    }

    /// Further keystrokes do not put this off: what is on show only gets older.
    fn report_if_slow(&self, milliseconds: u32) {
        let search = self.search;
        let settled = self.settled.clone();
        let turn = self.turns.get();
        spawn_local(async move {
            sleep(milliseconds).await;
            if settled.get() < turn {
                search.change(|status| {
                    if status.state == SearchState::Ready {
                        status.state = SearchState::Loading { progress: None };
                    }
                });
            }
        });
    }

    /// There is nothing to search for. A load that has begun goes on, for the next query.
    fn rest(&self) {
        self.settled.set(self.turns.get());
        let loaded = self
            .connection
            .as_ref()
            .is_some_and(|connection| connection.group().is_loaded());
        self.search.change(|status| {
            status.state = if loaded {
                SearchState::Ready
            } else {
                SearchState::Idle
            };
            status.answer = None;
        });
    }
}

impl Drop for Driver {
    fn drop(&mut self) {
        self.turns.update(|turn| turn + 1);
        self.settled.set(self.turns.get());
    }
}

fn watch(search: Search, connection: Connection) -> Connection {
    connection.watched_by(move |share| {
        search.change(|status| {
            if let SearchState::Loading { progress } = &mut status.state {
                *progress = Some(share.max(progress.unwrap_or(0.0)));
            }
        });
    })
}

/// Those of `asked` whose name or value the index does not have.
fn unknown_filters(
    outcome: &Result<staticseek_web::Answer, Error>,
    asked: &[Filter],
) -> Vec<Filter> {
    match outcome {
        Ok(answer) => answer.results.unknown_filters.clone(),
        Err(error) => asked
            .iter()
            .filter(|filter| error.lacking() == Some(&filter.name))
            .cloned()
            .collect(),
    }
}

fn answered(query: String, outcome: Result<staticseek_web::Answer, Error>) -> Status {
    match outcome {
        Ok(staticseek_web::Answer {
            results,
            backend,
            milliseconds,
            ..
        }) => {
            results
                .failed
                .iter()
                .for_each(|failure| log_error(&failure.message));
            let answer = Answer {
                query,
                results,
                backend,
                milliseconds,
            };
            Status {
                state: SearchState::Ready,
                backend: Some(backend),
                answer: Some(answer.into()),
            }
        }
        Err(error) => {
            log_error(&error.to_string());
            Status {
                state: SearchState::Error(error),
                ..Status::default()
            }
        }
    }
}

/// The visitor is told less, in their own terms.
fn log_error(message: &str) {
    web_sys::console::warn_2(&"staticseek:".into(), &message.into());
}

//! Takes the query of a [`Search`] whenever that changes, and starts a job to answer it.

use std::cell::RefCell;
use std::rc::Rc;

use leptos::ev;
use leptos::prelude::*;
use staticseek_web::{Group, now, sleep};
use wasm_bindgen_futures::spawn_local;

use crate::connection::Connection;
use crate::job::{Forget, Job, answered};
use crate::listen::listen;
use crate::search::Status;
use crate::turns::{Turn, Turns};
use crate::{Search, SearchSettings, SearchState};

/// Milliseconds after which a search shows that it is working. A quicker one would only flicker.
const PATIENCE: u32 = 200;
/// Milliseconds within which a quick typist presses the next key.
const BETWEEN_KEYS: u32 = 200;
/// In bytes, so that a Chinese character, which may be a whole word, is not short.
const SHORT_WORD_BYTES: usize = 2;

/// Searches the index at `index_url` for whatever the returned [`Search::query`] is set to.
///
/// Nothing is fetched before the first query, nor on a server. When queries come faster than
/// answers, some that were replaced are still answered, and the state stays `Loading`. An answer to an
/// old query never replaces a newer one. Everything is freed with the current reactive owner.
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
    turns: Rc<RefCell<Turns>>,
}

impl Driver {
    fn ask(&mut self, question: Question) {
        let previous = self.asked.replace(question.clone());
        if previous.as_ref() == Some(&question) {
            return;
        }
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
        let before_key = previous.filter(|previous| previous.query != query);
        let delay = match before_key {
            Some(_) => self.delay(&query, settings.debounce),
            None => 0,
        };
        // While the index loads, no search has got any further than this one will.
        let turn =
            if client.is_loaded() && before_key.is_some_and(|before| before.settings == settings) {
                self.turns.borrow_mut().begin_by_key(now())
            } else {
                self.turns.borrow_mut().begin(now())
            };
        self.report_if_slow(turn, settings.debounce.saturating_add(PATIENCE));
        let job = Job {
            search: self.search,
            turns: self.turns.clone(),
            turn,
            client,
            query,
        };
        spawn_local(job.run(delay, settings, self.forget.clone()));
    }

    /// Milliseconds to wait for another key. The first letters of a word need the most requests, and few
    /// visitors stop at them. So they wait for longer while the answers are behind the keys.
    fn delay(&self, query: &str, debounce: u32) -> u32 {
        let turns = self.turns.borrow();
        let is_behind = !turns.is_settled(turns.latest());
        let last_word = query.rsplit(' ').next().unwrap_or_default();
        if debounce > 0 && is_behind && (1..=SHORT_WORD_BYTES).contains(&last_word.len()) {
            debounce.max(BETWEEN_KEYS)
        } else {
            debounce
        }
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
        let turn = turns.borrow().latest();
        spawn_local(async move {
            let replaced = || !turns.borrow().is_wanted(turn);
            let outcome = client
                .search("", &settings.options(), settings.backend, &replaced)
                .await;
            if outcome.is_ok() && !replaced() {
                search
                    .overview
                    .try_set(answered(String::new(), &settings, outcome).answer);
                search.change(|status| status.state = SearchState::Ready);
            }
        });
    }

    /// Further keystrokes do not put this off: what is on show only gets older.
    fn report_if_slow(&self, turn: Turn, milliseconds: u32) {
        let search = self.search;
        let turns = self.turns.clone();
        spawn_local(async move {
            sleep(milliseconds).await;
            if !turns.borrow().is_settled(turn) {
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
        self.turns.borrow_mut().rest();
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
        self.turns.borrow_mut().rest();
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

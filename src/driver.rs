//! Takes the query of a [`Search`] whenever that changes, and starts a job to answer it.

use std::cell::RefCell;
use std::rc::Rc;
use std::sync::Arc;

use leptos::ev;
use leptos::prelude::*;
use staticseek_web::{Group, now, sleep};
use wasm_bindgen_futures::spawn_local;

use crate::connection::Connection;
use crate::job::{Job, Question, answered};
use crate::listen::listen;
use crate::schedule::effect;
use crate::search::Status;
use crate::turns::{Turn, Turns};
use crate::{Mode, Search, SearchSettings, SearchState};

/// Milliseconds after which a search shows that it is working. A quicker one would only flicker.
const PATIENCE: u32 = 200;
/// Milliseconds within which a quick typist presses the next key.
const BETWEEN_KEYS: u32 = 200;
/// In bytes, so that a Chinese character, which may be a whole word, is not short.
const SHORT_WORD_BYTES: usize = 2;

/// Answers the query from now on, for as long as the current owner lives.
pub(crate) fn drive(search: Search, site: Signal<Arc<SearchSettings>>, early: Option<Connection>) {
    let connection = early.map(|connection| watch(search, connection));
    let mut driver = Driver {
        search,
        connection,
        asked: None,
        turns: Rc::default(),
    };
    effect(move || {
        listen(&window(), ev::online, move |_| search.retry());
        let refresh = ev::Custom::<ev::Event>::new("static-seek-refresh");
        listen(&window(), refresh, move |_| search.refresh());
        let question = Question::new(site.get(), search.choices(), search.attempts());
        untrack(|| driver.ask(question));
    });
}

struct Driver {
    search: Search,
    connection: Option<Connection>,
    asked: Option<Question>,
    turns: Rc<RefCell<Turns>>,
}

impl Driver {
    fn ask(&mut self, question: Question) {
        let previous = self.asked.replace(question.clone());
        // A filter would stay on unseen in a list that has stopped offering any.
        if previous
            .as_ref()
            .is_some_and(|previous| previous.settings.takes_filters())
            && !question.settings.takes_filters()
        {
            self.search.filters().set(Vec::new());
            self.search.order().set(None);
        }
        let is_due = self.check_index(previous.as_ref(), &question);
        if previous.as_ref() == Some(&question) && !is_due {
            return;
        }
        let Question {
            settings, choices, ..
        } = &question;
        if choices.more == 0 {
            self.search.forget_more();
        }
        if self
            .connection
            .take_if(|connection| !connection.serves(settings))
            .is_some()
        {
            self.search.change(|status| *status = Status::default());
            self.search.overview.set(None);
        }
        if !settings.is_query(&choices.query) {
            self.rest();
            if settings.mode == Mode::Page && settings.count_filters {
                self.fetch_overview(question);
            } else if is_due {
                // So that the first key does not wait for it.
                let client = self.connect(settings);
                spawn_local(async move { drop(client.load().await) });
            }
            return;
        }

        let client = self.connect(settings);
        self.search.change(|status| match status.state {
            SearchState::Loading { .. } => {}
            SearchState::Ready if client.is_loaded() => {}
            _ => status.state = SearchState::Loading { progress: None },
        });
        let before_key = previous.filter(|previous| previous.choices.query != choices.query);
        let delay = match before_key {
            Some(_) => self.delay(&choices.query, settings.debounce),
            None => 0,
        };
        // While the index loads, no search has got any further than this one will.
        let turn = if client.is_loaded()
            && before_key.is_some_and(|before| before.settings == *settings)
        {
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
            question,
        };
        spawn_local(job.run(delay));
    }

    /// Returns whether the next search is going to ask the server for a newer index. A new attempt always does.
    fn check_index(&self, previous: Option<&Question>, question: &Question) -> bool {
        let Some(group) = self.connection.as_ref().map(Connection::group) else {
            return false;
        };
        if previous.is_some_and(|previous| previous.attempt != question.attempt) {
            group.expire();
        }
        group.is_due()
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
    fn fetch_overview(&mut self, mut question: Question) {
        let client = self.connect(&question.settings);
        question.settings.browse = true;
        question.settings.max_results = 1;
        let search = self.search;
        let turns = self.turns.clone();
        let turn = turns.borrow().latest();
        spawn_local(async move {
            let replaced = || !turns.borrow().is_wanted(turn);
            let settings = &question.settings;
            let outcome = client
                .search("", &settings.options(), settings.backend, &replaced)
                .await;
            if outcome.is_ok() && !replaced() {
                search.overview.try_set(answered(&question, outcome).answer);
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

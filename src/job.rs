//! Runs the search of one turn, and sets the signals of a [`Search`] to its answer if that is still wanted.

use std::cell::RefCell;
use std::rc::Rc;

use staticseek_web::{Group, now, sleep};
use wasm_bindgen_futures::spawn_local;

use crate::search::Status;
use crate::turns::{Turn, Turns};
use crate::{Answer, Error, Filter, Search, SearchSettings, SearchState};

/// Milliseconds after which an unanswered search gets the link to itself. Until then it gains by the
/// requests of the queries before it, which mostly need the same parts.
const RIGHT_OF_WAY: u32 = 600;

/// What a search asked for, and the index lacks.
pub(crate) struct Unknown {
    /// Those whose name or value it does not have.
    pub filters: Vec<Filter>,
    /// Whether it lacks the field to sort by.
    pub lacks_sort_field: bool,
}

/// Is told of that. Returns whether it has taken any of it out of the settings.
pub(crate) type Forget = Rc<dyn Fn(&Unknown) -> bool>;

pub(crate) struct Job {
    pub search: Search,
    pub turns: Rc<RefCell<Turns>>,
    pub turn: Turn,
    pub client: Rc<Group>,
    pub query: String,
}

impl Job {
    /// Searches after `delay` milliseconds, unless a newer turn has begun by then.
    pub async fn run(self, delay: u32, settings: SearchSettings, forget: Forget) {
        if delay > 0 {
            sleep(delay).await;
        }
        if !self.is_latest() {
            return;
        }
        self.turns.borrow_mut().run();
        self.make_way_if_slow();
        let options = settings.options();
        let unwanted = || !self.turns.borrow().is_wanted(self.turn);
        let early = |answer| self.show(Ok(answer), &settings);
        let outcome = self
            .client
            .search_in_steps(
                &self.query,
                &options,
                settings.backend,
                &unwanted,
                Some(&early),
            )
            .await;
        // Forgetting a filter changes the settings, which asks the question again.
        if !(self.is_latest() && forget(&unknown(&outcome, &settings))) {
            self.show(outcome, &settings);
        }
        self.turns.borrow_mut().end(self.turn);
    }

    fn is_latest(&self) -> bool {
        self.turns.borrow().latest() == self.turn
    }

    /// A replaced query leaves the search loading, and leaves any failure for the latest to report.
    fn show(&self, outcome: Result<staticseek_web::Answer, Error>, settings: &SearchSettings) {
        let is_latest = self.is_latest();
        if !self.turns.borrow().is_wanted(self.turn) || (!is_latest && outcome.is_err()) {
            return;
        }
        self.turns.borrow_mut().settle(self.turn, now());
        let mut new = answered(self.query.clone(), settings, outcome);
        if !is_latest {
            new.state = SearchState::Loading { progress: None };
        }
        self.search.change(|status| *status = new);
    }

    fn make_way_if_slow(&self) {
        let turns = self.turns.clone();
        let turn = self.turn;
        // The index is freed with its box, and does not wait for this timer.
        let client = Rc::downgrade(&self.client);
        spawn_local(async move {
            sleep(RIGHT_OF_WAY).await;
            let turns = &mut *turns.borrow_mut();
            if let Some(client) = client.upgrade()
                && turns.latest() == turn
                && !turns.is_settled(turn)
            {
                turns.spare_none();
                client.make_way();
            }
        });
    }
}

fn unknown(outcome: &Result<staticseek_web::Answer, Error>, asked: &SearchSettings) -> Unknown {
    let lacks = |name: &str| {
        outcome
            .as_ref()
            .is_err_and(|error| error.lacking() == Some(name))
    };
    let mut filters = asked.filters.clone();
    filters.retain(|filter| match outcome {
        Ok(answer) => answer.results.unknown_filters.contains(filter),
        Err(_) => lacks(&filter.name),
    });
    Unknown {
        filters,
        lacks_sort_field: asked.sort_by.as_ref().is_some_and(|by| lacks(&by.field)),
    }
}

pub(crate) fn answered(
    query: String,
    asked: &SearchSettings,
    outcome: Result<staticseek_web::Answer, Error>,
) -> Status {
    match outcome {
        Ok(staticseek_web::Answer {
            results,
            backend,
            cpu_reason,
            milliseconds,
            ..
        }) => {
            results
                .failed
                .iter()
                .for_each(|failure| log_error(&failure.message));
            let answer = Answer {
                query,
                filters: asked.filters.clone(),
                results,
                backend,
                cpu_reason,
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

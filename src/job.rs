//! Runs the search of one turn, and sets the signals of a [`Search`] to its answer if that is still wanted.

use std::cell::RefCell;
use std::rc::Rc;
use std::sync::Arc;

use staticseek_web::{Group, now, sleep};
use wasm_bindgen_futures::spawn_local;

use crate::choices::Choices;
use crate::search::Status;
use crate::turns::{Turn, Turns};
use crate::{Answer, Error, Filter, Order, Search, SearchSettings, SearchState};

/// Milliseconds after which an unanswered search gets the link to itself. Until then it gains by the
/// requests of the queries before it, which mostly need the same parts.
const RIGHT_OF_WAY: u32 = 600;

#[derive(Clone, PartialEq)]
pub(crate) struct Question {
    site: Arc<SearchSettings>,
    pub choices: Choices,
    /// The site's, with those choices.
    pub settings: SearchSettings,
    pub attempt: u32,
}

impl Question {
    pub fn new(site: Arc<SearchSettings>, choices: Choices, attempt: u32) -> Self {
        Self {
            settings: site.with(&choices),
            site,
            choices,
            attempt,
        }
    }
}

type Outcome = Result<staticseek_web::Answer, Error>;

pub(crate) struct Job {
    pub search: Search,
    pub turns: Rc<RefCell<Turns>>,
    pub turn: Turn,
    pub client: Rc<Group>,
    pub question: Question,
}

impl Job {
    /// Searches after `delay` milliseconds, unless a newer turn has begun by then.
    pub async fn run(self, delay: u32) {
        if delay > 0 {
            sleep(delay).await;
        }
        if !self.is_latest() {
            return;
        }
        self.turns.borrow_mut().run();
        self.make_way_if_slow();
        let settings = &self.question.settings;
        let options = settings.options();
        let unwanted = || !self.turns.borrow().is_wanted(self.turn);
        let early = |answer| self.show(Ok(answer));
        let outcome = self
            .client
            .search_in_steps(
                &self.question.choices.query,
                &options,
                settings.backend,
                &unwanted,
                Some(&early),
            )
            .await;
        // Dropping a choice asks the question again.
        if !(self.is_latest() && self.drop_unknown_choices(&outcome)) {
            self.show(outcome);
        }
        self.turns.borrow_mut().end(self.turn);
    }

    fn is_latest(&self) -> bool {
        self.turns.borrow().latest() == self.turn
    }

    /// A bookmark may have filters or an order that the index no longer has. Returns whether there were any.
    fn drop_unknown_choices(&self, outcome: &Outcome) -> bool {
        let Question { site, choices, .. } = &self.question;
        let lacks = |name: &str| {
            let error = outcome.as_ref().err();
            error.is_some_and(|error| error.lacking() == Some(name))
        };
        let is_unknown = |filter: &Filter| match outcome {
            Ok(answer) => answer.results.unknown_filters.contains(filter),
            Err(_) => lacks(&filter.name),
        };
        let mut known = choices.clone();
        known
            .filters
            .retain(|filter| site.fixes(&filter.name) || !is_unknown(filter));
        known
            .order
            .take_if(|order| matches!(order, Order::By(by) if lacks(&by.field)));
        let has_changed = known != *choices;
        if has_changed {
            self.search.choose(known);
        }
        has_changed
    }

    /// A replaced query leaves the search loading, and leaves any failure for the latest to report.
    fn show(&self, outcome: Outcome) {
        let is_latest = self.is_latest();
        if !self.turns.borrow().is_wanted(self.turn) || (!is_latest && outcome.is_err()) {
            return;
        }
        self.turns.borrow_mut().settle(self.turn, now());
        let mut new = answered(&self.question, outcome);
        if !is_latest {
            new.state = SearchState::Loading { progress: None };
        }
        let Question {
            choices, settings, ..
        } = &self.question;
        self.search.change(|status| {
            // If it is only a further page that has failed, those before it are still good.
            let earlier_pages = status.answer.take().filter(|shown| {
                shown.more < choices.more && shown.is_for(&choices.query, settings)
            });
            new.answer = new.answer.take().or(earlier_pages);
            *status = new;
        });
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

pub(crate) fn answered(asked: &Question, outcome: Outcome) -> Status {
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
                query: asked.choices.query.clone(),
                filters: asked.settings.filters.clone(),
                order: asked.settings.order(),
                more: asked.choices.more,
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

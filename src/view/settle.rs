//! Tells the site of each query that a visitor stops at or acts on.

use leptos::ev;
use leptos::prelude::*;
use staticseek_web::sleep;
use wasm_bindgen_futures::spawn_local;

use super::{BoxState, recent};
use crate::listen::listen;
use crate::{Results, Settled};

/// Milliseconds for which an answer has to stand. People pause for less within a query.
const PAUSE: u32 = 1200;

pub(super) fn follow(state: BoxState) {
    listen(&window(), ev::pagehide, move |_| now(state));
    let turns = StoredValue::new(0u32);
    Effect::new(move || {
        turns.update_value(|turn| *turn += 1);
        // After the box is emptied, the same query is a new search.
        if state.search.query().read().is_empty() {
            state.settled.set_value(String::new());
        }
        let turn = turns.get_value();
        if state.is_searching() && !state.is_waiting() {
            spawn_local(async move {
                sleep(PAUSE).await;
                if turns.try_get_value() == Some(turn) {
                    untrack(|| now(state));
                }
            });
        }
    });
}

/// Reports the query, if it has its answer and has not been reported.
pub(super) fn now(state: BoxState) {
    let Some(last) = state.settled.try_get_value() else {
        return;
    };
    let Some(answer) = state.answer().filter(|_| !state.is_waiting()) else {
        return;
    };
    let query = answer.query.trim().to_owned();
    let Results { total, related, .. } = answer.results;
    if query.is_empty() || query == last {
        return;
    }
    state.settled.set_value(query.clone());
    if total > 0 {
        recent::remember(state, &query);
    }
    if let Some(on_settled) = state.slots.on_settled {
        on_settled.run(Settled {
            query,
            total,
            related,
        });
    }
}

//! Tells the site of each search that a visitor stops at or acts on.

use leptos::ev;
use leptos::prelude::*;
use staticseek_web::sleep;
use wasm_bindgen_futures::spawn_local;

use super::{BoxState, recent};
use crate::Settled;
use crate::listen::listen;

/// Milliseconds for which an answer has to stand. People pause for less within a query.
const PAUSE: u32 = 1200;

pub(super) fn follow(state: BoxState) {
    listen(&window(), ev::pagehide, move |_| now(state));
    let turns = StoredValue::new(0u32);
    Effect::new(move || {
        turns.update_value(|turn| *turn += 1);
        // After the box is emptied, the same query is a new search.
        if state.search.query().read().is_empty() {
            state.settled.set_value(Settled::default());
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

/// Reports the search, if it has its answer and has not been reported. With other filters, it is another search.
pub(super) fn now(state: BoxState) {
    let Some(last) = state.settled.try_get_value() else {
        return;
    };
    let Some(answer) = state.answer().filter(|_| !state.is_waiting()) else {
        return;
    };
    let settled = Settled::of(&answer);
    if settled.query.is_empty() || (settled.query == last.query && settled.filters == last.filters)
    {
        return;
    }
    state.settled.set_value(settled.clone());
    if settled.total > 0 {
        recent::remember(state, &settled.query);
    }
    if let Some(on_settled) = state.slots.on_settled {
        on_settled.run(settled);
    }
}

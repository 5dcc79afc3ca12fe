//! Tells the site of each search that a visitor stops at or acts on.

use leptos::ev;
use leptos::prelude::*;

use super::{BoxState, recent};
use crate::Settled;
use crate::listen::listen;
use crate::schedule::{after, effect};

/// Milliseconds for which an answer has to stand. People pause for less within a query.
const PAUSE: u32 = 1200;

pub(super) fn follow(state: BoxState) {
    listen(&window(), ev::pagehide, move |_| now(state));
    effect(move || {
        let query = state.query();
        // After the box is emptied, the same query is a new search.
        if query.is_empty() {
            state.notes().settled = Settled::default();
        }
        state
            .notes()
            .paused_at
            .take_if(|start| !query.starts_with(&*start));
        if state.is_searching() && !state.is_waiting() {
            after(PAUSE, move || report(state, recent::remember_for_now));
        }
    });
}

/// For when the visitor acts on the search.
pub(super) fn now(state: BoxState) {
    report(state, recent::remember);
    state.notes().paused_at = None;
}

/// Reports the search, if it has its answer and has not been reported. With other filters, it is another search.
fn report(state: BoxState, remember: fn(BoxState, &str)) {
    let Some(answer) = state.answer().filter(|_| !state.is_waiting()) else {
        return;
    };
    let settled = Settled::of(&answer);
    let last = std::mem::replace(&mut state.notes().settled, settled.clone());
    if settled.query.is_empty() || (settled.query == last.query && settled.filters == last.filters)
    {
        return;
    }
    if settled.total > 0 {
        remember(state, &settled.query);
    }
    if let Some(on_settled) = state.slots().and_then(|slots| slots.on_settled) {
        on_settled.run(settled);
    }
}

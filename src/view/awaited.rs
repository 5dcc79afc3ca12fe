//! Takes the visitor where they have asked to go, once the results have come.
//!
//! They may have moved on by then. So a key, a press, a move of the focus and a failure each call it off.

use leptos::prelude::*;

use super::combobox::{Awaited, Combobox};
use super::{BoxState, keyboard, place};
use crate::Mode;
use crate::schedule::{after_render, effect};

pub(super) fn follow(state: BoxState) {
    effect(move || {
        let Some(awaited) = state.combobox.get().awaited else {
            return;
        };
        if has_come(state, awaited) {
            after_render(move || {
                state.stop_awaiting();
                go_to(state, awaited);
            });
        } else if state.search.has_failed() || !state.is_searching() {
            state.stop_awaiting();
        }
    });
}

fn has_come(state: BoxState, awaited: Awaited) -> bool {
    let more = state.search.choices().more;
    let is_answered =
        !state.is_waiting() && state.answer().is_some_and(|answer| answer.more == more);
    match awaited {
        Awaited::First => is_answered || (state.has_results_page() && state.is_searching()),
        Awaited::Row(_) => is_answered,
        // The filters stand above the rows, and move them.
        Awaited::Place => is_answered && !state.awaits_filters.get(),
    }
}

fn go_to(state: BoxState, awaited: Awaited) -> Option<()> {
    match awaited {
        Awaited::First if state.has_results_page() => {
            keyboard::follow(state, &state.inside(".ss-all")?)
        }
        Awaited::First => keyboard::follow(state, &state.inside(".ss-result")?),
        Awaited::Row(number) if state.mode() == Mode::Page => state.option(number)?.focus().ok()?,
        // In a combobox the focus stays in the input, which names its active option.
        Awaited::Row(number) => state.combobox.set(Combobox {
            active: Some(number),
            ..Combobox::OPEN
        }),
        Awaited::Place => place::restore(state)?,
    }
    Some(())
}

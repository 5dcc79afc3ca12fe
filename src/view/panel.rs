//! What opens under the input.

use leptos::html;
use leptos::prelude::*;

use super::filters::Filters;
use super::results::ResultList;
use super::status::status;
use super::{BoxState, placement};
use crate::{Mode, SearchState};

#[component]
pub(super) fn Panel(state: BoxState) -> impl IntoView {
    let panel = NodeRef::<html::Div>::new();
    let shift = RwSignal::new(0);
    Effect::new(move || {
        if let Some(panel) = panel.get().filter(|_| shows(state).is_some() && state.mode() == Mode::Dropdown) {
            shift.set(placement::shift(&panel).unwrap_or(0));
        }
    });
    let loaded = move || match state.search.current().0 {
        SearchState::Loading { progress: Some(share) } => (share * 100.0) as u32,
        _ => 5,
    };
    let has_more = move || state.answer().is_some_and(|answer| answer.results.total > answer.results.results.len());
    view! {
        <div
            node_ref=panel
            class="ss-panel"
            part="panel"
            data-shows=move || shows(state)
            style:--ss-shift=move || format!("{}px", shift.get())
            style:--ss-loaded=move || format!("{}%", loaded())
            // A press on the list must not take the focus from the input.
            on:mousedown=move |event| if state.mode() != Mode::Page { event.prevent_default() }
        >
            <p class="ss-status" part="status" role="status" aria-live="polite">{move || status(state)}</p>
            <Show when=move || shows(state) == Some("error")>
                <Command state place="controls" word="retry" run=|state| state.search.retry()/>
            </Show>
            <Filters state/>
            <ResultList state/>
            <Show when=move || state.mode() == Mode::Page && has_more()>
                <Command state place="more" word="more" run=|state| state.choices.update(|choices| choices.more += 1)/>
            </Show>
        </div>
    }
}

/// What is in the panel, for the stylesheet. `None` while it is closed.
fn shows(state: BoxState) -> Option<&'static str> {
    match state.search.current().0 {
        _ if status(state).is_empty() => None,
        SearchState::Loading { .. } => Some("loading"),
        SearchState::Error(_) => Some("error"),
        _ if state.shown() > 0 => Some("results"),
        _ => Some("message"),
    }
}

/// A button on a line of its own.
#[component]
fn Command(state: BoxState, place: &'static str, word: &'static str, run: fn(BoxState)) -> impl IntoView {
    view! {
        <div class="ss-buttons" part=place>
            <button class="ss-button" part="button" type="button" on:click=move |_| run(state)>
                {move || state.word(word)}
            </button>
        </div>
    }
}

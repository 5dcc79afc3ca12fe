//! What opens under the input.

use leptos::prelude::*;

use super::dynamic::{attribute, text, when};
use super::recent::Recent;
use super::results::ResultList;
use super::status::{announced, status};
use super::suggestions::Extra;
use super::{BoxState, awaited, commands, keyboard, placement, scroll, steady};
use crate::{Mode, SearchState};

#[component]
pub(crate) fn Panel(state: BoxState, above_list: AnyView) -> impl IntoView {
    let mode = untrack(|| state.mode());
    if mode == Mode::Dropdown {
        placement::follow(state, move || state.rows.with(|_| shows(state).is_some()));
    }
    scroll::follow(state);
    steady::follow(state);
    awaited::follow(state);
    let loaded = move || match state.search.current().0 {
        SearchState::Loading {
            progress: Some(share),
        } => Some(format!("{}%", (share * 100.0) as u32)),
        _ => None,
    };
    let announced = announced(state);
    let extra = Extra::ALL.map(|extra| {
        let is_shown = move || Extra::of(state) == Some(extra);
        when(is_shown, move || extra.view(state).into_any())
    });
    view! {
        <div
            node_ref=state.panel
            class="ss-panel"
            part="panel"
            popover=(mode == Mode::Dropdown).then_some("manual")
            data-shows=attribute(move || shows(state).map(str::to_owned))
            // A press on the list must not take the focus from the input.
            on:mousedown=move |event| if mode != Mode::Page && Extra::of(state).is_none() { event.prevent_default() }
            on:keydown=move |event| keyboard::press_in_panel(state, &event)
        >
            <p class="ss-status" part="status" role="status" aria-live="polite" style:--ss-loaded=loaded>
                {text(move || announced.get())}
            </p>
            {commands::remedy(state)}
            <Recent state/>
            {above_list}
            <ResultList state/>
            {Vec::from(extra)}
            <div class="ss-footer" part="footer">
                {commands::more(state)}
                {when(move || mode != Mode::Page, move || key_hints(state))}
            </div>
        </div>
    }
    .into_any()
}

/// What is in the panel, for the stylesheet. `None` while it is closed.
fn shows(state: BoxState) -> Option<&'static str> {
    match state.progress() {
        _ if Extra::of(state) == Some(Extra::Suggestions) || state.recent_shown() > 0 => {
            Some("suggestions")
        }
        _ if status(state).is_empty() => None,
        SearchState::Loading { .. } => Some("loading"),
        SearchState::Error(_) => Some("error"),
        _ if state.shown() > 0 => Some("results"),
        _ => Some("message"),
    }
}

/// For the eyes: a screen reader knows a combobox's keys.
fn key_hints(state: BoxState) -> AnyView {
    let hint = move |(key, word): (&'static str, &str)| {
        view! { <span><kbd>{key}</kbd> {state.word(word)}</span> }.into_any()
    };
    let hints = [("↑↓", "key.move"), ("↵", "key.open"), ("esc", "close")].map(hint);
    view! { <div class="ss-keys" part="keys" aria-hidden="true">{Vec::from(hints)}</div> }
        .into_any()
}

//! What opens under the input.

use leptos::html;
use leptos::prelude::*;

use super::filters::Filters;
use super::recent::Recent;
use super::results::ResultList;
use super::status::{announced, status};
use super::suggestions::Extra;
use super::{BoxState, keyboard, placement, scroll, steady};
use crate::strings::QUOTES;
use crate::{Mode, SearchState};

#[component]
pub(super) fn Panel(state: BoxState) -> impl IntoView {
    let panel = NodeRef::<html::Div>::new();
    let mode = untrack(|| state.mode());
    if mode == Mode::Dropdown {
        placement::follow(panel, move || state.rows.with(|_| shows(state).is_some()));
    }
    scroll::follow(state);
    steady::follow(state);
    let loaded = move || match state.search.current().0 {
        SearchState::Loading {
            progress: Some(share),
        } => Some(format!("{}%", (share * 100.0) as u32)),
        _ => None,
    };
    let announced = announced(state);
    let failed = Memo::new(move |_| shows(state) == Some("error"));
    let has_more = Memo::new(move |_| state.has_more());
    let offer = Memo::new(move |_| offer(state));
    let extra = Memo::new(move |_| Extra::of(state));
    view! {
        <div
            node_ref=panel
            class="ss-panel"
            part="panel"
            popover=(mode == Mode::Dropdown).then_some("manual")
            data-shows=move || shows(state)
            // A press on the list must not take the focus from the input.
            on:mousedown=move |event| if mode != Mode::Page && extra.get().is_none() { event.prevent_default() }
            on:keydown=move |event| keyboard::press_in_panel(state, &event)
        >
            <p class="ss-status" part="status" role="status" aria-live="polite" style:--ss-loaded=loaded>
                {move || announced.get()}
            </p>
            {move || failed.get().then(|| command(state, "controls", state.word("retry"), |state| state.search.retry()))}
            {move || offer.get().map(|(label, _)| command(state, "controls", label, take_offer))}
            <Recent state/>
            <Filters state/>
            <ResultList state/>
            {move || extra.get().and_then(|extra| extra.view(state))}
            <div class="ss-footer" part="footer">
                {move || has_more.get().then(|| command(state, "more", state.word("more"), BoxState::show_more))}
                {(mode != Mode::Page).then(|| view! { <KeyHints state/> })}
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

/// Another query to try, after the label of its button: a correction, or else a quoted phrase that has found nothing,
/// without its quotes.
fn offer(state: BoxState) -> Option<(String, String)> {
    let answer = state
        .answer()
        .filter(|_| state.is_open() && state.is_searching())?;
    if let Some(suggested) = &answer.results.suggested {
        let label = state.settings().words().quote("suggested", suggested);
        return Some((label, suggested.clone()));
    }
    let unquoted = answer.query.replace(QUOTES, "");
    let is_phrase = unquoted != answer.query && !unquoted.trim().is_empty();
    (is_phrase && answer.results.total == 0).then(|| (state.word("unquoted"), unquoted))
}

fn take_offer(state: BoxState) {
    if let Some((_, query)) = offer(state) {
        state.search_for(query);
    }
}

/// A button on a line of its own. In a combobox the keys do its job, so Tab passes it by.
fn command(
    state: BoxState,
    place: &'static str,
    label: String,
    run: fn(BoxState),
) -> impl IntoView {
    let tabindex = (place == "more" && state.mode() != Mode::Page).then_some("-1");
    view! {
        <div class="ss-buttons" part=place>
            <button class="ss-button" part="button" type="button" tabindex=tabindex on:click=move |_| run(state)>
                {label}
            </button>
        </div>
    }
}

/// For the eyes: a screen reader knows a combobox's keys.
#[component]
fn KeyHints(state: BoxState) -> impl IntoView {
    let hint = move |(key, word): (&'static str, &str)| view! { <span><kbd>{key}</kbd> {state.word(word)}</span> };
    view! {
        <div class="ss-keys" part="keys" aria-hidden="true">
            {move || [("↑↓", "key.move"), ("↵", "key.open"), ("esc", "close")].into_iter().map(hint).collect_view()}
        </div>
    }
}

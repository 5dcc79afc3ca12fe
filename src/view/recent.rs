//! The visitor's last few searches, which stay in their browser.

use leptos::prelude::*;
use web_sys::Storage;

use super::BoxState;
use super::dynamic::{attribute, flag, when};
use crate::Mode;
use crate::schedule::effect;

const MOST: usize = 5;

/// Sites that share an origin keep theirs apart by their indexes.
fn storage(state: BoxState) -> Option<(Storage, String)> {
    let settings = Some(state.settings()).filter(|settings| settings.recent)?;
    let index = web_sys::Url::new_with_base(
        &settings.sources().first()?.url,
        &window().location().href().ok()?,
    )
    .ok()?;
    Some((
        window().local_storage().ok()??,
        format!("static-seek recent {}", index.href()),
    ))
}

fn read(state: BoxState) -> Vec<String> {
    let stored = storage(state)
        .and_then(|(storage, key)| storage.get_item(&key).ok()?)
        .unwrap_or_default();
    stored
        .split('\n')
        .filter(|query| !query.is_empty())
        .take(MOST)
        .map(str::to_owned)
        .collect()
}

/// Reads them again whenever the box opens, since another tab may have added some.
pub(super) fn follow(state: BoxState) {
    effect(move || {
        state.combobox.track();
        let stored = read(state);
        if *state.recent.read_untracked() != stored {
            state.recent.set(stored);
        }
    });
}

fn change(state: BoxState, change: &dyn Fn(&mut Vec<String>)) {
    let Some((storage, key)) = storage(state) else {
        return;
    };
    let mut queries = read(state);
    change(&mut queries);
    queries.truncate(MOST);
    let _ = if queries.is_empty() {
        storage.remove_item(&key)
    } else {
        storage.set_item(&key, &queries.join("\n"))
    };
    state.recent.set(queries);
}

/// It takes the place of a query at which the visitor only paused on the way to it.
pub(super) fn remember(state: BoxState, query: &str) {
    let paused_at = state.notes().paused_at.take();
    change(state, &|queries| {
        queries.retain(|known| known != query && Some(known) != paused_at.as_ref());
        queries.insert(0, query.to_owned());
    });
}

/// For a pause, after which the visitor may type on. A search that they have made before stays in any case.
pub(super) fn remember_for_now(state: BoxState, query: &str) {
    let is_new = read(state).iter().all(|known| known != query);
    remember(state, query);
    state.notes().paused_at = is_new.then(|| query.to_owned());
}

pub(super) fn list_id(state: BoxState) -> String {
    format!("{}-recent", state.list_id())
}

/// A listbox may hold only options, so the buttons that remove them stand in a column beside it.
#[component]
pub(super) fn Recent(state: BoxState) -> impl IntoView {
    when(
        move || state.recent_shown() > 0,
        move || {
            let is_listbox = untrack(|| state.mode()) != Mode::Page;
            let (mut entries, mut removers) = (Vec::new(), Vec::new());
            for (number, query) in state.recent.get().into_iter().enumerate() {
                removers.push(remover(state, query.clone()).into_any());
                entries.push(entry(state, number, query, is_listbox).into_any());
            }
            view! {
            <div class="ss-recent" part="recent">
                <p aria-hidden="true">{state.word("recent")}</p>
                <div id=list_id(state) role=if is_listbox { "listbox" } else { "group" } aria-label=state.word("recent")>
                    {entries}
                </div>
                <div>{removers}</div>
            </div>
        }
        .into_any()
        },
    )
}

fn entry(state: BoxState, number: usize, query: String, is_option: bool) -> impl IntoView {
    let is_active = move || state.active() == Some(number);
    let text = query.clone();
    view! {
        <button
            class="ss-recent-query"
            part=attribute(move || Some(if is_active() { "recent-query active" } else { "recent-query" }.to_owned()))
            type="button"
            dir="auto"
            id=state.option_id(number)
            role=is_option.then_some("option")
            tabindex=is_option.then_some("-1")
            aria-selected=flag(is_active)
            on:click=move |_| state.search_for(query.clone())
        >
            {text}
        </button>
    }
}

fn remover(state: BoxState, query: String) -> impl IntoView {
    let label = state.settings().words().quote("recent.remove", &query);
    let remove = move |_| {
        state.search_for(String::new());
        change(state, &|queries| queries.retain(|known| *known != query));
    };
    view! { <button type="button" part="recent-remove" aria-label=label on:click=remove>"×"</button> }
}

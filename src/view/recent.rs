//! The visitor's last few searches, which stay in their browser.

use leptos::prelude::*;
use web_sys::Storage;

use super::BoxState;
use crate::Mode;

const MOST: usize = 5;

/// Sites that share an origin keep theirs apart by their indexes.
fn storage(state: BoxState) -> Option<(Storage, String)> {
    let settings = Some(state.settings()).filter(|settings| settings.recent)?;
    let index = web_sys::Url::new_with_base(
        &settings.search.sources().first()?.url,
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
    Effect::new(move || {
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

pub(super) fn remember(state: BoxState, query: &str) {
    change(state, &|queries| {
        // The last one may have been only a pause on the way to this.
        if queries.first().is_some_and(|last| query.starts_with(last)) {
            queries.remove(0);
        }
        queries.retain(|known| known != query);
        queries.insert(0, query.to_owned());
    });
}

pub(super) fn list_id(state: BoxState) -> String {
    format!("{}-recent", state.list_id())
}

/// A listbox may hold only options, so the buttons that remove them stand in a column beside it.
#[component]
pub(super) fn Recent(state: BoxState) -> impl IntoView {
    let is_offered = Memo::new(move |_| state.recent_shown() > 0);
    let is_listbox = untrack(|| state.mode()) != Mode::Page;
    let entries = move || {
        let queries = state.recent.get().into_iter().enumerate();
        queries
            .map(|(number, query)| entry(state, number, query, is_listbox))
            .collect_view()
    };
    let removers = move || {
        state
            .recent
            .get()
            .into_iter()
            .map(|query| remover(state, query))
            .collect_view()
    };
    move || {
        is_offered.get().then(|| {
            view! {
                <div class="ss-recent" part="recent">
                    <p aria-hidden="true">{state.word("recent")}</p>
                    <div id=list_id(state) role=if is_listbox { "listbox" } else { "group" } aria-label=state.word("recent")>
                        {entries}
                    </div>
                    <div>{removers}</div>
                </div>
            }
        })
    }
}

fn entry(state: BoxState, number: usize, query: String, is_option: bool) -> impl IntoView {
    let is_active = move || state.active() == Some(number);
    let text = query.clone();
    view! {
        <button
            class="ss-recent-query"
            part=move || if is_active() { "recent-query active" } else { "recent-query" }
            type="button"
            dir="auto"
            id=state.option_id(number)
            role=is_option.then_some("option")
            tabindex=is_option.then_some("-1")
            aria-selected=move || is_active().then_some("true")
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

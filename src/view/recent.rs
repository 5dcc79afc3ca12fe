//! The visitor's last few searches, which stay in their browser.

use leptos::prelude::*;
use web_sys::Storage;

use super::BoxState;

const MOST: usize = 5;

/// Sites that share an origin keep theirs apart by their indexes.
fn storage(state: BoxState) -> Option<(Storage, String)> {
    let settings = Some(state.settings()).filter(|settings| settings.recent)?;
    let index =
        web_sys::Url::new_with_base(&settings.search.sources().first()?.url, &window().location().href().ok()?).ok()?;
    Some((window().local_storage().ok()??, format!("static-seek recent {}", index.href())))
}

fn read(state: BoxState) -> Vec<String> {
    let stored = storage(state).and_then(|(storage, key)| storage.get_item(&key).ok()?).unwrap_or_default();
    stored.split('\n').filter(|query| !query.is_empty()).take(MOST).map(str::to_owned).collect()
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
    let Some((storage, key)) = storage(state) else { return };
    let mut queries = read(state);
    change(&mut queries);
    queries.truncate(MOST);
    let _ = if queries.is_empty() { storage.remove_item(&key) } else { storage.set_item(&key, &queries.join("\n")) };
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

pub(super) fn are_offered(state: BoxState) -> bool {
    !state.recent.read().is_empty()
        && state.is_open()
        && state.search.query().read().trim().is_empty()
        && !state.is_browsing()
}

#[component]
pub(super) fn Recent(state: BoxState) -> impl IntoView {
    let entry = move |query: String| {
        let label = state.settings().words().quote("recent.remove", &query);
        let (chosen, removed) = (query.clone(), query.clone());
        let remove = move |_| {
            state.search_for(String::new());
            change(state, &|queries| queries.retain(|known| *known != removed));
        };
        view! {
            <div class="ss-recent-entry">
                <button type="button" part="recent-query" dir="auto" on:click=move |_| state.search_for(chosen.clone())>{query}</button>
                <button type="button" part="recent-remove" aria-label=label on:click=remove>"×"</button>
            </div>
        }
    };
    let is_offered = Memo::new(move |_| are_offered(state));
    move || {
        is_offered.get().then(|| {
            view! {
                <div class="ss-recent" part="recent" role="group" aria-label=state.word("recent")>
                    <p aria-hidden="true">{state.word("recent")}</p>
                    {move || state.recent.get().into_iter().map(entry).collect_view()}
                </div>
            }
        })
    }
}

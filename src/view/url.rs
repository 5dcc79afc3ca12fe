//! Keeps a search in the page's URL, so that it can be linked to and Back returns to it.

use leptos::ev;
use leptos::prelude::*;
use web_sys::{Url, UrlSearchParams};

use super::BoxState;
use super::state::Choices;
use crate::Sort;
use crate::listen::listen;

/// No link may ask for more pages than this.
const MOST_PAGES: usize = 100;

/// Takes up the search that the page's URL holds.
pub(super) fn restore(state: BoxState) {
    if let Some((query, choices)) = untrack(|| state.settings()).url_param.as_deref().and_then(read) {
        state.choices.set(choices);
        state.search.query().set(query);
    }
}

/// Keeps the search and the URL in step from now on.
pub(super) fn follow(state: BoxState) {
    listen(&window(), ev::popstate, move |_| restore(state));
    // Only a change of the search is written. A router may have moved on, and is not to be followed.
    let mut saved = (String::new(), Choices::default());
    Effect::new(move || {
        let search = (state.search.query().get(), state.choices.get());
        if let Some(name) = state.settings().url_param.as_ref().filter(|_| search != saved) {
            write(name, &search.0, &search.1);
            saved = search;
        }
    });
}

fn current() -> Option<(Url, UrlSearchParams)> {
    let url = Url::new(&window().location().href().ok()?).ok()?;
    let params = url.search_params();
    Some((url, params))
}

/// The query under `name`, and the choices under `name.filter`, `name.sort` and `name.more`.
fn read(name: &str) -> Option<(String, Choices)> {
    let (_, params) = current()?;
    let choices = Choices {
        filters: params
            .get_all(&format!("{name}.filter"))
            .iter()
            .filter_map(|filter| filter.as_string()?.parse().ok())
            .collect(),
        sort: params.get(&format!("{name}.sort")).and_then(|sort| sort.parse().ok()),
        more: params.get(&format!("{name}.more")).and_then(|more| more.parse().ok()).unwrap_or(0).min(MOST_PAGES),
    };
    Some((params.get(name).unwrap_or_default(), choices))
}

/// Replaces the current entry of the history, so that Back is not spent on keystrokes.
fn write(name: &str, query: &str, choices: &Choices) -> Option<()> {
    let ((url, params), history) = (current()?, window().history().ok()?);
    if read(name).is_some_and(|(old_query, old_choices)| old_query == query && old_choices == *choices) {
        return None;
    }
    let [filter, sort, more] = ["filter", "sort", "more"].map(|suffix| format!("{name}.{suffix}"));
    for name in [name, &filter, &sort, &more] {
        params.delete(name);
    }
    if !query.is_empty() {
        params.append(name, query);
    }
    for chosen in &choices.filters {
        params.append(&filter, &format!("{}:{}", chosen.name, chosen.value));
    }
    if let Some(order) = choices.sort {
        params.append(&sort, if order == Sort::Newest { "newest" } else { "relevance" });
    }
    if choices.more > 0 {
        params.append(&more, &choices.more.to_string());
    }
    history.replace_state_with_url(&history.state().ok()?, "", Some(&url.href())).ok()
}

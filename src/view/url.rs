//! Keeps a search in the page's URL, so that it can be linked to and Back returns to it.

use std::cell::Cell;
use std::rc::Rc;

use leptos::ev;
use leptos::prelude::*;
use staticseek_web::sleep;
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::spawn_local;
use web_sys::{Element, Url, UrlSearchParams};

use super::state::{Choices, Order};
use super::{BoxState, scroll};
use crate::listen::listen;
use crate::{Mode, Sort};

/// No link may ask for more pages than this.
const MOST_PAGES: usize = 100;
/// Milliseconds between writes. WebKit throws after 100 in 30 seconds.
const WRITE_INTERVAL: u32 = 350;

/// The parameter, unless a results page has it: that then shows the search, and no other box opens over it.
fn parameter(state: BoxState) -> Option<String> {
    let name = state.settings().url_param.clone()?;
    let pages = document()
        .query_selector_all("static-seek[mode=page], .ss[data-mode=page]")
        .ok()?;
    let has_it = |page: Element| {
        ["url-param", "data-url-param"]
            .iter()
            .any(|attribute| page.get_attribute(attribute).as_ref() == Some(&name))
    };
    let is_taken = state.mode() != Mode::Page
        && (0..pages.length())
            .filter_map(|n| pages.item(n))
            .map(JsCast::unchecked_into)
            .any(has_it);
    (!is_taken).then_some(name)
}

/// Takes up the search that the page's URL holds.
pub(super) fn restore(state: BoxState) {
    if let Some((query, choices)) = untrack(|| parameter(state)).as_deref().and_then(read) {
        state.unwritten.set_value(false);
        state.choices.set(choices);
        state.search.query().set(query);
    }
}

/// Keeps the search and the URL in step from now on.
pub(super) fn follow(state: BoxState) {
    listen(&window(), ev::popstate, move |_| restore(state));
    listen(&window(), ev::pagehide, move |_| leave(state));
    // Only a change of the search is written. A router may have moved on, and is not to be followed.
    let mut last = (String::new(), Choices::default());
    let resting = Rc::new(Cell::new(false));
    Effect::new(move || {
        let search = (state.search.query().get(), state.choices.get());
        if std::mem::replace(&mut last, search.clone()) == search
            || untrack(|| state.settings()).url_param.is_none()
        {
            return;
        }
        state.unwritten.set_value(true);
        if !resting.replace(true) {
            let resting = resting.clone();
            let path = window().location().pathname();
            spawn_local(async move {
                while window().location().pathname() == path && untrack(|| flush(state)) {
                    sleep(WRITE_INTERVAL).await;
                }
                resting.set(false);
            });
        }
    });
}

/// For when the visitor may be about to go to another page.
pub(super) fn leave(state: BoxState) {
    flush(state);
    scroll::save(state);
}

/// Returns whether there was anything to write.
fn flush(state: BoxState) -> bool {
    let was_unwritten = state
        .unwritten
        .try_update_value(std::mem::take)
        .unwrap_or(false);
    if let Some(name) = was_unwritten.then(|| parameter(state)).flatten() {
        write(&name, &state.search.query().get(), &state.choices.get());
    }
    was_unwritten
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
        order: params.get(&format!("{name}.sort")).and_then(|order| {
            let usual = order.parse().map(Order::Usual);
            usual.or_else(|_| order.parse().map(Order::By)).ok()
        }),
        more: params
            .get(&format!("{name}.more"))
            .and_then(|more| more.parse().ok())
            .unwrap_or(0)
            .min(MOST_PAGES),
    };
    Some((params.get(name).unwrap_or_default(), choices))
}

/// Replaces the current entry of the history, so that Back is not spent on keystrokes.
fn write(name: &str, query: &str, choices: &Choices) -> Option<()> {
    let (url, _) = current()?;
    let history = window().history().ok()?;
    if read(name)
        .is_some_and(|(old_query, old_choices)| old_query == query && old_choices == *choices)
    {
        return None;
    }
    put(&url, name, query, choices);
    history
        .replace_state_with_url(&history.state().ok()?, "", Some(&url.href()))
        .ok()
}

/// Puts the search into `url`, in place of any that it has.
pub(super) fn put(url: &Url, name: &str, query: &str, choices: &Choices) {
    let params = url.search_params();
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
    match &choices.order {
        Some(Order::Usual(Sort::Newest)) => params.append(&sort, "newest"),
        Some(Order::Usual(Sort::Oldest)) => params.append(&sort, "oldest"),
        Some(Order::Usual(_)) => params.append(&sort, "relevance"),
        Some(Order::By(by)) if by.descending => params.append(&sort, &format!("{}:desc", by.field)),
        Some(Order::By(by)) => params.append(&sort, &by.field),
        None => {}
    }
    if choices.more > 0 {
        params.append(&more, &choices.more.to_string());
    }
}

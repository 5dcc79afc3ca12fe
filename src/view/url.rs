//! Keeps a search in the page's URL, so that it can be linked to and Back returns to it.

use std::cell::Cell;
use std::rc::Rc;

use leptos::ev;
use leptos::prelude::*;
use staticseek_web::sleep;
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::spawn_local;
use web_sys::{Element, Url};

use super::address::Address;
use super::combobox::Awaited;
use super::{BoxState, parameters, place};
use crate::Mode;
use crate::choices::Choices;
use crate::listen::listen;
use crate::schedule::{after_render, effect};

/// Milliseconds between writes. WebKit throws after 100 in 30 seconds.
const WRITE_INTERVAL: u32 = 350;

/// The parameter, unless a results page has it: that then shows the search, and no other box opens over it.
fn parameter(state: BoxState) -> Option<String> {
    let settings = state.settings();
    let name = settings.url_param.clone()?;
    let pages = document()
        .query_selector_all("static-seek[mode=page], .ss[data-mode=page]")
        .ok()?;
    let has_it = |page: Element| {
        ["url-param", "data-url-param"]
            .iter()
            .any(|attribute| page.get_attribute(attribute).as_ref() == Some(&name))
    };
    let is_here = (0..pages.length())
        .filter_map(|n| pages.item(n))
        .map(JsCast::unchecked_into)
        .any(has_it);
    // A router may not have rendered it yet.
    let routed = state.notes().address.routed_path();
    let is_coming = routed.is_some_and(|path| {
        parameters::results_page(&settings).is_some_and(|page| page.pathname() == path)
    });
    (settings.mode == Mode::Page || !(is_here || is_coming)).then_some(name)
}

/// Takes up the search that the page's URL holds, unless the visitor has typed their own. Keeps the two in step from now on.
pub(super) fn follow(state: BoxState, has_typed: bool) {
    let address = Address::here();
    state.notes().address = address.clone();
    if !has_typed {
        // By the time that this code has come, the visitor may be busy somewhere else.
        let focused = document().active_element();
        restore(
            state,
            focused.is_none_or(|focused| focused.tag_name() == "BODY"),
        );
    }
    listen(&window(), ev::popstate, move |_| restore(state, true));
    listen(&window(), ev::pageshow, move |_| restore(state, true));
    listen(&window(), ev::pagehide, move |_| leave(state));
    if let Some(dialog) = state.dialog() {
        listen(&dialog, ev::close, move |_| _ = flush(state));
    }
    let mut is_first = true;
    effect(move || {
        address.parameters();
        if !std::mem::take(&mut is_first) {
            after_render(move || restore(state, true));
        }
    });
    write_changes(state);
}

/// Only a change of the URL's search is taken up, so that one to another parameter undoes no typing.
fn restore(state: BoxState, may_take_focus: bool) {
    let address = state.notes().address.clone();
    let Some((name, params)) = parameter(state).zip(address.parameters()) else {
        return;
    };
    let mut choices = parameters::read(&params, &name);
    let is_same = std::mem::replace(&mut state.notes().in_url, choices.clone()) == choices;
    let is_back = has_left_from_here(state);
    state.notes().left_from = None;
    if is_same && !is_back {
        return;
    }
    if !state.settings().takes_filters() && state.search.parts.filter_lists.get() == 0 {
        choices.filters.clear();
        choices.order = None;
    }
    let Some(input) = state.input() else { return };
    input.set_value(&choices.query);
    state.search.choose(choices);
    let is_page = state.mode() == Mode::Page;
    if state.is_searching() && !input.disabled() && (is_page || may_take_focus) {
        // Not while the element is mounting the box, when it would take the focus for a visitor's.
        spawn_local(async move { untrack(|| go_back_in(state)) });
    }
}

fn go_back_in(state: BoxState) {
    if state.is_gone() {
        return;
    }
    if state.mode() != Mode::Page {
        state.enter();
    }
    state.wait_for(Some(Awaited::Place));
}

/// Only a change of the search is written. A router may have moved on, and is not to be followed.
fn write_changes(state: BoxState) {
    let is_resting = Rc::new(Cell::new(false));
    effect(move || {
        state.search.choices();
        // A dialog has opened.
        state.combobox.track();
        if is_resting.replace(true) {
            return;
        }
        let is_resting = is_resting.clone();
        let path = window().location().pathname();
        spawn_local(async move {
            while window().location().pathname() == path
                && !state.is_gone()
                && untrack(|| flush(state))
            {
                sleep(WRITE_INTERVAL).await;
            }
            is_resting.set(false);
        });
    });
}

fn has_left_from_here(state: BoxState) -> bool {
    let here = window().location().href().ok();
    here.is_some() && state.notes().left_from == here
}

/// For when the visitor may be about to go to another page. After a link, the place is the one at the click: by the time
/// that the page goes, the list has closed or the layout may have changed.
pub(super) fn leave(state: BoxState) {
    flush(state);
    if !has_left_from_here(state) {
        place::save(state);
    }
}

/// Returns whether there was anything to write. A dialog that the visitor has closed has no search to come back to.
fn flush(state: BoxState) -> bool {
    let is_closed = state.dialog().is_some_and(|dialog| !dialog.open());
    let choices = if is_closed {
        Choices::default()
    } else {
        state.search.choices()
    };
    let address = state.notes().address.clone();
    let is_closed_by_link = state.mode() != Mode::Page && state.notes().left_from.is_some();
    if is_closed_by_link || state.notes().in_url == choices {
        return false;
    }
    let url = window().location().href().and_then(|href| Url::new(&href));
    let (Some(name), Ok(url)) = (parameter(state), url) else {
        return false;
    };
    parameters::put(&url, &name, &choices);
    state.notes().in_url = choices;
    address.replace(&url);
    true
}

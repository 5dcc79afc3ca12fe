//! What the input does, whoever rendered it.

use leptos::ev;
use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{Element, FocusEvent, HtmlInputElement};

use super::combobox::{Awaited, Combobox};
use super::{BoxState, keyboard, recent, settle, steady, url};
use crate::Mode;
use crate::listen::listen;
use crate::schedule::effect;

/// Brings the input to life, once it is in a browser.
pub(super) fn start(state: BoxState, input: HtmlInputElement) {
    let has_typed = !input.value().is_empty();
    take_over(state, &input);
    url::follow(state, has_typed);
    settle::follow(state);
    recent::follow(state);
    listen(&input, ev::input, move |_| typed(state));
    listen(&input, ev::keydown, move |event| {
        keyboard::press(state, &event)
    });
    listen(&input, ev::click, move |_| state.open());
    listen(&input, ev::focus, move |_| {
        state.open();
        state.search.wake();
    });
    listen(&window(), ev::visibilitychange, move |_| {
        if state.mode() == Mode::Page && !document().hidden() {
            state.search.wake();
        }
    });
    // Going back, WebKit resets an input that has no autocomplete to its default value.
    let field = input.clone();
    listen(&window(), ev::pagehide, move |_| {
        field.set_default_value(&field.value())
    });
    effect(move || show_query(state, &input));
    // Touch screens do not move the focus for a tap on plain text.
    listen(&window(), ev::pointerdown, move |event| {
        let path = event.composed_path();
        state.stop_awaiting();
        if !state.frames().any(|frame| path.includes(&frame, 0)) {
            state.close();
        }
    });
}

/// A visitor may have typed before this code came. The element's loader notes what they are still waiting for.
fn take_over(state: BoxState, input: &HtmlInputElement) {
    let query = state.search.query();
    if input.value().is_empty() {
        input.set_value(&query.get());
    } else {
        query.set(input.value());
    }
    let wants = input.get_attribute("data-wants");
    let _ = input.remove_attribute("data-wants");
    let has_entered = wants.as_deref() == Some("first") && state.mode() != Mode::Page;
    state.combobox.set(Combobox {
        open: wants.is_some() || has_focus(input),
        active: None,
        awaited: has_entered.then_some(Awaited::First),
    });
}

fn has_focus(input: &HtmlInputElement) -> bool {
    input.matches(":focus") == Ok(true)
}

fn typed(state: BoxState) {
    let Some(input) = state.input() else { return };
    steady::release(state);
    state.search.query().set(input.value());
    state.combobox.set(Combobox::OPEN);
}

/// For `focusout` on what holds the input or the panel.
pub(super) fn focus_left(state: BoxState, event: &FocusEvent) {
    // Removing a focused box sends a last `focusout`, by when its signals may be gone.
    if state.is_gone() {
        return;
    }
    let next = event
        .related_target()
        .and_then(|next| next.dyn_into::<Element>().ok());
    // A site's suggestions are in the element's box only by way of a slot.
    let slot = next
        .as_ref()
        .and_then(|next| next.closest("static-seek > [slot]").ok()??.assigned_slot());
    let next = slot.map(Element::from).or(next);
    state.stop_awaiting();
    if !state.frames().any(|frame| frame.contains(next.as_deref())) {
        settle::now(state);
        state.close();
    }
}

/// Shows a query that was set through its signal.
fn show_query(state: BoxState, input: &HtmlInputElement) {
    let query = state.search.query().get();
    if input.value() == query {
        return;
    }
    input.set_value(&query);
    let is_wanted = !query.is_empty() && !input.disabled();
    state.close();
    if is_wanted || has_focus(input) {
        state.open();
    }
    if let Some(dialog) = untrack(|| state.dialog()).filter(|dialog| is_wanted && !dialog.open()) {
        let _ = dialog.show_modal();
    }
}

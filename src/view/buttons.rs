//! The buttons with which a visitor makes a choice, and their groups.

use leptos::prelude::*;
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::spawn_local;
use web_sys::{FocusOptions, HtmlElement};

use super::BoxState;

/// `last` comes after the buttons, and keeps the focus when they change.
pub(super) fn group(label: String, buttons: Vec<AnyView>, last: Option<AnyView>) -> AnyView {
    let name =
        view! { <span class="ss-filter-name" part="filter-name" dir="auto">{label.clone()}</span> };
    view! { <div class="ss-buttons" part="controls" role="group" aria-label=label>{name} {buttons} {last}</div> }.into_any()
}

/// `key` tells it from all other buttons, whatever its place among them.
pub(super) fn toggle(
    key: String,
    text: String,
    count: Option<usize>,
    is_pressed: bool,
    press: Box<dyn Fn()>,
) -> AnyView {
    view! {
        <button
            class="ss-button"
            part=if is_pressed { "button pressed" } else { "button" }
            type="button"
            value=key
            aria-pressed=is_pressed.to_string()
            on:click=move |_| press()
        >
            <bdi>{text}</bdi>
            {count.map(|count| view! { <span class="ss-count" part="count">{format!(" {count}")}</span> })}
        </button>
    }
    .into_any()
}

/// Call it before the buttons in `frame` are rendered again, when they may change places or go. The focus stays with
/// the button of the same key, or else goes to the input.
pub(super) fn keep_focus(state: BoxState, frame: HtmlElement) -> Option<()> {
    let key = frame.query_selector(":focus").ok()??.get_attribute("value");
    // Meanwhile the frame has it, so that it never leaves the box.
    focus_in_place(&frame);
    // A second render may come before this, and must not call it off.
    spawn_local(async move {
        let buttons = frame.query_selector_all("button").ok().into_iter();
        let same = buttons
            .flat_map(|all| (0..all.length()).filter_map(move |n| all.item(n)))
            .map(JsCast::unchecked_into::<HtmlElement>)
            .find(|button| button.get_attribute("value") == key);
        same.iter().for_each(focus_in_place);
        if frame.is_connected() && !matches!(frame.query_selector(":focus"), Ok(Some(_))) {
            state.focus_input();
        }
    });
    Some(())
}

fn focus_in_place(element: &HtmlElement) {
    let options = FocusOptions::new();
    options.set_prevent_scroll(true);
    let _ = element.focus_with_options(&options);
}

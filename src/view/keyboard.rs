//! Keyboard events: which key of the combobox one is, and what comes of it.

use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{HtmlElement, KeyboardEvent};

use super::combobox::{Action, Combobox, Key, List};
use super::{BoxState, settle};
use crate::Mode;

/// `keyCode` of a key that an input method took. Safari sends the Enter that ends a composition
/// with this, after `isComposing` has gone false.
const IME_KEY: u32 = 229;

/// For `keydown` in the input.
pub(super) fn press(state: BoxState, event: &KeyboardEvent) {
    if key(event) == Some(Key::Enter) {
        state.to_new_tab.set_value(event.ctrl_key() || event.meta_key());
    }
    if key(event).is_some_and(|key| act(state, key) != Action::Pass) {
        event.prevent_default();
    }
}

fn key(event: &KeyboardEvent) -> Option<Key> {
    // Autofill sends a keydown that is no keyboard event.
    if !event.is_instance_of::<KeyboardEvent>() || event.is_composing() || event.key_code() == IME_KEY {
        return None;
    }
    Some(match event.key().as_str() {
        "ArrowDown" if event.alt_key() => Key::AltDown,
        "ArrowUp" if event.alt_key() => Key::AltUp,
        "ArrowDown" => Key::Down,
        "ArrowUp" => Key::Up,
        "Enter" => Key::Enter,
        "Escape" => Key::Escape,
        "ArrowLeft" | "ArrowRight" | "Home" | "End" => Key::Caret,
        _ => return None,
    })
}

fn act(state: BoxState, key: Key) -> Action {
    let query = state.search.query().get();
    if key == Key::Enter {
        state.search.retry();
        settle::now(state);
    }
    if let Some(dialog) = state.dialog().filter(|_| key == Key::Escape) {
        dialog.close();
        return Action::Handled;
    }
    if state.mode() == Mode::Page || (key == Key::Escape && query.is_empty()) {
        // Inside a form, Enter would submit it.
        return if key == Key::Enter { Action::Handled } else { Action::Pass };
    }
    let mut combobox = Combobox { open: state.is_open(), ..state.combobox.get() };
    let options = state.rows.read().len();
    let list = if state.is_waiting() {
        List::Stale(options)
    } else if state.has_more() {
        List::Partial(options)
    } else {
        List::Whole(options)
    };
    let action = combobox.press(key, list);
    state.combobox.set(combobox);
    match action {
        Action::Choose(number) => choose(state, number),
        Action::Clear => state.search.query().set(String::new()),
        Action::More => state.show_more(),
        Action::Pass | Action::Handled => {}
    }
    action
}

fn choose(state: BoxState, number: usize) {
    let selector = format!("#{}", state.option_id(number));
    if let Some(option) = state.around(".ss-box").and_then(|frame| frame.query_selector(&selector).ok()?) {
        follow(state, option.unchecked_ref());
    }
}

/// A click, so that routers and the site's own listeners see a link being followed.
pub(super) fn follow(state: BoxState, link: &HtmlElement) {
    if state.to_new_tab.get_value() {
        let _ = link.set_attribute("target", "_blank");
    }
    link.click();
    let _ = link.remove_attribute("target");
}

/// For every key event in the box. Themes take single letters as shortcuts, and not all of them
/// ask where the focus is. Chords, Tab and an Escape that did nothing here are still the page's.
pub(super) fn keep(event: KeyboardEvent) {
    let is_the_pages =
        || event.ctrl_key() && !event.alt_key() || event.meta_key() || matches!(event.key().as_str(), "Tab" | "Escape");
    if event.is_instance_of::<KeyboardEvent>() && (event.default_prevented() || !is_the_pages()) {
        event.stop_propagation();
    }
}

/// Ctrl/⌘-K anywhere, and `/` unless the visitor is typing.
pub(super) fn is_shortcut(event: &KeyboardEvent) -> bool {
    if !event.is_instance_of::<KeyboardEvent>() || event.default_prevented() || event.alt_key() {
        return false;
    }
    if event.ctrl_key() || event.meta_key() {
        return event.key().eq_ignore_ascii_case("k");
    }
    let takes_text =
        |target: HtmlElement| target.is_content_editable() || target.matches("input, textarea, select") == Ok(true);
    event.key() == "/" && !event.composed_path().get(0).dyn_into().is_ok_and(takes_text)
}

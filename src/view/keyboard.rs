//! Takes a keyboard event, tells the combobox which key it is, and does what comes of that.

use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{HtmlElement, KeyboardEvent};

use super::aria::Popup;
use super::combobox::{Action, Awaited, Combobox, Key, List};
use super::{BoxState, settle, steady, suggestions};
use crate::Mode;

/// `keyCode` of a key that an input method took. Safari sends the Enter that ends a composition
/// with this, after `isComposing` has gone false.
const IME_KEY: u32 = 229;

/// For `keydown` in the input.
pub(super) fn press(state: BoxState, event: &KeyboardEvent) {
    press_at(state, event, state.combobox.get().active);
}

/// For `keydown` in the panel, where the focus is once the arrows have reached a site's suggestion, or Tab a button.
pub(super) fn press_in_panel(state: BoxState, event: &KeyboardEvent) {
    let Some(input) = state.input().filter(|_| state.mode() != Mode::Page) else {
        return;
    };
    let suggestion = suggestions::choices(state)
        .iter()
        .position(|choice| choice.matches(":focus") == Ok(true));
    match (key(event), suggestion) {
        (Some(Key::Escape), _) => {
            let _ = input.focus();
            press_at(state, event, None);
        }
        (Some(_), Some(number)) => press_at(state, event, Some(state.recent_shown() + number)),
        // Typing goes on in the input.
        (None, Some(_)) if is_typing(event) => drop(input.focus()),
        _ => {}
    }
}

/// `active` is the option that the visitor is at.
fn press_at(state: BoxState, event: &KeyboardEvent, active: Option<usize>) {
    let Some(key) = key(event) else { return };
    if key == Key::Enter {
        state.notes().to_new_tab = event.ctrl_key() || event.meta_key();
    }
    if act(state, key, active) != Action::Pass {
        event.prevent_default();
    }
}

/// A space presses a button, so it is not counted.
fn is_typing(event: &KeyboardEvent) -> bool {
    let key = event.key();
    key == "Backspace" || (key.chars().count() == 1 && key != " ")
}

fn key(event: &KeyboardEvent) -> Option<Key> {
    // Autofill sends a keydown that is no keyboard event.
    if !event.is_instance_of::<KeyboardEvent>()
        || event.is_composing()
        || event.key_code() == IME_KEY
    {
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

fn act(state: BoxState, key: Key, active: Option<usize>) -> Action {
    steady::release(state);
    let is_retry = key == Key::Enter && state.search.has_failed() && state.shown() == 0;
    if is_retry {
        state.search.retry();
    }
    if key == Key::Enter {
        settle::now(state);
    }
    if key == Key::Escape && state.mode() == Mode::Dialog {
        // An app's dialog may be of another kind, which closes itself.
        let Some(dialog) = state.dialog() else {
            return Action::Pass;
        };
        dialog.close();
        return Action::Handled;
    }
    let has_nothing_to_dismiss = state.query().is_empty() && Popup::of(state).is_none();
    if state.mode() == Mode::Page || (key == Key::Escape && has_nothing_to_dismiss) {
        // Inside a form, Enter would submit it.
        return if key == Key::Enter {
            Action::Handled
        } else {
            Action::Pass
        };
    }
    // A results page needs no answer from here, so Enter does not wait for one.
    if key == Key::Enter && active.is_none() && state.has_results_page() && state.is_searching() {
        state.wait_for(Some(Awaited::First));
        return Action::Handled;
    }
    if is_retry {
        state.open();
        return Action::Handled;
    }
    let suggested = suggestions::choices(state);
    let mut combobox = Combobox {
        open: state.is_open(),
        active,
        ..state.combobox.get()
    };
    let action = combobox.press(key, list(state, suggested.len()));
    let suggestion = combobox
        .active
        .and_then(|active| suggested.get(active.checked_sub(state.recent_shown())?));
    move_focus(state, suggestion);
    // Where a suggestion has the focus, that says which it is.
    state.combobox.set(Combobox {
        active: combobox.active.filter(|_| suggestion.is_none()),
        ..combobox
    });
    match action {
        Action::Choose(number) => choose(state, number, suggestion),
        Action::Clear => state.search.query().set(String::new()),
        Action::More => state.show_more(),
        Action::Pass | Action::Handled => {}
    }
    action
}

/// What the keys move through. `suggested` counts the site's suggestions, which follow the recent searches.
fn list(state: BoxState, suggested: usize) -> List {
    let rows = state.options(state.rows.read().len());
    if state.is_waiting() {
        List::Stale(rows)
    } else if state.has_more() {
        List::Partial(rows)
    } else if rows > 0 {
        List::Whole(rows)
    } else if state.is_searching() {
        List::Offers(suggested)
    } else {
        List::Offers(state.recent.read().len() + suggested)
    }
}

/// The input can name only our own options as active, so a site's suggestion takes the focus itself.
fn move_focus(state: BoxState, suggestion: Option<&HtmlElement>) {
    if let Some(suggestion) = suggestion {
        if suggestion.tab_index() < 0 {
            suggestion.set_tab_index(-1);
        }
        let _ = suggestion.focus();
    } else {
        state.focus_input();
    }
}

fn choose(state: BoxState, number: usize, suggestion: Option<&HtmlElement>) {
    if let Some(chosen) = suggestion.cloned().or_else(|| state.option(number)) {
        follow(state, &chosen);
    }
}

/// A click, so that routers and the site's own listeners see a link being followed.
pub(super) fn follow(state: BoxState, link: &HtmlElement) {
    let needs_target = state.notes().to_new_tab && !link.has_attribute("target");
    if needs_target {
        let _ = link.set_attribute("target", "_blank");
    }
    link.click();
    if needs_target {
        let _ = link.remove_attribute("target");
    }
}

/// For every key event in the box. Themes take single letters as shortcuts, and not all of them
/// ask where the focus is. Chords, Tab and an Escape that did nothing here are still the page's.
pub(super) fn keep(event: KeyboardEvent) {
    let is_the_pages = || {
        event.ctrl_key() && !event.alt_key()
            || event.meta_key()
            || matches!(event.key().as_str(), "Tab" | "Escape")
    };
    if event.is_instance_of::<KeyboardEvent>() && (event.default_prevented() || !is_the_pages()) {
        event.stop_propagation();
    }
}

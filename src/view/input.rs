//! What the input does and says, whoever rendered it.

use leptos::ev;
use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{Element, FocusEvent, HtmlInputElement, Node};

use super::combobox::Combobox;
use super::suggestions::{self, Extra};
use super::{BoxState, recent, settle, steady, url};
use crate::Mode;
use crate::listen::listen;

/// Starts what needs a browser, once the input is in one.
pub(super) fn start(state: BoxState, input: HtmlInputElement) {
    if input.value().is_empty() {
        url::restore(state);
    } else {
        typed(state);
        // The element's loader notes an Enter that came before this code did.
        let entered = input.has_attribute("data-entered") && untrack(|| state.mode()) != Mode::Page;
        state.combobox.set(Combobox {
            entered,
            ..Combobox::OPEN
        });
    }
    if input.matches(":focus") == Ok(true) {
        state.open();
    }
    url::follow(state);
    settle::follow(state);
    recent::follow(state);
    // Going back, WebKit resets an input that has no autocomplete to its default value.
    let field = input.clone();
    listen(&window(), ev::pagehide, move |_| {
        field.set_default_value(&field.value())
    });
    Effect::new(move || show_query(state, &input));
    // Touch screens do not move the focus for a tap on plain text.
    listen(&window(), ev::pointerdown, move |event| {
        if state
            .around(".ss-box")
            .is_some_and(|frame| !event.composed_path().includes(&frame, 0))
        {
            state.close();
        }
    });
}

pub(super) fn typed(state: BoxState) {
    let Some(input) = state.input() else { return };
    steady::release(state);
    state.search.query().set(input.value());
    state.combobox.set(Combobox::OPEN);
    state.next_row.set_value(None);
    state.choices.update(|choices| choices.more = 0);
}

/// For `focusout` on what holds the input and the panel.
pub(super) fn focus_left(state: BoxState, event: &FocusEvent) {
    let next = event
        .related_target()
        .and_then(|next| next.dyn_into::<Element>().ok());
    // A site's suggestions are in the element's box only by way of a slot.
    let slot = next
        .as_ref()
        .and_then(|next| next.closest("static-seek > [slot]").ok()??.assigned_slot());
    let next = slot.map(Element::from).or(next);
    if event
        .current_target()
        .is_none_or(|frame| !frame.unchecked_ref::<Node>().contains(next.as_deref()))
    {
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
    state.combobox.set(Combobox::OPEN);
    if let Some(dialog) = state
        .dialog()
        .filter(|dialog| !query.is_empty() && !dialog.open())
    {
        let _ = dialog.show_modal();
    }
}

/// What is open under the input, for the keys and a screen reader to move through.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Popup {
    Results,
    Recent,
    Suggestions,
}

impl Popup {
    pub fn of(state: BoxState) -> Option<Self> {
        if state.shown() > 0 {
            Some(Self::Results)
        } else if state.recent_shown() > 0 {
            Some(Self::Recent)
        } else {
            Extra::of(state).map(|_| Self::Suggestions)
        }
    }
}

/// The input's ARIA state. On a results page it has none, being a plain search field.
#[derive(Default)]
pub(super) struct Aria {
    pub controls: Option<String>,
    pub expanded: Option<String>,
    pub has_popup: Option<String>,
    pub active_descendant: Option<String>,
}

impl Aria {
    pub fn of(state: BoxState) -> Self {
        if state.mode() == Mode::Page {
            return Self::default();
        }
        let popup = Popup::of(state);
        let controls = match popup {
            Some(Popup::Recent) => recent::list_id(state),
            Some(Popup::Suggestions) => suggestions::id(state),
            Some(Popup::Results) | None => state.list_id(),
        };
        let is_dialog = popup == Some(Popup::Suggestions) && state.mode() == Mode::Dropdown;
        Self {
            controls: Some(controls),
            expanded: Some(popup.is_some().to_string()),
            has_popup: is_dialog.then(|| "dialog".to_owned()),
            active_descendant: state.active().map(|active| state.option_id(active)),
        }
    }
}

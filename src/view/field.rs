//! The component's markup that exists before any search. `js/element/shell.ts` is the element's.

use leptos::prelude::*;

use super::aria::Aria;
use super::dynamic::{attribute, present, text};
use super::{BoxState, input, keyboard};
use crate::Mode;
use crate::schedule::effect;

/// Holds the input, the panel, or both.
#[component]
pub(crate) fn Frame(state: BoxState, children: Children) -> impl IntoView {
    view! {
        <div
            class="ss-box"
            on:focusout=move |event| input::focus_left(state, &event)
            on:keydown=keyboard::keep
            on:keypress=keyboard::keep
            on:keyup=keyboard::keep
        >
            {children()}
        </div>
    }
    // Left whole, a view's type is too deep for the compiler once it is nested and hydrated.
    .into_any()
}

#[component]
pub(crate) fn Field(
    state: BoxState,
    label: MaybeProp<String>,
    placeholder: MaybeProp<String>,
    disabled: Signal<bool>,
) -> impl IntoView {
    effect(move || {
        let Some(input) = state.input.get() else {
            return;
        };
        untrack(|| input::start(state, input));
        let focus = Callback::new(move |()| {
            if !disabled.get() {
                state.enter();
            }
        });
        state.search.parts.focus.set_value(Some(focus));
    });
    // A browser does not say that a disabled input has lost the focus.
    effect(move || {
        if disabled.get() {
            state.close();
        }
    });
    let is_combobox = untrack(|| state.mode()) != Mode::Page;
    let aria = move |pick: fn(Aria) -> Option<String>| attribute(move || pick(Aria::of(state)));
    let prompt = move || {
        let own = placeholder.get().or_else(|| label.get());
        own.unwrap_or_else(|| state.settings().words().placeholder())
    };
    view! {
        <label class="ss-field">
            <span class="ss-label">{text(move || label.get().unwrap_or_else(|| state.word("label")))}</span>
            <input
                node_ref=state.input
                class="ss-input"
                type="search"
                dir="auto"
                autocomplete="off"
                autocapitalize="off"
                spellcheck="false"
                enterkeyhint="search"
                placeholder=attribute(move || Some(prompt()))
                disabled=present(move || disabled.get())
                role=is_combobox.then_some("combobox")
                aria-autocomplete=is_combobox.then_some("list")
                aria-controls=aria(|aria| aria.controls)
                aria-expanded=aria(|aria| aria.expanded)
                aria-haspopup=aria(|aria| aria.has_popup)
                aria-activedescendant=aria(|aria| aria.active_descendant)
            />
        </label>
    }
    .into_any()
}

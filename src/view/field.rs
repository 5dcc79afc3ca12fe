//! The component's markup that exists before any search. `js/element/shell.ts` is the element's.

use leptos::prelude::*;
use leptos::{ev, html};

use super::input::{self, Aria};
use super::panel::Panel;
use super::{BoxState, keyboard};
use crate::Mode;
use crate::listen::listen;

/// The input, then `children`, then the panel.
#[component]
pub(crate) fn Frame(state: BoxState, #[prop(optional)] children: Option<Children>) -> impl IntoView {
    // Set by an effect, so that the server and hydration both see the markup without results.
    let mounted = RwSignal::new(false);
    Effect::new(move || {
        if let Some(input) = state.input.get() {
            untrack(|| input::start(state, input));
            mounted.set(true);
        }
    });
    let is_combobox = untrack(|| state.mode()) != Mode::Page;
    view! {
        <div class="ss-box" on:focusout=move |event| input::focus_left(state, &event)>
            <label class="ss-field">
                <span class="ss-label">{move || state.word("label")}</span>
                <input
                    node_ref=state.input
                    class="ss-input"
                    type="search"
                    dir="auto"
                    autocomplete="off"
                    autocapitalize="off"
                    spellcheck="false"
                    enterkeyhint="search"
                    placeholder=move || state.settings().words().placeholder()
                    role=is_combobox.then_some("combobox")
                    aria-autocomplete=is_combobox.then_some("list")
                    aria-controls=move || Aria::of(state).controls.filter(|_| mounted.get())
                    aria-expanded=move || Aria::of(state).expanded
                    aria-activedescendant=move || Aria::of(state).active_descendant
                    on:input=move |_| input::typed(state)
                    on:keydown=move |event| keyboard::press(state, &event)
                    on:focus=move |_| state.open()
                    on:click=move |_| state.open()
                />
            </label>
            {children.map(|children| children())}
            <Show when=move || mounted.get()>
                <Panel state/>
            </Show>
        </div>
    }
}

/// A button, and the dialog that it opens.
#[component]
pub(crate) fn Dialog(state: BoxState) -> impl IntoView {
    let dialog = NodeRef::<html::Dialog>::new();
    let open = move || {
        if let Some(dialog) = dialog.get_untracked() {
            let _ = dialog.show_modal();
        }
    };
    let close = move || {
        if let Some(dialog) = dialog.get_untracked() {
            dialog.close();
        }
    };
    Effect::new(move || {
        let Some(dialog) = dialog.get() else { return };
        listen(&window(), ev::keydown, move |event| {
            if !dialog.open() && keyboard::is_shortcut(&event) {
                event.prevent_default();
                open();
            }
        });
    });
    view! {
        <button
            class="ss-trigger"
            type="button"
            aria-haspopup="dialog"
            aria-keyshortcuts="Control+K Meta+K /"
            on:click=move |_| open()
        >
            {move || state.settings().words().placeholder()}
            <kbd aria-hidden="true">"/"</kbd>
        </button>
        <dialog
            node_ref=dialog
            class="ss-dialog"
            aria-label=move || state.word("label")
            on:click=move |event| if event.target() == event.current_target() { close() }
        >
            <Frame state>
                <button class="ss-close" type="button" on:click=move |_| close()>{move || state.word("close")}</button>
            </Frame>
        </dialog>
    }
}

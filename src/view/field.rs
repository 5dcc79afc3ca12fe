//! The component's markup that exists before any search. `js/element/shell.ts` is the element's.

use leptos::prelude::*;
use leptos::{ev, html};

use super::input::{self, Aria};
use super::panel::Panel;
use super::shortcuts::Shortcuts;
use super::{BoxState, keyboard};
use crate::Mode;
use crate::listen::listen;

/// The input, then `children`, then the panel.
#[component]
pub(crate) fn Frame(
    state: BoxState,
    #[prop(optional)] children: Option<Children>,
) -> impl IntoView {
    // Set by an effect, so that the server and hydration both see the markup without results.
    let mounted = RwSignal::new(false);
    Effect::new(move || {
        if let Some(input) = state.input.get() {
            untrack(|| input::start(state, input));
            mounted.set(true);
        }
    });
    let is_combobox = untrack(|| state.mode()) != Mode::Page;
    // Before it is mounted there is no panel to name, and nothing is open.
    let aria = move || {
        let closed = Aria {
            expanded: is_combobox.then(|| false.to_string()),
            ..Aria::default()
        };
        if mounted.get() {
            Aria::of(state)
        } else {
            closed
        }
    };
    view! {
        <div
            class="ss-box"
            on:focusout=move |event| input::focus_left(state, &event)
            on:keydown=keyboard::keep
            on:keypress=keyboard::keep
            on:keyup=keyboard::keep
        >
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
                    aria-controls=move || aria().controls
                    aria-expanded=move || aria().expanded
                    aria-haspopup=move || aria().has_popup
                    aria-activedescendant=move || aria().active_descendant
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
    // Left whole, a view's type is too deep for the compiler once it is nested and hydrated.
    .into_any()
}

/// A button, and the dialog that it opens.
#[component]
pub(crate) fn Dialog(state: BoxState, shortcuts: Signal<String>) -> impl IntoView {
    let shortcuts = Memo::new(move |_| Shortcuts::parse(&shortcuts.read()));
    Effect::new(move || {
        for entry in &shortcuts.read().faulty {
            leptos::logging::warn!(
                "staticseek: shortcuts: \"{entry}\" is not a key such as /, or a chord such as mod+k"
            );
        }
    });
    let dialog = NodeRef::<html::Dialog>::new();
    let open = move || {
        if let Some(dialog) = dialog.get_untracked() {
            let _ = dialog.show_modal();
            state.input().iter().for_each(|input| input.select());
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
            if !dialog.open()
                && shortcuts.read().has(&event)
                && dialog
                    .parent_element()
                    .is_some_and(|root| is_on_screen(&root))
            {
                event.prevent_default();
                open();
            }
        });
    });
    // A selection that is dragged out of the input also ends in a click on the dialog.
    let pressed_outside = StoredValue::new(false);
    view! {
        <button
            class="ss-trigger"
            type="button"
            aria-haspopup="dialog"
            aria-keyshortcuts=move || shortcuts.read().described()
            on:click=move |_| open()
        >
            <span class="ss-prompt">{move || state.settings().words().placeholder()}</span>
            {move || shortcuts.read().hint().map(|hint| view! { <kbd aria-hidden="true">{hint}</kbd> })}
        </button>
        <dialog
            node_ref=dialog
            class="ss-dialog"
            aria-label=move || state.word("label")
            on:pointerdown=move |event| pressed_outside.set_value(event.target() == event.current_target())
            on:click=move |event| if pressed_outside.get_value() && event.target() == event.current_target() { close() }
        >
            <Frame state>
                <button class="ss-close" type="button" on:click=move |_| close()>{move || state.word("close")}</button>
            </Frame>
        </dialog>
    }
}

/// A theme may have one box for wide screens and one for narrow, and hide one or slide it away.
fn is_on_screen(root: &web_sys::Element) -> bool {
    let place = root.get_bounding_client_rect();
    let screen = window().inner_width().ok().and_then(|width| width.as_f64());
    let visibility = window()
        .get_computed_style(root)
        .ok()
        .flatten()
        .and_then(|style| style.get_property_value("visibility").ok());
    place.right() > 0.0
        && screen.is_some_and(|screen| place.left() < screen)
        && visibility.as_deref() == Some("visible")
}

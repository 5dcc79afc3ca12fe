//! The component's dialog, and what opens it.

use leptos::prelude::*;
use leptos::{ev, html};

use super::BoxState;
use super::dynamic::{attribute, child, present, text};
use super::field::Frame;
use super::shortcuts::Shortcuts;
use crate::listen::listen;
use crate::schedule::effect;

/// `children` come after the input and the button that closes the dialog.
#[component]
pub(crate) fn Dialog(
    state: BoxState,
    open: RwSignal<bool>,
    trigger: Option<ViewFn>,
    shortcuts: Signal<String>,
    disabled: Signal<bool>,
    #[prop(into)] input: ViewFn,
    children: Children,
) -> impl IntoView {
    let dialog = NodeRef::<html::Dialog>::new();
    // At once, and not by way of `open`: a phone shows its keyboard only in answer to a tap.
    let show = move || {
        if !disabled.get_untracked() {
            untrack(|| state.enter());
        }
    };
    // The browser closes it too, and a search in the URL opens it.
    let report = move || {
        let is_open = dialog
            .try_get_untracked()
            .flatten()
            .is_some_and(|dialog| dialog.open());
        open.try_maybe_update(|open| (std::mem::replace(open, is_open) != is_open, ()));
    };
    let close = move || {
        dialog
            .get_untracked()
            .iter()
            .for_each(|dialog| dialog.close())
    };
    effect(move || {
        let Some(dialog) = dialog.get() else { return };
        if !open.get() || disabled.get() {
            dialog.close();
        } else if !dialog.open() {
            show();
        }
        report();
    });
    on_cleanup(move || _ = open.try_set(false));
    effect(move || {
        if let Some(dialog) = dialog.get() {
            follow_shortcuts(dialog, Shortcuts::parse(&shortcuts.get()), disabled, show);
        }
    });

    let trigger = match trigger {
        Some(own) => {
            view! { <span class="ss-own-trigger" on:click=move |_| show()>{own.run()}</span> }
                .into_any()
        }
        None => view! { <Trigger state shortcuts disabled/> }.into_any(),
    };
    // A selection that is dragged out of the input also ends in a click on the dialog.
    let pressed_outside = StoredValue::new(false);
    view! {
        {trigger}
        <dialog
            node_ref=dialog
            class="ss-dialog"
            aria-label=attribute(move || Some(state.word("label")))
            on:focusin=move |_| report()
            on:close=move |_| report()
            on:pointerdown=move |event| pressed_outside.set_value(event.target() == event.current_target())
            on:click=move |event| if event.target() == event.current_target() && pressed_outside.get_value() { close() }
        >
            <Frame state>
                {input.run()}
                <button class="ss-close" type="button" on:click=move |_| close()>{text(move || state.word("close"))}</button>
                {children()}
            </Frame>
        </dialog>
    }
    .into_any()
}

#[component]
fn Trigger(state: BoxState, shortcuts: Signal<String>, disabled: Signal<bool>) -> impl IntoView {
    view! {
        <button
            class="ss-trigger"
            type="button"
            disabled=present(move || disabled.get())
            aria-haspopup="dialog"
            on:click=move |_| state.enter()
            aria-keyshortcuts=attribute(move || Shortcuts::parse(&shortcuts.get()).described())
        >
            <span class="ss-prompt">{text(move || state.settings().words().placeholder())}</span>
            {child(move || Shortcuts::parse(&shortcuts.get()).hint().map(|hint| view! { <kbd aria-hidden="true">{hint}</kbd> }).into_any())}
        </button>
    }
}

fn follow_shortcuts(
    dialog: web_sys::HtmlDialogElement,
    shortcuts: Shortcuts,
    disabled: Signal<bool>,
    show: impl Fn() + 'static,
) {
    for entry in &shortcuts.faulty {
        leptos::logging::warn!(
            "staticseek: shortcuts: \"{entry}\" is not a key such as /, or a chord such as mod+k"
        );
    }
    listen(&window(), ev::keydown, move |event| {
        let can_open = !dialog.open() && !disabled.get();
        let is_seen = || {
            dialog
                .parent_element()
                .is_some_and(|root| is_on_screen(&root))
        };
        if can_open && shortcuts.has(&event) && is_seen() {
            event.prevent_default();
            show();
        }
    });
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

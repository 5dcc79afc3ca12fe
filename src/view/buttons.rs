//! The buttons with which a visitor makes a choice, and their groups.

use leptos::prelude::*;

/// `last` comes after the buttons, and keeps the focus when they change.
pub(super) fn group(label: String, buttons: Vec<AnyView>, last: Option<AnyView>) -> AnyView {
    let name =
        view! { <span class="ss-filter-name" part="filter-name" dir="auto">{label.clone()}</span> };
    view! { <div class="ss-buttons" part="controls" role="group" aria-label=label>{name} {buttons} {last}</div> }.into_any()
}

pub(super) fn toggle(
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
            aria-pressed=is_pressed.to_string()
            on:click=move |_| press()
        >
            <bdi>{text}</bdi>
            {count.map(|count| view! { <span class="ss-count" part="count">{format!(" {count}")}</span> })}
        </button>
    }
    .into_any()
}

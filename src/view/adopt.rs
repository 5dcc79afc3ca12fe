//! Takes over the input that the element's loader made, so that nothing that a visitor has typed
//! or is composing is lost. It is in no `view!`, so here alone attributes are set by hand.

use std::sync::Arc;

use leptos::prelude::*;
use leptos::tachys::html::node_ref::NodeRefContainer;
use leptos::{ev, html};
use web_sys::{HtmlElement, HtmlInputElement};

use super::input::{self, Aria};
use super::panel::Panel;
use super::{BoxState, Slots, keyboard};
use crate::Search;
use crate::connection::Connection;
use crate::listen::listen;
use crate::settings::BoxSettings;

/// Brings `input` to life, and returns the panel to put at the end of `frame`, which holds it.
pub fn adopt(
    frame: &HtmlElement,
    input: HtmlInputElement,
    search: Search,
    settings: Signal<Arc<BoxSettings>>,
    slots: Slots,
    connection: Connection,
) -> impl IntoView + use<> {
    let node = NodeRef::<html::Input>::new();
    NodeRefContainer::<html::Input>::load(node, &input);
    let state = BoxState::new(search, settings, slots, node, Some(connection));
    listen(&input, ev::input, move |_| input::typed(state));
    listen(&input, ev::keydown, move |event| {
        keyboard::press(state, &event)
    });
    listen(&input, ev::focus, move |_| state.open());
    listen(&input, ev::click, move |_| state.open());
    listen(frame, ev::focusout, move |event| {
        input::focus_left(state, &event)
    });
    input::start(state, input.clone());
    Effect::new(move || {
        let Aria {
            controls,
            expanded,
            has_popup,
            active_descendant,
        } = Aria::of(state);
        for (name, value) in [
            ("aria-controls", controls),
            ("aria-expanded", expanded),
            ("aria-haspopup", has_popup),
            ("aria-activedescendant", active_descendant),
        ] {
            let _ = match value {
                Some(value) => input.set_attribute(name, &value),
                None => input.remove_attribute(name),
            };
        }
    });
    view! { <Panel state/> }
}

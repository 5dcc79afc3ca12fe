//! Takes over the input that the element's loader made, so that nothing that a visitor has typed
//! or is composing is lost. It is in no `view!`, so here alone attributes are set by hand.

use std::sync::Arc;

use leptos::prelude::*;
use leptos::tachys::html::node_ref::NodeRefContainer;
use leptos::{ev, html};
use web_sys::{HtmlElement, HtmlInputElement};

use super::aria::Aria;
use super::filters::Filters;
use super::panel::Panel;
use super::{BoxState, Slots, input};
use crate::connection::Connection;
use crate::driver::drive;
use crate::listen::listen;
use crate::schedule::effect;
use crate::{Search, SearchSettings};

/// Brings `input` to life, and returns the panel to put at the end of `frame`, which holds it.
pub fn adopt(
    frame: &HtmlElement,
    input: HtmlInputElement,
    search: Search,
    settings: Signal<Arc<SearchSettings>>,
    slots: Slots,
    connection: Connection,
) -> impl IntoView + use<> {
    drive(search, settings, Some(connection));
    let state = BoxState::new(search, settings);
    state.slots.set(Some(slots));
    NodeRefContainer::<html::Input>::load(state.input, &input);
    listen(frame, ev::focusout, move |event| {
        input::focus_left(state, &event)
    });
    input::start(state, input.clone());
    effect(move || {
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
    view! { <Panel state above_list=view! { <Filters state/> }.into_any()/> }
}

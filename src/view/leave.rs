//! What the box does as a visitor follows one of its links.

use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{HtmlElement, MouseEvent};

use super::{BoxState, settle, url};

/// The box stays open for a link that opens in another tab.
pub(super) fn by_link(state: BoxState, click: &MouseEvent) {
    state.notes().left_from = None;
    url::leave(state);
    settle::now(state);
    let link = click
        .current_target()
        .map(JsCast::unchecked_into::<HtmlElement>);
    let opens_elsewhere = link.is_some_and(|link| link.has_attribute("target"))
        || click.ctrl_key()
        || click.meta_key()
        || click.shift_key();
    if !opens_elsewhere {
        state.notes().left_from = window().location().href().ok();
        if let Some(dialog) = state.dialog() {
            dialog.close();
        }
        state.close();
    }
}

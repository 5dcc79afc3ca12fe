//! Where a dropdown goes. It is a popover, so that no header can clip or cover it, and so it has
//! to be kept beside its input by hand.

use leptos::ev;
use leptos::prelude::*;

use super::BoxState;
use crate::listen::{listen, listen_in_capture};
use crate::schedule::effect;

/// Pixels to leave at the edge of the screen, and beside the input.
const MARGIN: f64 = 8.0;
const GAP: f64 = 6.0;
/// With less room than this below, it opens upwards if there is more there.
const ENOUGH_ROOM: f64 = 240.0;

/// `is_shown` also tracks whatever may change the panel's size.
pub(super) fn follow(state: BoxState, is_shown: impl Fn() -> bool + 'static) {
    effect(move || {
        let Some(element) = state.panel.get() else {
            return;
        };
        // Both throw in a browser that has no popovers, where the panel is merely `position: fixed`.
        if !is_shown() {
            let _ = element.hide_popover();
            return;
        }
        let _ = element.show_popover();
        place(state);
        // The same answer may move the input, by way of filters that stand above it.
        request_animation_frame(move || _ = place(state));
        listen(&window(), ev::resize, move |_| _ = place(state));
        listen_in_capture(&window(), ev::scroll, move |_| _ = place(state));
    });
}

fn place(state: BoxState) -> Option<()> {
    let panel: web_sys::HtmlElement = state.panel.try_get_untracked()??.into();
    let anchor = state.frames().next()?.get_bounding_client_rect();
    let width = f64::from(document().document_element()?.client_width());
    let height = window().inner_height().ok()?.as_f64()?;
    let above = anchor.top() - GAP - MARGIN;
    let below = height - anchor.bottom() - GAP - MARGIN;
    let upwards = below < ENOUGH_ROOM && above > below;

    let style = web_sys::HtmlElement::style(&panel);
    let set =
        |name: &str, pixels: f64| drop(style.set_property(name, &format!("{}px", pixels as i32)));
    set("--_input", anchor.width());
    set("--_room", if upwards { above } else { below });
    let _ = panel.toggle_attribute_with_force("data-upwards", upwards);

    // Where it is now tells what it is placed against, which without a popover may not be the screen.
    let now = panel.get_bounding_client_rect();
    let set_to = |name: &str| {
        style
            .get_property_value(name)
            .ok()?
            .strip_suffix("px")?
            .parse::<i32>()
            .ok()
    };
    let shift =
        |name: &str, by: f64| set(name, (f64::from(set_to(name).unwrap_or(0)) + by).round());
    let start = if panel.matches(":dir(rtl)") == Ok(true) {
        anchor.right() - now.width()
    } else {
        anchor.left()
    };
    let edge = MARGIN.min(anchor.left()).max(0.0);
    shift(
        "left",
        start.min(width - now.width() - edge).max(edge) - now.left(),
    );
    shift(
        "top",
        if upwards {
            anchor.top() - GAP - now.bottom()
        } else {
            anchor.bottom() + GAP - now.top()
        },
    );
    Some(())
}

//! Where a dropdown goes.

use leptos::prelude::*;
use web_sys::Element;

/// Pixels to leave at the edge of the screen.
const MARGIN: f64 = 8.0;

/// How far to move a panel that is wider than its input, to keep it on the screen.
pub(super) fn shift(panel: &Element) -> Option<i32> {
    let anchor = panel.parent_element()?.get_bounding_client_rect();
    let screen = f64::from(document().document_element()?.client_width());
    let width = panel.get_bounding_client_rect().width();
    let left = anchor.left().min((screen - width - MARGIN).max(MARGIN.min(anchor.left())));
    (width > anchor.width() + 1.0).then_some((left - anchor.left()) as i32)
}

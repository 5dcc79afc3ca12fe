//! Where the list is scrolled to.

use std::sync::Arc;

use leptos::prelude::*;
use web_sys::{HtmlElement, ScrollIntoViewOptions, ScrollLogicalPosition};

use super::BoxState;
use crate::Answer;
use crate::schedule::{after_render, effect};

/// A new list starts at its top, and the option that the arrow keys have reached is kept in sight.
pub(super) fn follow(state: BoxState) {
    let mut last = None::<Arc<Answer>>;
    effect(move || {
        let Some(new) = state.answer() else { return };
        let Some(old) = last.replace(new.clone()) else {
            return;
        };
        let list = if old.query != new.query {
            scroller(state)
        } else if old.filters != new.filters || old.order != new.order {
            // Not the panel: the filter that has been pressed stays in sight.
            state.inside(".ss-list")
        } else {
            None
        };
        list.iter().for_each(|list| list.set_scroll_top(0));
    });
    effect(move || {
        let Some(active) = state.active() else { return };
        after_render(move || {
            let nearest = ScrollIntoViewOptions::new();
            nearest.set_block(ScrollLogicalPosition::Nearest);
            if let Some(option) = state.option(active) {
                option.scroll_into_view_with_scroll_into_view_options(&nearest);
            }
        });
    });
}

/// On a small screen it is the panel that scrolls.
pub(super) fn scroller(state: BoxState) -> Option<HtmlElement> {
    let panel = state.panel.get_untracked().map(HtmlElement::from);
    panel
        .filter(|panel| panel.scroll_height() > panel.client_height())
        .or_else(|| state.inside(".ss-list"))
}

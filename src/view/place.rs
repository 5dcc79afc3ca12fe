//! Where a visitor was in a search when they left it, so that Back returns there.
//!
//! A browser would restore the position before there are results to scroll through. It is stored as lines: how far the page
//! and the list were scrolled, the active option, and then the filters that were unfolded.

use leptos::prelude::*;
use web_sys::Storage;

use super::{BoxState, scroll};

/// Only a search that is in the URL comes back. The history's own state belongs to routers.
fn storage(state: BoxState) -> Option<(Storage, String)> {
    let key = format!(
        "static-seek {} {}",
        state.settings().url_param.as_ref()?,
        window().location().href().ok()?
    );
    Some((window().session_storage().ok()??, key))
}

pub(super) fn save(state: BoxState) -> Option<()> {
    let (storage, key) = storage(state)?;
    let list = scroll::scroller(state).filter(|_| state.shown() > 0)?;
    let mut lines = vec![
        (window().scroll_y().ok()? as i32).to_string(),
        list.scroll_top().to_string(),
        state
            .active()
            .map(|active| active.to_string())
            .unwrap_or_default(),
    ];
    lines.extend(state.unfolded.get());
    storage.set_item(&key, &lines.join("\n")).ok()
}

pub(super) fn restore(state: BoxState) -> Option<()> {
    let (storage, key) = storage(state)?;
    let saved = storage.get_item(&key).ok()??;
    storage.remove_item(&key).ok()?;
    let mut lines = saved.split('\n');
    let in_page: i32 = lines.next()?.parse().ok()?;
    let in_list = lines.next()?.parse().ok()?;
    let active = lines.next()?.parse().ok();
    state.combobox.update(|combobox| combobox.active = active);
    state.unfolded.set(lines.map(str::to_owned).collect());
    // The filters have unfolded by the next frame.
    request_animation_frame(move || {
        window().scroll_to_with_x_and_y(0.0, in_page.into());
        if !state.is_gone()
            && let Some(list) = scroll::scroller(state)
        {
            list.set_scroll_top(in_list);
        }
    });
    Some(())
}

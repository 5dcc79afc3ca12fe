//! Where the list and the page are scrolled to.

use leptos::prelude::*;
use web_sys::{Element, Storage};

use super::BoxState;

/// A new query starts at the top; the first, wherever the visitor left it.
pub(super) fn follow(state: BoxState) {
    let mut last = None::<String>;
    Effect::new(move || {
        let Some(answer) = state
            .answer()
            .filter(|answer| Some(&answer.query) != last.as_ref())
        else {
            return;
        };
        let saved = if last.replace(answer.query.clone()).is_none() {
            untrack(|| take(state))
        } else {
            None
        };
        if let Some(list) = list(state) {
            list.set_scroll_top(0);
            // The links are in the page by the next frame.
            if let Some((in_page, in_list)) = saved {
                request_animation_frame(move || {
                    window().scroll_to_with_x_and_y(0.0, in_page.into());
                    list.set_scroll_top(in_list);
                });
            }
        }
    });
}

fn list(state: BoxState) -> Option<Element> {
    let find = |selector| state.around(".ss-box")?.query_selector(selector).ok()?;
    // On a small screen it is the panel that scrolls.
    find(".ss-panel")
        .filter(|panel| panel.scroll_height() > panel.client_height())
        .or_else(|| find(".ss-list"))
}

/// Only a search that is in the URL comes back. The history's own state belongs to routers.
fn storage(state: BoxState) -> Option<(Storage, String)> {
    let key = format!(
        "static-seek {} {}",
        state.settings().url_param.as_ref()?,
        window().location().href().ok()?
    );
    Some((window().session_storage().ok()??, key))
}

/// On Back a browser restores the position before there are results to scroll through.
pub(super) fn save(state: BoxState) -> Option<()> {
    let (storage, key) = storage(state)?;
    let list = list(state).filter(|_| state.shown() > 0)?;
    storage
        .set_item(
            &key,
            &format!("{} {}", window().scroll_y().ok()? as i32, list.scroll_top()),
        )
        .ok()
}

fn take(state: BoxState) -> Option<(i32, i32)> {
    let (storage, key) = storage(state)?;
    let saved = storage.get_item(&key).ok()??;
    storage.remove_item(&key).ok()?;
    let (in_page, in_list) = saved.split_once(' ')?;
    in_page.parse().ok().zip(in_list.parse().ok())
}

//! Keeps a late answer from taking away the row that a visitor is about to choose.

use leptos::prelude::*;
use staticseek_web::sleep;
use wasm_bindgen_futures::spawn_local;

use super::BoxState;
use super::rows::{Row, place_of};
use crate::schedule::effect;

/// Milliseconds for which a pointer has to rest before the list changes under it. People click sooner.
const REST: u32 = 1000;

/// For a pointer that moves or presses on the list. If a newer answer is on its way, that waits.
pub(super) fn hold(state: BoxState) {
    if !state.is_behind_keys() {
        return;
    }
    let moves = state.pointer_moves.get().map_or(0, |moves| moves + 1);
    state.pointer_moves.set(Some(moves));
    spawn_local(async move {
        loop {
            sleep(REST).await;
            if state.pointer_moves.try_get_untracked() != Some(Some(moves)) {
                return;
            }
            if state.inside(".ss-list:active").is_none() {
                return release(state);
            }
        }
    });
}

/// A key means that the visitor has left off pointing.
pub(super) fn release(state: BoxState) {
    if state.pointer_moves.get_untracked().is_some() {
        state.pointer_moves.set(None);
    }
}

/// When the rows change, the arrow keys stay with their page, and not with its place in the list. With other filters
/// or in another order, they start afresh.
pub(super) fn follow(state: BoxState) {
    let mut old_rows = Vec::<Row>::new();
    let mut old_list = None;
    effect(move || {
        let rows = state.rows.get();
        let asked = state.asked();
        let list = Some((asked.order(), asked.filters));
        let active = state.combobox.get_untracked().active;
        if let Some(row) = active.and_then(|active| old_rows.get(active)) {
            let place = place_of(row, &rows).filter(|_| list == old_list);
            state.combobox.update(|combobox| combobox.active = place);
        }
        (old_rows, old_list) = (rows, list);
    });
}

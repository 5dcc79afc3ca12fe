//! Work that is done later, and that ends with the reactive owner that asked for it.
//!
//! Leptos compiles an effect anew for each closure that it is given. These take theirs in a box, and are compiled once.

use leptos::prelude::*;
use staticseek_web::sleep;
use wasm_bindgen_futures::spawn_local;

/// As `Effect::new`.
pub(crate) fn effect(run: impl FnMut() + 'static) {
    fn start(run: Box<dyn FnMut()>) {
        Effect::new(run);
    }
    start(Box::new(run));
}

/// Calls `run` after so many milliseconds. From inside an effect, it is called off if the effect runs again first.
pub(crate) fn after(milliseconds: u32, run: impl FnOnce() + 'static) {
    fn start(milliseconds: u32, run: Box<dyn FnOnce()>) {
        let is_wanted = StoredValue::new(true);
        spawn_local(async move {
            if milliseconds > 0 {
                sleep(milliseconds).await;
            }
            if is_wanted.try_get_value().is_some() {
                untrack(run);
            }
        });
    }
    start(milliseconds, Box::new(run));
}

/// As [`after`], as soon as the markup has caught up with the signals.
pub(crate) fn after_render(run: impl FnOnce() + 'static) {
    after(0, run);
}

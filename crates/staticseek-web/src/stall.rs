//! Tells a dead connection from a slow one.
//!
//! A browser keeps a request in a queue while others use the link, and does not say so. So a
//! request is given up only when no request at all has received anything for a while.

use std::cell::Cell;

use wasm_bindgen::prelude::*;
use web_sys::AbortController;

pub(crate) const STALL_SECONDS: u32 = 10;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_name = setInterval)]
    fn set_interval(callback: &Closure<dyn FnMut()>, milliseconds: u32) -> JsValue;
    #[wasm_bindgen(js_name = clearInterval)]
    fn clear_interval(timer: &JsValue);
}

thread_local! {
    static ARRIVALS: Cell<u32> = const { Cell::new(0) };
}

/// To be called whenever some of a response arrives.
pub(crate) fn note_arrival() {
    ARRIVALS.set(ARRIVALS.get().wrapping_add(1));
}

/// Aborts a request if the link falls silent, until it is dropped.
pub(crate) struct Watchdog {
    timer: JsValue,
    _tick: Closure<dyn FnMut()>,
}

impl Watchdog {
    pub fn new(request: AbortController) -> Self {
        // Ticks are counted rather than the clock read, since a page may be frozen for hours.
        let (mut seen, mut silent) = (ARRIVALS.get(), 0);
        let tick = Closure::new(move || {
            silent = if seen == ARRIVALS.get() { silent + 1 } else { 0 };
            seen = ARRIVALS.get();
            if silent >= STALL_SECONDS {
                request.abort();
            }
        });
        Self { timer: set_interval(&tick, 1000), _tick: tick }
    }
}

impl Drop for Watchdog {
    fn drop(&mut self) {
        clear_interval(&self.timer);
    }
}

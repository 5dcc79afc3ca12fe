//! Takes word of each arrival of bytes, and aborts a request once nothing at all has arrived for a
//! while. That tells a dead connection from a slow one.
//!
//! A browser keeps a request in a queue while others use the link, and does not say so. So a
//! request is given up only when no request at all has received anything for a while.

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

pub(crate) use arrivals::note_arrival;

/// In the npm package, JavaScript fetches code over the same link, and keeps the one count.
#[cfg(all(feature = "language-modules", target_family = "wasm"))]
mod arrivals {
    use wasm_bindgen::prelude::*;

    // The package's build resolves this name to `js/code/download.ts`.
    #[wasm_bindgen(raw_module = "#download", js_namespace = arrivals)]
    extern "C" {
        #[wasm_bindgen(js_name = note)]
        pub fn note_arrival();
        pub fn count() -> u32;
    }
}

#[cfg(not(all(feature = "language-modules", target_family = "wasm")))]
mod arrivals {
    use std::cell::Cell;

    thread_local! {
        static ARRIVALS: Cell<u32> = const { Cell::new(0) };
    }

    /// To be called whenever some of a response arrives.
    pub fn note_arrival() {
        ARRIVALS.set(ARRIVALS.get().wrapping_add(1));
    }

    pub fn count() -> u32 {
        ARRIVALS.get()
    }
}

/// Aborts a request if the link falls silent, until it is dropped.
pub(crate) struct Watchdog {
    timer: JsValue,
    _tick: Closure<dyn FnMut()>,
}

impl Watchdog {
    pub fn new(request: AbortController) -> Self {
        // Ticks are counted rather than the clock read, since a page may be frozen for hours.
        let mut seen = arrivals::count();
        let mut silent = 0;
        let tick = Closure::new(move || {
            silent = if seen == arrivals::count() {
                silent + 1
            } else {
                0
            };
            seen = arrivals::count();
            if silent >= STALL_SECONDS {
                request.abort();
            }
        });
        Self {
            timer: set_interval(&tick, 1000),
            _tick: tick,
        }
    }
}

impl Drop for Watchdog {
    fn drop(&mut self) {
        clear_interval(&self.timer);
    }
}

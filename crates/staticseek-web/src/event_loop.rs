//! Clocks, timers, and giving the thread back. These are globals in windows, workers and Node alike.

use std::cell::Cell;

use js_sys::{Function, Promise};
use staticseek_core::host::Pending;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::MessageChannel;

/// Milliseconds of work between breaks: well within a frame, since a step can overrun it.
const SLICE_MS: f64 = 5.0;

#[wasm_bindgen]
extern "C" {
    /// Milliseconds since some moment.
    #[wasm_bindgen(js_namespace = performance)]
    pub fn now() -> f64;
    #[wasm_bindgen(js_name = setTimeout)]
    fn set_timeout(callback: &Function, milliseconds: u32) -> JsValue;
    #[wasm_bindgen(js_name = clearTimeout)]
    fn clear_timeout(timer: &JsValue);
}

thread_local! {
    static LAST_BREAK: Cell<f64> = const { Cell::new(0.0) };
}

/// Resolves a promise after a delay, or as soon as it is dropped. Waiting for a promise takes
/// memory that is freed only when that settles.
struct Timer {
    id: JsValue,
    resolve: Function,
}

impl Drop for Timer {
    fn drop(&mut self) {
        clear_timeout(&self.id);
        let _ = self.resolve.call0(&self.resolve);
    }
}

/// A promise, and the function that resolves it.
pub(crate) fn deferred() -> (Promise, Function) {
    let mut settle = None;
    let promise = Promise::new(&mut |resolve, _| settle = Some(resolve));
    (promise, settle.unwrap_throw())
}

/// Waits for a promise that only says when something is over.
pub(crate) async fn settled(promise: Promise) {
    let _ = JsFuture::from(promise).await;
}

/// Waits for `milliseconds`.
pub async fn sleep(milliseconds: u32) {
    let (elapsed, resolve) = deferred();
    let id = set_timeout(&resolve, milliseconds);
    let _timer = Timer { id, resolve };
    settled(elapsed).await;
}

/// A break for input and painting, if one is due. A message, unlike a timer, is not delayed.
pub(crate) fn pause() -> Option<Pending<'static, ()>> {
    let channel = (now() - LAST_BREAK.get() > SLICE_MS)
        .then(MessageChannel::new)?
        .ok()?;
    let (delivered, wake) = deferred();
    channel.port1().set_onmessage(Some(&wake));
    channel.port2().post_message(&JsValue::NULL).ok()?;
    Some(Box::pin(async move {
        settled(delivered).await;
        channel.port1().close();
        LAST_BREAK.set(now());
    }))
}

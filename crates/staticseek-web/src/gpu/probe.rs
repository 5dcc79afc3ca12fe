//! Asks what adapter there is. wgpu is left alone until the answer is known, because it assumes
//! a browser that has all of today's WebGPU.

use js_sys::{Array, Promise, Reflect};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;

use crate::event_loop::{Timer, deferred};

/// How long to wait for the GPU before the CPU answers.
const PATIENCE_MS: u32 = 20_000;

#[derive(Clone, Copy)]
pub(crate) enum Adapter {
    Hardware,
    Software,
}

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(catch, js_namespace = ["navigator", "gpu"], js_name = requestAdapter)]
    fn request_adapter() -> Result<Promise, JsValue>;
}

pub(crate) async fn probe() -> Option<Adapter> {
    if cfg!(not(any(feature = "gpu", feature = "gpu-module"))) {
        return None;
    }
    let adapter = adapter().await?;
    let info = Reflect::get(&adapter, &"info".into()).ok()?;
    let fallback = |object: &JsValue| {
        Reflect::get(object, &"isFallbackAdapter".into())
            .ok()
            .map(|flag| flag.is_truthy())
    };
    Some(if fallback(&info)? || fallback(&adapter)? {
        Adapter::Software
    } else {
        Adapter::Hardware
    })
}

pub(super) async fn adapter() -> Option<JsValue> {
    patiently(&request_adapter().ok()?).await
}

/// The value of a promise, if it comes in time and is truthy.
pub(super) async fn patiently(promise: &Promise) -> Option<JsValue> {
    let (timeout, expire) = deferred();
    let _timer = Timer::new(&expire, PATIENCE_MS);
    JsFuture::from(Promise::race(&Array::of2(promise, &timeout)))
        .await
        .ok()
        .filter(JsValue::is_truthy)
}

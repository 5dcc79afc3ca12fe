//! Asks what adapter there is. wgpu is left alone until the answer is known, because it assumes
//! a browser that has all of today's WebGPU.

use std::pin::pin;

use futures_util::future::{Either, select};
use js_sys::{Promise, Reflect};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;

use crate::event_loop::sleep;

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
    let adapter = patiently(JsFuture::from(request_adapter().ok()?)).await?;
    adapter.ok().filter(JsValue::is_truthy)
}

/// What `work` gives, if it ends in time.
pub(super) async fn patiently<T>(work: impl Future<Output = T>) -> Option<T> {
    match select(pin!(work), pin!(sleep(PATIENCE_MS))).await {
        Either::Left((output, _)) => Some(output),
        Either::Right(_) => None,
    }
}

//! Asks what adapter there is. wgpu is left alone until the answer is known, because it assumes
//! a browser that has all of today's WebGPU.

use std::pin::pin;

use futures_util::future::{Either, select};
use js_sys::{Promise, Reflect};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;

use crate::CpuReason;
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

pub(crate) async fn probe() -> Result<Adapter, CpuReason> {
    if cfg!(not(any(feature = "gpu", feature = "gpu-module"))) {
        return Err(CpuReason::NotBuilt);
    }
    let adapter = adapter().await?;
    let get = |object: &JsValue, name: &str| {
        Reflect::get(object, &name.into()).map_err(|_| CpuReason::NoWebGpu)
    };
    let is_fallback = |object| get(object, "isFallbackAdapter").map(|flag| flag.is_truthy());
    let info = get(&adapter, "info")?;
    Ok(if is_fallback(&info)? || is_fallback(&adapter)? {
        Adapter::Software
    } else {
        Adapter::Hardware
    })
}

pub(super) async fn adapter() -> Result<JsValue, CpuReason> {
    let request = request_adapter().map_err(|_| {
        match Reflect::get(&js_sys::global(), &"isSecureContext".into()) {
            Ok(is_secure) if is_secure == false => CpuReason::Insecure,
            _ => CpuReason::NoWebGpu,
        }
    })?;
    match patiently(JsFuture::from(request)).await {
        Some(Ok(adapter)) if adapter.is_truthy() => Ok(adapter),
        _ => Err(CpuReason::NoAdapter),
    }
}

/// What `work` gives, if it ends in time.
pub(super) async fn patiently<T>(work: impl Future<Output = T>) -> Option<T> {
    match select(pin!(work), pin!(sleep(PATIENCE_MS))).await {
        Either::Left((output, _)) => Some(output),
        Either::Right(_) => None,
    }
}

//! Keeps wgpu from naming limits.
//!
//! Its request for a device lists every limit that it knows, and a browser refuses a request that
//! names one newer than itself. The shader needs only the defaults, and wgpu has no way to say
//! that, nor to be given an adapter. So it is lent one whose `requestDevice` ignores its argument.

use js_sys::{Function, Object, Promise, Reflect};
use wasm_bindgen::prelude::*;

use super::probe::adapter;

fn get<T: JsCast>(object: &JsValue, name: &str) -> Option<T> {
    Reflect::get(object, &name.into())
        .ok()
        .map(JsCast::unchecked_into)
}

/// Calls `ask`, which has to call `navigator.gpu.requestAdapter` before it returns. No other script
/// can run meanwhile, so none sees the loan.
pub(super) async fn with_default_limits<T>(ask: impl FnOnce() -> T) -> Option<T> {
    let adapter = adapter().await?;
    let request_device =
        get::<Function>(&adapter, "requestDevice")?.bind1(&adapter, &Object::new());
    Reflect::set(&adapter, &"requestDevice".into(), &request_device).ok()?;

    let gpu: Object = get(&get::<JsValue>(&js_sys::global(), "navigator")?, "gpu")?;
    let name: JsValue = "requestAdapter".into();
    let own = Object::has_own(&gpu, &name)
        .then(|| Reflect::get(&gpu, &name).ok())
        .flatten();
    let lend = Closure::<dyn Fn() -> Promise>::new(move || Promise::resolve(&adapter));
    Reflect::set(&gpu, &name, lend.as_ref()).ok()?;
    let asked = ask();
    let restored = match own {
        Some(own) => Reflect::set(&gpu, &name, &own),
        None => Reflect::delete_property(&gpu, &name),
    };
    restored.ok().map(|_| asked)
}

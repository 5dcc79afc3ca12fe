//! Opens a scanner on the browser's adapter, with the wgpu that is linked into this module.

use js_sys::{Function, Object, Promise, Reflect};
use staticseek_gpu::Scanner;
use wasm_bindgen::prelude::*;

use super::probe::adapter;

/// A scanner for a text of so many symbols. `None` if the browser gives no device.
pub async fn open_scanner(symbols: usize) -> Option<Scanner> {
    let instance = wgpu::Instance::new(wgpu::InstanceDescriptor::new_without_display_handle());
    let options = wgpu::RequestAdapterOptions::default();
    let adapter = with_default_limits(|| instance.request_adapter(&options)).await?;
    Scanner::open(&adapter.await.ok()?, symbols).await
}

fn get<T: JsCast>(object: &JsValue, name: &str) -> Option<T> {
    Reflect::get(object, &name.into())
        .ok()
        .map(JsCast::unchecked_into)
}

/// Keeps wgpu from naming limits.
///
/// Its request for a device lists every limit that it knows, and a browser refuses a request that
/// names one newer than itself. The shader needs only the defaults, and wgpu has no way to say
/// that, nor to be given an adapter. So it is lent one whose `requestDevice` ignores its argument.
///
/// Calls `ask`, which has to call `navigator.gpu.requestAdapter` before it returns. No other script
/// can run meanwhile, so none sees the loan.
async fn with_default_limits<T>(ask: impl FnOnce() -> T) -> Option<T> {
    let adapter = adapter().await.ok()?;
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

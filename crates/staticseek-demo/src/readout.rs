//! The line that says how far a search has come, and which back end answered.

use js_sys::{Function, Promise, Reflect};
use leptos::prelude::*;
use leptos::wasm_bindgen::{JsCast, JsValue};
use leptos_staticseek::{Backend, Search, SearchState};
use wasm_bindgen_futures::JsFuture;

/// `obstacle` is what keeps WebGPU from working here, if the visitor has chosen it.
pub fn readout(search: Search, obstacle: Option<&str>) -> String {
    match (search.state().get(), search.answer().get()) {
        (SearchState::Idle, _) => "Nothing has been fetched yet.".to_owned(),
        (SearchState::Loading { progress }, _) => {
            format!(
                "Fetching the index: {:.0}%",
                progress.unwrap_or(0.0) * 100.0
            )
        }
        (SearchState::Error(_), _) => "The search failed.".to_owned(),
        (SearchState::Ready, None) => "Ready.".to_owned(),
        (SearchState::Ready, Some(answer)) => {
            let backend = answer.backend.name().to_uppercase();
            let answered = format!("Answered in {:.1} ms on the {backend}", answer.milliseconds);
            match obstacle.filter(|_| answer.backend == Backend::Cpu) {
                Some(obstacle) => format!("{answered}, since {obstacle}."),
                None => format!("{answered}."),
            }
        }
    }
}

/// Why WebGPU cannot search here. `None` if it can.
pub async fn gpu_obstacle() -> Option<&'static str> {
    let gpu = Reflect::get(&window(), &"navigator".into())
        .and_then(|navigator| Reflect::get(&navigator, &"gpu".into()));
    let gpu = gpu.unwrap_or_default();
    if option_env!("STATICSEEK_DEMO_TYPE") == Some("hybrid") {
        Some("only a linear index is scanned on the GPU")
    } else if !window().is_secure_context() {
        Some("WebGPU needs HTTPS or localhost")
    } else if !gpu.is_object() {
        Some("this browser has no WebGPU")
    } else if !request_adapter(&gpu)
        .await
        .is_ok_and(|adapter| adapter.is_object())
    {
        Some("this browser offers no WebGPU adapter")
    } else {
        None
    }
}

async fn request_adapter(gpu: &JsValue) -> Result<JsValue, JsValue> {
    let request: Function = Reflect::get(gpu, &"requestAdapter".into())?.dyn_into()?;
    JsFuture::from(Promise::resolve(&request.call0(gpu)?)).await
}

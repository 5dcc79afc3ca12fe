//! What the element's JavaScript offers.

use wasm_bindgen::prelude::*;

#[wasm_bindgen]
extern "C" {
    /// The element's side, in `js/element/host.ts`.
    #[derive(Clone)]
    pub type Host;
    #[wasm_bindgen(method)]
    pub fn attribute(this: &Host, name: &str) -> Option<String>;
    /// Names and texts, in turn.
    #[wasm_bindgen(method)]
    pub fn strings(this: &Host) -> Vec<String>;
    #[wasm_bindgen(method)]
    pub fn indexes(this: &Host) -> Vec<Index>;
    #[wasm_bindgen(method, js_name = hasSlot)]
    pub fn has_slot(this: &Host, name: &str) -> bool;
    #[wasm_bindgen(method)]
    pub fn warn(this: &Host, message: &str);
    #[wasm_bindgen(method)]
    pub fn changed(this: &Host, state: &str, progress: Option<f32>, message: Option<String>);
    /// A search has failed, perhaps because the index is newer than this code.
    #[wasm_bindgen(method)]
    pub fn failed(this: &Host, is_newer: bool);
    #[wasm_bindgen(method)]
    pub fn answered(
        this: &Host,
        query: &str,
        json: &str,
        backend: &str,
        cpu_reason: Option<&str>,
        milliseconds: f64,
    );
    /// Gives a search as the events have it. `filters` are names and values, in turn.
    #[wasm_bindgen(method)]
    pub fn search(
        this: &Host,
        query: &str,
        total: usize,
        related: usize,
        corrected: Option<String>,
        filters: Vec<String>,
    ) -> JsValue;
    #[wasm_bindgen(method)]
    pub fn settled(this: &Host, search: JsValue);
    /// Returns whether to follow the link.
    #[wasm_bindgen(method)]
    pub fn selected(
        this: &Host,
        json: &str,
        href: Option<String>,
        is_file: bool,
        position: usize,
        search: JsValue,
    ) -> bool;
    #[wasm_bindgen(method, js_name = hasTemplate)]
    pub fn has_template(this: &Host) -> bool;
    /// `notes` are the date and the price. A title, a heading or a snippet is its pieces, plain and marked in turn.
    #[wasm_bindgen(method)]
    pub fn fill(
        this: &Host,
        json: &str,
        href: Option<String>,
        notes: Vec<String>,
        title: Vec<String>,
        heading: Vec<String>,
        snippet: Vec<String>,
    ) -> JsValue;

    /// An entry of the `indexes` attribute, checked and filled in.
    pub type Index;
    #[wasm_bindgen(method, getter)]
    pub fn url(this: &Index) -> String;
    #[wasm_bindgen(method, getter)]
    pub fn label(this: &Index) -> String;
    #[wasm_bindgen(method, getter)]
    pub fn weight(this: &Index) -> f64;
}

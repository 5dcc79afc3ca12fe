//! Builds an index, or opens one that is at hand.

use js_sys::Array;
use staticseek_core::{Document, EntryPoint, IndexOptions};
use staticseek_web::{Client, Group};
use wasm_bindgen::prelude::*;

use crate::{Searcher, thrown};

#[wasm_bindgen]
extern "C" {
    /// Options for an index, checked and filled in.
    pub type BuildRequest;
    #[wasm_bindgen(method, getter, js_name = "type")]
    fn index_type(this: &BuildRequest) -> String;
    #[wasm_bindgen(method, getter)]
    fn key_fields(this: &BuildRequest) -> Vec<String>;
    #[wasm_bindgen(method, getter)]
    fn search_targets(this: &BuildRequest) -> Vec<String>;
    #[wasm_bindgen(method, getter)]
    fn filter_fields(this: &BuildRequest) -> Option<Vec<String>>;
    #[wasm_bindgen(method, getter)]
    fn date_field(this: &BuildRequest) -> Option<String>;
    #[wasm_bindgen(method, getter)]
    fn sort_fields(this: &BuildRequest) -> Vec<String>;
    #[wasm_bindgen(method, getter)]
    fn distance(this: &BuildRequest) -> Option<u8>;
    #[wasm_bindgen(method, getter)]
    fn weighted_fields(this: &BuildRequest) -> Vec<String>;
    #[wasm_bindgen(method, getter)]
    fn weights(this: &BuildRequest) -> Vec<f64>;
    #[wasm_bindgen(method, getter)]
    fn languages(this: &BuildRequest) -> Vec<String>;
    #[wasm_bindgen(method, getter)]
    fn synonyms(this: &BuildRequest) -> Vec<Array>;

    #[wasm_bindgen(js_namespace = console)]
    fn warn(message: &str);
}

/// Builds an index from a JSON array of documents, and returns it as one JSON file.
#[wasm_bindgen]
pub fn build(documents: &str, request: &BuildRequest) -> Result<String, JsValue> {
    let mut options = IndexOptions::default();
    options.index_type = request.index_type().parse().map_err(thrown)?;
    options.key_fields = request.key_fields();
    options.search_targets = request.search_targets();
    options.filter_fields = request.filter_fields();
    options.date_field = request.date_field();
    options.sort_fields = request.sort_fields();
    options.distance = request.distance();
    options.weights = request
        .weighted_fields()
        .into_iter()
        .zip(request.weights())
        .collect();
    options.languages = request.languages();
    options.synonyms = request
        .synonyms()
        .iter()
        .map(|list| {
            list.iter()
                .filter_map(|phrase| phrase.as_string())
                .collect()
        })
        .collect();
    options.lenient = true;
    let files = staticseek_core::build(
        &Document::list_from_json(documents).map_err(thrown)?,
        &options,
    )
    .map_err(thrown)?;
    for warning in files.warnings() {
        warn(&format!(
            "staticseek: document {}: {}",
            warning.document, warning.message
        ));
    }
    Ok(files.to_json())
}

#[wasm_bindgen]
impl Searcher {
    /// For an index that is one JSON file.
    #[wasm_bindgen(js_name = fromJson)]
    pub fn from_json(json: &str) -> Result<Self, JsValue> {
        let client = Client::from_entry_point(EntryPoint::parse(json.as_bytes()).map_err(thrown)?);
        Ok(Self(Group::from(client).into()))
    }
}

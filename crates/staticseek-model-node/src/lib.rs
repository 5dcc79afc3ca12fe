//! `staticseek-model` for Node, which `js/meaning/worker.ts` runs on each core.

use std::fmt::Display;

use wasm_bindgen::prelude::*;

/// With all its causes.
fn thrown(error: impl Display) -> JsError {
    JsError::new(&format!("{error:#}"))
}

/// As [`staticseek_model::Model`].
#[wasm_bindgen]
pub struct Model(staticseek_model::Model);

#[wasm_bindgen]
impl Model {
    /// As [`staticseek_model::Model::load`].
    #[wasm_bindgen(constructor)]
    pub fn new(onnx: Vec<u8>, tokenizer: &str) -> Result<Self, JsError> {
        console_error_panic_hook::set_once();
        let model = staticseek_model::Model::load(onnx, tokenizer);
        model.map(Self).map_err(thrown)
    }

    /// As [`staticseek_model::Model::words`].
    pub fn words(&self) -> Vec<String> {
        self.0.words()
    }

    /// As [`staticseek_model::THESAURUS`].
    pub fn thesaurus(&self) -> String {
        staticseek_model::THESAURUS.to_owned()
    }

    /// The vectors of one batch of texts, end to end.
    pub fn embed(&self, batch: Vec<String>) -> Result<Vec<f32>, JsError> {
        Ok(self.0.embed(&batch, batch.len()).map_err(thrown)?.concat())
    }
}

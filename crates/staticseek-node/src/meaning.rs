//! Gives the command a network and a runtime for `--meaning`. Both are in `js/meaning/index.ts`.

use std::io;

use staticseek_cli::{Embedder, ModelHost};
use wasm_bindgen::prelude::*;

use crate::thrown::io;

#[wasm_bindgen]
extern "C" {
    pub(crate) type Package;
    #[wasm_bindgen(catch, js_namespace = staticseekSystem, js_name = modelHost)]
    pub(crate) fn package() -> Result<Package, js_sys::Error>;
    #[wasm_bindgen(method, catch)]
    fn download(
        this: &Package,
        url: &str,
        most_bytes: usize,
        patience_seconds: u32,
    ) -> Result<Vec<u8>, js_sys::Error>;
    #[wasm_bindgen(method, catch)]
    fn load(this: &Package, onnx: Vec<u8>, tokenizer: &str) -> Result<Threads, js_sys::Error>;

    type Threads;
    #[wasm_bindgen(method, catch)]
    fn words(this: &Threads) -> Result<Vec<String>, js_sys::Error>;
    #[wasm_bindgen(method, catch)]
    fn thesaurus(this: &Threads) -> Result<String, js_sys::Error>;
    #[wasm_bindgen(method, catch)]
    fn embed(this: &Threads, texts: Vec<String>, batch: usize) -> Result<Vec<f32>, js_sys::Error>;
    #[wasm_bindgen(method, getter)]
    fn cores(this: &Threads) -> usize;
    #[wasm_bindgen(method)]
    fn close(this: &Threads);
}

pub(crate) struct Host(pub Package);

impl ModelHost for Host {
    fn download(&self, url: &str, most_bytes: usize, patience_seconds: u32) -> io::Result<Vec<u8>> {
        io(self.0.download(url, most_bytes, patience_seconds))
    }

    fn load(&self, onnx: Vec<u8>, tokenizer: &str) -> io::Result<Box<dyn Embedder>> {
        Ok(Box::new(Loaded(io(self.0.load(onnx, tokenizer))?)))
    }
}

struct Loaded(Threads);

impl Embedder for Loaded {
    fn words(&self) -> io::Result<Vec<String>> {
        io(self.0.words())
    }

    fn thesaurus(&self) -> io::Result<String> {
        io(self.0.thesaurus())
    }

    fn embed(&self, texts: &[String], batch: usize) -> io::Result<Vec<Vec<f32>>> {
        let values = io(self.0.embed(texts.to_vec(), batch))?;
        let dimensions = values.len().checked_div(texts.len()).unwrap_or(0).max(1);
        Ok(values.chunks(dimensions).map(<[f32]>::to_vec).collect())
    }

    fn cores(&self) -> usize {
        self.0.cores()
    }
}

impl Drop for Loaded {
    fn drop(&mut self) {
        self.0.close();
    }
}

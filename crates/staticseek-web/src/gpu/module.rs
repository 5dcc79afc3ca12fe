//! Stands in for `device` in the npm package, where that is in another wasm module: a visitor
//! whose GPU is not used never downloads wgpu.

use js_sys::{Promise, Uint32Array};
use wasm_bindgen::prelude::*;

use super::probe::patiently;

// The package's build resolves this name to `js/gpu/open.ts`.
#[wasm_bindgen(raw_module = "#gpu")]
extern "C" {
    #[wasm_bindgen(catch, js_name = openDevice)]
    fn open_device() -> Result<Promise, JsValue>;

    type Remote;
    #[wasm_bindgen(method)]
    fn add_chunk(this: &Remote, size: usize, tiles: usize);
    #[wasm_bindgen(method)]
    fn fill_chunk(this: &Remote, offset: usize, bytes: &[u8]);
    #[wasm_bindgen(method)]
    fn catch_up(this: &Remote) -> Promise;
    #[wasm_bindgen(method)]
    fn scan(this: &Remote, bytes: &[u8], packs: usize, terms: usize, row_words: usize) -> Promise;
    #[wasm_bindgen(method)]
    fn free(this: &Remote);
}

pub(super) struct Device(Remote);

impl Device {
    pub async fn open() -> Option<Self> {
        Some(Self(
            patiently(&open_device().ok()?).await?.unchecked_into(),
        ))
    }

    pub fn add_chunk(&mut self, size: usize, tiles: usize) {
        self.0.add_chunk(size, tiles);
    }

    pub fn fill_chunk(&self, offset: usize, bytes: &[u8]) {
        // Each piece is copied into the other module's memory, which never shrinks.
        const PIECE: usize = 1 << 18;
        (offset..)
            .step_by(PIECE)
            .zip(bytes.chunks(PIECE))
            .for_each(|(at, piece)| self.0.fill_chunk(at, piece));
    }

    pub async fn catch_up(&self) -> bool {
        patiently(&self.0.catch_up()).await.is_some()
    }

    pub async fn scan(
        &self,
        bytes: &[u8],
        packs: usize,
        terms: usize,
        row_words: usize,
    ) -> Option<Vec<u32>> {
        Some(
            patiently(&self.0.scan(bytes, packs, terms, row_words))
                .await?
                .unchecked_into::<Uint32Array>()
                .to_vec(),
        )
    }
}

impl Drop for Device {
    fn drop(&mut self) {
        self.0.free();
    }
}

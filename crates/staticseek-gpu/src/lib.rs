//! Exports the device of `staticseek-web`, which `gpu/module.rs` there calls from another module.
#![cfg(target_family = "wasm")]
#![expect(missing_docs, reason = "each is documented where it is defined")]

use wasm_bindgen::prelude::*;

#[wasm_bindgen]
pub struct Device(staticseek_web::Device);

#[wasm_bindgen]
impl Device {
    pub async fn open() -> Option<Device> {
        staticseek_web::Device::open().await.map(Self)
    }

    pub fn add_chunk(&mut self, size: usize, tiles: usize) {
        self.0.add_chunk(size, tiles);
    }

    pub fn fill_chunk(&self, offset: usize, bytes: &[u8]) {
        self.0.fill_chunk(offset, bytes);
    }

    pub async fn catch_up(&self) -> bool {
        self.0.catch_up().await
    }

    pub async fn scan(
        &self,
        bytes: Vec<u8>,
        packs: usize,
        terms: usize,
        row_words: usize,
    ) -> Option<Vec<u32>> {
        self.0.scan(&bytes, packs, terms, row_words).await
    }
}

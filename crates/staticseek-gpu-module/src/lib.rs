//! Exports the scanner of `staticseek-gpu`, which `gpu/module.rs` in `staticseek-web` calls from
//! another module.
#![cfg(target_family = "wasm")]
#![expect(missing_docs, reason = "each is documented where it is defined")]

use js_sys::{Uint16Array, Uint32Array};
use staticseek_core::host::{Marks, Planes, ScanTerm};
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
pub struct Scanner(staticseek_gpu::Scanner);

#[wasm_bindgen]
impl Scanner {
    pub async fn open(symbols: usize) -> Option<Scanner> {
        staticseek_web::open_scanner(symbols).await.map(Self)
    }

    pub fn write(&self, start: usize, low: &[u8], high: &[u8]) {
        self.0.write(start, Planes { low, high });
    }

    pub async fn catch_up(&self) -> bool {
        self.0.catch_up().await
    }

    /// Each term is its two distances, and then its symbols.
    pub async fn scan(&self, terms: Vec<Uint16Array>) -> Option<Vec<JsValue>> {
        let term = |numbers: &Uint16Array| ScanTerm {
            distance: numbers.get_index(0) as u8,
            wider: numbers.get_index(1) as u8,
            symbols: numbers.to_vec().split_off(2),
        };
        let answer = self.0.scan(&Vec::from_iter(terms.iter().map(term))).await?;
        let array = |marks: &Marks| marks.as_deref().map(Uint32Array::from).into();
        Some(answer.iter().map(array).collect())
    }
}

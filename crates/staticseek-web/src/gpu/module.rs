//! Stands in for the scanner in the npm package, where that is in another wasm module: a visitor
//! whose GPU is not used never downloads wgpu. `staticseek-gpu-module` is the other side.

use js_sys::{Array, Uint16Array, Uint32Array};
use staticseek_core::host::{Marks, Planes, ScanTerm};
use wasm_bindgen::prelude::*;

// The package's build resolves this name to `js/gpu/open.ts`.
#[wasm_bindgen(raw_module = "#gpu")]
extern "C" {
    #[wasm_bindgen(catch, js_name = openScanner)]
    async fn open_remote(symbols: usize) -> Result<JsValue, JsValue>;

    type Remote;
    #[wasm_bindgen(method)]
    fn write(this: &Remote, start: usize, low: &[u8], high: &[u8]);
    #[wasm_bindgen(method, catch)]
    async fn catch_up(this: &Remote) -> Result<JsValue, JsValue>;
    #[wasm_bindgen(method, catch)]
    async fn scan(this: &Remote, terms: Vec<Uint16Array>) -> Result<JsValue, JsValue>;
    #[wasm_bindgen(method)]
    fn free(this: &Remote);
}

pub(super) struct Scanner(Remote);

pub(super) async fn open_scanner(symbols: usize) -> Option<Scanner> {
    let remote = open_remote(symbols).await.ok().filter(JsValue::is_truthy)?;
    Some(Scanner(remote.unchecked_into()))
}

impl Scanner {
    pub fn write(&self, start: usize, piece: Planes) {
        self.0.write(start, piece.low, piece.high);
    }

    pub async fn catch_up(&self) -> bool {
        self.0.catch_up().await.is_ok_and(|done| done.is_truthy())
    }

    pub async fn scan(&self, terms: &[ScanTerm]) -> Option<Vec<Marks>> {
        let numbers = |term: &ScanTerm| {
            let numbers = [
                &[term.distance.into(), term.wider.into()],
                &term.symbols[..],
            ]
            .concat();
            Uint16Array::from(&numbers[..])
        };
        let answer = self.0.scan(terms.iter().map(numbers).collect()).await;
        let answer: Array = answer.ok()?.dyn_into().ok()?;
        let marks = |term| answer.get(term).dyn_ref().map(Uint32Array::to_vec);
        Some((0..answer.length()).map(marks).collect())
    }
}

impl Drop for Scanner {
    fn drop(&mut self) {
        self.0.free();
    }
}

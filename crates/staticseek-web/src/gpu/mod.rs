//! Takes a linear index, and gives a GPU that holds its text. `staticseek-gpu` does the scan: this
//! gets it a browser's adapter, shares the thread, and gives up on a device that does not answer.

#[cfg(not(any(feature = "gpu-module", all(feature = "gpu", target_family = "wasm"))))]
mod absent;
#[cfg(all(feature = "gpu", target_family = "wasm"))]
pub mod linked;
#[cfg(feature = "gpu-module")]
mod module;
mod probe;

use std::rc::Weak;

#[cfg(not(any(feature = "gpu-module", all(feature = "gpu", target_family = "wasm"))))]
use absent::{Scanner, open_scanner};
#[cfg(feature = "gpu-module")]
use module::{Scanner, open_scanner};
use probe::patiently;
pub(crate) use probe::{Adapter, probe};
use staticseek_core::Index;
use staticseek_core::host::{Marks, ScanTerm};
#[cfg(all(not(feature = "gpu-module"), feature = "gpu", target_family = "wasm"))]
use {linked::open_scanner, staticseek_gpu::Scanner};

use crate::event_loop::pause;

/// A device that holds the text of one index.
pub(crate) struct Gpu(Scanner);

impl Gpu {
    /// A browser can take many seconds over a device, and the index may be dropped meanwhile.
    pub async fn start(index: &Weak<Index<'_>>) -> Option<Self> {
        let symbols = index.upgrade()?.planes()?.low.len();
        let scanner = patiently(open_scanner(symbols)).await??;
        for (start, piece) in index.upgrade()?.planes()?.pieces() {
            if let Some(pause) = pause() {
                pause.await;
            }
            scanner.write(start, piece);
        }
        // The shader is compiled and the text arrives in the background. Waiting here keeps that
        // out of a visitor's first search.
        let answers = patiently(scanner.catch_up()).await?;
        answers.then_some(Self(scanner))
    }

    /// See `Runtime::scan`. `None` if the device is lost or the work was refused.
    pub async fn scan(&self, terms: &[ScanTerm]) -> Option<Vec<Marks>> {
        patiently(self.0.scan(terms)).await?
    }
}

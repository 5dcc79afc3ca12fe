//! Takes terms, and gives the tiles of a linear index in which they may match. A compute shader
//! does the scan.
//!
//! The text is uploaded once. A query is one submission and one read-back, of two bits for each
//! tile and term; the CPU then measures the matches in the marked tiles.

#[cfg(not(any(feature = "gpu-module", all(feature = "gpu", target_family = "wasm"))))]
mod absent;
#[cfg(all(feature = "gpu", target_family = "wasm"))]
pub mod device;
mod layout;
#[cfg(all(feature = "gpu", target_family = "wasm"))]
mod limits;
#[cfg(feature = "gpu-module")]
mod module;
mod probe;

use std::rc::Weak;

#[cfg(not(any(feature = "gpu-module", all(feature = "gpu", target_family = "wasm"))))]
use absent::Device;
#[cfg(all(not(feature = "gpu-module"), feature = "gpu", target_family = "wasm"))]
use device::Device;
#[cfg(feature = "gpu-module")]
use module::Device;
pub(crate) use probe::{Adapter, probe};
use staticseek_core::Index;
use staticseek_core::host::{Planes, ScanTerm, TILE};

use crate::event_loop::pause;

/// Tiles in a buffer and a dispatch: four million symbols, far within WebGPU's default limits,
/// and quick enough to upload between two frames.
const CHUNK_TILES: usize = 1 << 15;

/// A device that holds the text of one index.
pub(crate) struct Gpu {
    device: Device,
    /// Words in a term's row of the output.
    row_words: usize,
}

impl Gpu {
    /// A browser can take many seconds over a device, and the index may be dropped meanwhile.
    pub async fn start(index: &Weak<Index<'_>>) -> Option<Self> {
        let device = Device::open().await?;
        let gpu = Self::upload(device, index.upgrade()?.planes()?).await;
        // The shader is compiled and the text arrives in the background. Waiting here keeps that
        // out of a visitor's first search.
        gpu.device.catch_up().await.then_some(gpu)
    }

    async fn upload(mut device: Device, planes: Planes<'_>) -> Self {
        let tiles = planes.low.len().div_ceil(TILE);
        for first in (0..tiles).step_by(CHUNK_TILES) {
            let tiles = first..tiles.min(first + CHUNK_TILES);
            let layout::Chunk {
                size,
                header,
                planes,
            } = layout::chunk(planes, &tiles);
            device.add_chunk(size, tiles.len());
            for (offset, bytes) in [(0, &header[..]), planes[0], planes[1]] {
                if let Some(pause) = pause() {
                    pause.await;
                }
                device.fill_chunk(offset, bytes);
            }
        }
        Self {
            device,
            row_words: tiles.div_ceil(16),
        }
    }

    /// See `Runtime::scan`. `None` if the device is lost or the work was refused.
    pub async fn scan(&self, terms: &[ScanTerm]) -> Option<Vec<Vec<u32>>> {
        let packs = layout::packs(terms, self.row_words);
        let rows = self
            .device
            .scan(&packs.concat(), packs.len(), terms.len(), self.row_words)
            .await?;
        Some(rows.chunks(self.row_words).map(<[u32]>::to_vec).collect())
    }
}

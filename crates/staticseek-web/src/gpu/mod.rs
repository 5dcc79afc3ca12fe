//! Scans a linear index with a compute shader.
//!
//! The text is uploaded once. A query is one submission and one read-back, of two bits for each
//! tile and term; the CPU then measures the matches in the marked tiles.

mod layout;
mod probe;

pub(crate) use probe::{Adapter, probe};
use staticseek_core::Index;
use staticseek_core::host::{ScanTerm, TILE};
use wgpu::BufferUsages;

use crate::event_loop::{deferred, pause};

/// Tiles in a buffer and a dispatch: four million symbols, far within WebGPU's default limits,
/// and quick enough to upload between two frames.
const CHUNK_TILES: usize = 1 << 15;
const WORKGROUP: usize = 64;

/// A buffer that is freed when dropped, rather than when JavaScript gets round to it.
struct Buffer(wgpu::Buffer);

impl Drop for Buffer {
    fn drop(&mut self) {
        self.0.destroy();
    }
}

pub(crate) struct Gpu {
    device: wgpu::Device,
    queue: wgpu::Queue,
    pipeline: wgpu::ComputePipeline,
    /// Each with its number of tiles.
    chunks: Vec<(Buffer, usize)>,
}

impl Gpu {
    pub async fn start(index: &Index<'_>) -> Option<Self> {
        let planes = index.planes()?;
        let instance = wgpu::Instance::new(wgpu::InstanceDescriptor::new_without_display_handle());
        let adapter = instance.request_adapter(&wgpu::RequestAdapterOptions::default()).await.ok()?;
        let (device, queue) = adapter.request_device(&wgpu::DeviceDescriptor::default()).await.ok()?;
        let module = device.create_shader_module(wgpu::include_wgsl!("scan.wgsl"));
        let pipeline = device.create_compute_pipeline(&wgpu::ComputePipelineDescriptor {
            label: None,
            layout: None,
            module: &module,
            entry_point: Some("scan"),
            compilation_options: wgpu::PipelineCompilationOptions::default(),
            cache: None,
        });
        let mut gpu = Self { device, queue, pipeline, chunks: Vec::new() };

        let tiles = planes.low.len().div_ceil(TILE);
        for first in (0..tiles).step_by(CHUNK_TILES) {
            let tiles = first..tiles.min(first + CHUNK_TILES);
            let (size, header, planes) = layout::chunk(planes, &tiles);
            let buffer = gpu.buffer(size, BufferUsages::STORAGE | BufferUsages::COPY_DST);
            for (offset, bytes) in [(0, &header[..]), planes[0], planes[1]] {
                if let Some(pause) = pause() {
                    pause.await;
                }
                gpu.write(&buffer, offset, bytes);
            }
            gpu.chunks.push((buffer, tiles.len()));
        }
        // The shader is compiled and the text arrives in the background. Waiting here keeps that
        // out of a visitor's first search.
        read(&gpu.buffer(4, BufferUsages::MAP_READ | BufferUsages::COPY_DST)).await.map(|_| gpu)
    }

    fn buffer(&self, size: usize, usage: BufferUsages) -> Buffer {
        Buffer(self.device.create_buffer(&wgpu::BufferDescriptor {
            label: None,
            size: size as u64,
            usage,
            mapped_at_creation: false,
        }))
    }

    /// WebGPU writes whole words.
    fn write(&self, buffer: &Buffer, offset: usize, bytes: &[u8]) {
        let (words, rest) = bytes.split_at(bytes.len() & !3);
        let mut last = [0; 4];
        last[..rest.len()].copy_from_slice(rest);
        for (offset, bytes) in [(offset, words), (offset + words.len(), &last[..rest.len().next_multiple_of(4)])] {
            if !bytes.is_empty() {
                self.queue.write_buffer(&buffer.0, offset as u64, bytes);
            }
        }
    }

    /// See `Runtime::scan`. `None` if the device is lost or the work was refused.
    pub async fn scan(&self, terms: &[ScanTerm]) -> Option<Vec<Vec<u32>>> {
        let row_words = self.chunks.iter().map(|(_, tiles)| tiles).sum::<usize>().div_ceil(16);
        let (term_bytes, size) = (layout::terms(terms, row_words), 4 * (1 + terms.len() * row_words));
        let term_buffer = self.buffer(term_bytes.len(), BufferUsages::STORAGE | BufferUsages::COPY_DST);
        let found = self.buffer(size, BufferUsages::STORAGE | BufferUsages::COPY_SRC);
        let readable = self.buffer(size, BufferUsages::MAP_READ | BufferUsages::COPY_DST);
        self.write(&term_buffer, 0, &term_bytes);

        let mut encoder = self.device.create_command_encoder(&wgpu::CommandEncoderDescriptor::default());
        let mut pass = encoder.begin_compute_pass(&wgpu::ComputePassDescriptor::default());
        pass.set_pipeline(&self.pipeline);
        let layout = self.pipeline.get_bind_group_layout(0);
        for (chunk, tiles) in &self.chunks {
            let entries = [(0, chunk), (1, &term_buffer), (2, &found)]
                .map(|(binding, buffer)| wgpu::BindGroupEntry { binding, resource: buffer.0.as_entire_binding() });
            let group = self.device.create_bind_group(&wgpu::BindGroupDescriptor {
                label: None,
                layout: &layout,
                entries: &entries,
            });
            pass.set_bind_group(0, &group, &[]);
            pass.dispatch_workgroups(tiles.div_ceil(WORKGROUP) as u32, terms.len() as u32, 1);
        }
        drop(pass);
        encoder.copy_buffer_to_buffer(&found.0, 0, &readable.0, 0, size as u64);
        self.queue.submit([encoder.finish()]);

        let words = read(&readable).await?;
        // WebGPU reports invalid work out of band and leaves zeros, which would read as no match.
        let (&receipts, rows) = words.split_first()?;
        (receipts as usize == terms.len() * self.chunks.len())
            .then(|| rows.chunks(row_words).map(<[u32]>::to_vec).collect())
    }
}

async fn read(buffer: &Buffer) -> Option<Vec<u32>> {
    let (mapped, wake) = deferred();
    buffer.0.map_async(wgpu::MapMode::Read, .., move |outcome| drop(wake.call1(&wake, &outcome.is_ok().into())));
    probe::patiently(&mapped).await?;
    let bytes = buffer.0.get_mapped_range(..).ok()?;
    Some(bytes.as_chunks().0.iter().map(|&word| u32::from_le_bytes(word)).collect())
}

impl Drop for Gpu {
    fn drop(&mut self) {
        self.device.destroy();
    }
}

//! Takes terms, and gives the tiles of a linear index in which they may match. A compute shader
//! does the scan, on whatever adapter wgpu offers.
//!
//! The text is uploaded once. A query is one submission and one read-back, of a list of tiles
//! for each term. The engine then measures the matches in those: see
//! [`Runtime::scan`](staticseek_core::Runtime::scan).

mod buffer;
mod chunk;
mod pack;
mod rows;

use staticseek_core::host::{Marks, Planes, ScanTerm};

use crate::buffer::Buffer;
use crate::chunk::Chunk;
use crate::rows::Rows;

/// A device that holds the shader, and the text of one index.
pub struct Scanner {
    device: wgpu::Device,
    queue: wgpu::Queue,
    pipeline: wgpu::ComputePipeline,
    chunks: Vec<Chunk>,
    /// The length of the text.
    symbols: usize,
}

impl Scanner {
    /// Makes room for a text of so many symbols. `None` if the adapter gives no device.
    pub async fn open(adapter: &wgpu::Adapter, symbols: usize) -> Option<Self> {
        let defaults = wgpu::DeviceDescriptor::default();
        let (device, queue) = adapter.request_device(&defaults).await.ok()?;
        let module = device.create_shader_module(wgpu::include_wgsl!("scan.wgsl"));
        let pipeline = device.create_compute_pipeline(&wgpu::ComputePipelineDescriptor {
            label: None,
            layout: None,
            module: &module,
            entry_point: Some("scan"),
            compilation_options: wgpu::PipelineCompilationOptions::default(),
            cache: None,
        });
        let chunks = (0..symbols)
            .step_by(Chunk::SYMBOLS)
            .map(|start| Chunk::new(&device, &queue, start..symbols.min(start + Chunk::SYMBOLS)))
            .collect();
        Some(Self {
            device,
            queue,
            pipeline,
            chunks,
            symbols,
        })
    }

    /// Uploads the piece of the text that begins at `start`, as [`Planes::pieces`] gives them.
    pub fn write(&self, start: usize, piece: Planes) {
        for chunk in &self.chunks {
            chunk.write(&self.queue, start, piece);
        }
    }

    /// Waits until the text has arrived. Returns whether the device still answers.
    pub async fn catch_up(&self) -> bool {
        let readable = Buffer::new(&self.device, 4, Buffer::READABLE);
        self.queue.submit([]);
        readable.read(&self.device).await.is_some()
    }

    /// The marks of each term. `None` if the device is lost or the work was refused.
    pub async fn scan(&self, terms: &[ScanTerm]) -> Option<Vec<Marks>> {
        let rows = Rows::new(terms.len(), self.symbols);
        let packs = pack::packs(terms, rows);
        let bytes = packs.concat();
        let size = rows.bytes();
        let pack_buffer = Buffer::new(&self.device, bytes.len(), Buffer::INPUT);
        let found = Buffer::new(&self.device, size, Buffer::OUTPUT);
        let readable = Buffer::new(&self.device, size, Buffer::READABLE);
        pack_buffer.write(&self.queue, 0, &bytes);

        let mut encoder = self
            .device
            .create_command_encoder(&wgpu::CommandEncoderDescriptor::default());
        let mut pass = encoder.begin_compute_pass(&wgpu::ComputePassDescriptor::default());
        pass.set_pipeline(&self.pipeline);
        for chunk in &self.chunks {
            pass.set_bind_group(0, &self.bind([&chunk.buffer, &pack_buffer, &found]), &[]);
            pass.dispatch_workgroups(chunk.workgroups(), packs.len() as u32, 1);
        }
        drop(pass);
        encoder.copy_buffer_to_buffer(&found.0, 0, &readable.0, 0, size as u64);
        self.queue.submit([encoder.finish()]);

        rows.read(&readable.read(&self.device).await?, self.chunks.len())
    }

    /// In the order of the shader's bindings.
    fn bind(&self, buffers: [&Buffer; 3]) -> wgpu::BindGroup {
        let entries = [0, 1, 2].map(|binding| wgpu::BindGroupEntry {
            binding,
            resource: buffers[binding as usize].0.as_entire_binding(),
        });
        self.device.create_bind_group(&wgpu::BindGroupDescriptor {
            label: None,
            layout: &self.pipeline.get_bind_group_layout(0),
            entries: &entries,
        })
    }
}

impl Drop for Scanner {
    fn drop(&mut self) {
        self.device.destroy();
    }
}

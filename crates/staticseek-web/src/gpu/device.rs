//! The calls to wgpu. They take and give plain bytes, so that the npm package can keep them in a
//! wasm module of their own.

use wgpu::BufferUsages;

use super::limits::with_default_limits;
use super::probe::patiently;
use crate::event_loop::deferred;

const WORKGROUP: usize = 64;

/// A buffer that is freed when dropped, rather than when JavaScript gets round to it.
struct Buffer(wgpu::Buffer);

impl Drop for Buffer {
    fn drop(&mut self) {
        self.0.destroy();
    }
}

/// A WebGPU device with the shader on it.
pub struct Device {
    device: wgpu::Device,
    queue: wgpu::Queue,
    pipeline: wgpu::ComputePipeline,
    /// Each with its number of tiles.
    chunks: Vec<(Buffer, usize)>,
}

impl Device {
    /// `None` if the browser gives no device.
    pub async fn open() -> Option<Self> {
        let instance = wgpu::Instance::new(wgpu::InstanceDescriptor::new_without_display_handle());
        let options = wgpu::RequestAdapterOptions::default();
        let adapter = with_default_limits(|| instance.request_adapter(&options))
            .await?
            .await
            .ok()?;
        let (device, queue) = adapter
            .request_device(&wgpu::DeviceDescriptor::default())
            .await
            .ok()?;
        let module = device.create_shader_module(wgpu::include_wgsl!("scan.wgsl"));
        let pipeline = device.create_compute_pipeline(&wgpu::ComputePipelineDescriptor {
            label: None,
            layout: None,
            module: &module,
            entry_point: Some("scan"),
            compilation_options: wgpu::PipelineCompilationOptions::default(),
            cache: None,
        });
        Some(Self {
            device,
            queue,
            pipeline,
            chunks: Vec::new(),
        })
    }

    /// Adds a chunk of `size` zero bytes.
    pub fn add_chunk(&mut self, size: usize, tiles: usize) {
        self.chunks.push((
            self.buffer(size, BufferUsages::STORAGE | BufferUsages::COPY_DST),
            tiles,
        ));
    }

    /// Writes to the newest chunk.
    pub fn fill_chunk(&self, offset: usize, bytes: &[u8]) {
        if let Some((chunk, _)) = self.chunks.last() {
            self.write(chunk, offset, bytes);
        }
    }

    /// Waits for the work so far. Returns whether the device still answers.
    pub async fn catch_up(&self) -> bool {
        read(&self.buffer(4, BufferUsages::MAP_READ | BufferUsages::COPY_DST))
            .await
            .is_some()
    }

    /// Runs the shader on every chunk for `terms` in so many `packs`, and returns a row of words for each term.
    pub async fn scan(
        &self,
        bytes: &[u8],
        packs: usize,
        terms: usize,
        row_words: usize,
    ) -> Option<Vec<u32>> {
        let size = 4 * (1 + terms * row_words);
        let pack_buffer = self.buffer(bytes.len(), BufferUsages::STORAGE | BufferUsages::COPY_DST);
        let found = self.buffer(size, BufferUsages::STORAGE | BufferUsages::COPY_SRC);
        let readable = self.buffer(size, BufferUsages::MAP_READ | BufferUsages::COPY_DST);
        self.write(&pack_buffer, 0, bytes);

        let mut encoder = self
            .device
            .create_command_encoder(&wgpu::CommandEncoderDescriptor::default());
        let mut pass = encoder.begin_compute_pass(&wgpu::ComputePassDescriptor::default());
        pass.set_pipeline(&self.pipeline);
        let layout = self.pipeline.get_bind_group_layout(0);
        for (chunk, tiles) in &self.chunks {
            let entries = [(0, chunk), (1, &pack_buffer), (2, &found)].map(|(binding, buffer)| {
                wgpu::BindGroupEntry {
                    binding,
                    resource: buffer.0.as_entire_binding(),
                }
            });
            let descriptor = wgpu::BindGroupDescriptor {
                label: None,
                layout: &layout,
                entries: &entries,
            };
            pass.set_bind_group(0, &self.device.create_bind_group(&descriptor), &[]);
            pass.dispatch_workgroups(tiles.div_ceil(WORKGROUP) as u32, packs as u32, 1);
        }
        drop(pass);
        encoder.copy_buffer_to_buffer(&found.0, 0, &readable.0, 0, size as u64);
        self.queue.submit([encoder.finish()]);

        let words = read(&readable).await?;
        // WebGPU reports invalid work out of band and leaves zeros, which would read as no match.
        let (&receipts, rows) = words.split_first()?;
        (receipts as usize == terms * self.chunks.len()).then(|| rows.to_vec())
    }

    fn buffer(&self, size: usize, usage: BufferUsages) -> Buffer {
        let descriptor = wgpu::BufferDescriptor {
            label: None,
            size: size as u64,
            usage,
            mapped_at_creation: false,
        };
        Buffer(self.device.create_buffer(&descriptor))
    }

    /// WebGPU writes whole words.
    fn write(&self, buffer: &Buffer, offset: usize, bytes: &[u8]) {
        let (words, rest) = bytes.split_at(bytes.len() & !3);
        let mut last = [0; 4];
        last[..rest.len()].copy_from_slice(rest);
        for (offset, bytes) in [
            (offset, words),
            (
                offset + words.len(),
                &last[..rest.len().next_multiple_of(4)],
            ),
        ] {
            if !bytes.is_empty() {
                self.queue.write_buffer(&buffer.0, offset as u64, bytes);
            }
        }
    }
}

async fn read(buffer: &Buffer) -> Option<Vec<u32>> {
    let (mapped, wake) = deferred();
    buffer.0.map_async(wgpu::MapMode::Read, .., move |outcome| {
        let _ = wake.call1(&wake, &outcome.is_ok().into());
    });
    patiently(&mapped).await?;
    let bytes = buffer.0.get_mapped_range(..).ok()?;
    Some(
        bytes
            .as_chunks()
            .0
            .iter()
            .map(|&word| u32::from_le_bytes(word))
            .collect(),
    )
}

impl Drop for Device {
    fn drop(&mut self) {
        self.device.destroy();
    }
}

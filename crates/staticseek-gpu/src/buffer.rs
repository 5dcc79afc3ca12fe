//! Memory on the device: making it, writing bytes to it, and reading them back.

use futures_channel::oneshot;
use wgpu::BufferUsages;

/// A buffer that is freed when dropped, rather than when JavaScript gets round to it.
pub(crate) struct Buffer(pub wgpu::Buffer);

impl Drop for Buffer {
    fn drop(&mut self) {
        self.0.destroy();
    }
}

impl Buffer {
    /// The host writes it, and the shader reads it.
    pub const INPUT: BufferUsages = BufferUsages::STORAGE.union(BufferUsages::COPY_DST);
    /// The shader writes it, and it is copied to one that is readable.
    pub const OUTPUT: BufferUsages = BufferUsages::STORAGE.union(BufferUsages::COPY_SRC);
    pub const READABLE: BufferUsages = BufferUsages::MAP_READ.union(BufferUsages::COPY_DST);

    /// So many zero bytes.
    pub fn new(device: &wgpu::Device, size: usize, usage: BufferUsages) -> Self {
        Self(device.create_buffer(&wgpu::BufferDescriptor {
            label: None,
            size: size as u64,
            usage,
            mapped_at_creation: false,
        }))
    }

    /// WebGPU writes whole words, so zeros fill the last.
    pub fn write(&self, queue: &wgpu::Queue, offset: usize, bytes: &[u8]) {
        let (words, rest) = bytes.split_at(bytes.len() & !3);
        if !words.is_empty() {
            queue.write_buffer(&self.0, offset as u64, words);
        }
        if !rest.is_empty() {
            let mut last = [0; 4];
            last[..rest.len()].copy_from_slice(rest);
            queue.write_buffer(&self.0, (offset + words.len()) as u64, &last);
        }
    }

    /// Waits for the work that has been submitted. `None` if the device is lost.
    pub async fn read(&self, device: &wgpu::Device) -> Option<wgpu::BufferView> {
        let (report, mapped) = oneshot::channel();
        self.0.map_async(wgpu::MapMode::Read, .., move |outcome| {
            let _ = report.send(outcome);
        });
        match device.poll(wgpu::PollType::wait_indefinitely()) {
            // A browser cannot be made to wait. It calls back by itself.
            Ok(_) | Err(wgpu::PollError::CantWait) => {}
            Err(_) => return None,
        }
        mapped.await.ok()?.ok()?;
        self.0.get_mapped_range(..).ok()
    }
}

pub(crate) fn bytes_of(words: &[u32]) -> Vec<u8> {
    words.iter().flat_map(|word| word.to_le_bytes()).collect()
}

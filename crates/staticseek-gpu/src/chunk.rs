//! Takes a stretch of the text, and keeps it on the device as the shader's `Chunk`.

use std::ops::Range;

use staticseek_core::host::{Planes, ScanTerm, TILE};
use staticseek_core::limits;

use crate::buffer::{Buffer, bytes_of};

/// Symbols of the previous chunk that each starts with: the longest term and its edits.
const LEAD: usize = 48;
const _: () = assert!(LEAD >= ScanTerm::MAX_SYMBOLS + limits::DISTANCE as usize);

/// Bytes before the text. A byte of each symbol in a tile makes one word.
const HEADER: usize = 12;
const _: () = assert!(TILE == 4);

/// Symbols that an invocation reads, as the shader declares.
const RUN: usize = 128;
/// Invocations in a workgroup, as the shader declares.
const WORKGROUP: usize = 64;

/// The text that one dispatch reads.
pub(crate) struct Chunk {
    pub buffer: Buffer,
    /// Its place in the whole text, without its lead.
    symbols: Range<usize>,
}

impl Chunk {
    /// The most symbols in one: enough to keep a large GPU busy, and well within WebGPU's default limits.
    pub const SYMBOLS: usize = 1 << 24;

    /// Its text is all zeros until it is written.
    pub fn new(device: &wgpu::Device, queue: &wgpu::Queue, symbols: Range<usize>) -> Self {
        let symbols = symbols.start..symbols.end.next_multiple_of(RUN);
        let plane = LEAD + symbols.len();
        let buffer = Buffer::new(device, HEADER + 2 * plane, Buffer::INPUT);
        let header = [symbols.start / TILE, symbols.len() / RUN, plane / TILE];
        buffer.write(queue, 0, &bytes_of(&header.map(|number| number as u32)));
        Self { buffer, symbols }
    }

    /// Keeps whatever it needs of a piece of the text that begins at `start`.
    pub fn write(&self, queue: &wgpu::Queue, start: usize, piece: Planes) {
        let from = start.max(self.symbols.start.saturating_sub(LEAD));
        let offset = HEADER + LEAD + from - self.symbols.start;
        let needed = piece.slice(from - start..self.symbols.end.saturating_sub(start));
        self.buffer.write(queue, offset, needed.low);
        let plane = LEAD + self.symbols.len();
        self.buffer.write(queue, offset + plane, needed.high);
    }

    pub fn workgroups(&self) -> u32 {
        self.symbols.len().div_ceil(RUN * WORKGROUP) as u32
    }
}

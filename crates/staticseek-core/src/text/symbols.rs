//! A long run of symbols, stored a byte at a time so that a scan reads as little as it can.

use super::Symbol;

/// Each plane holds one byte of every symbol. An upper plane ends at the last symbol that needs it.
#[derive(Default)]
pub(crate) struct Symbols {
    planes: [Vec<u8>; 3],
}

impl Symbols {
    /// Room for `symbols`, so that loading never holds two copies of a plane.
    pub fn reserve(&mut self, symbols: usize) {
        self.planes[0].reserve_exact(symbols);
    }

    #[inline(always)]
    pub fn len(&self) -> usize {
        self.planes[0].len()
    }

    #[inline(always)]
    pub fn low(&self) -> &[u8] {
        &self.planes[0]
    }

    pub fn high(&self) -> &[u8] {
        &self.planes[1]
    }

    /// The symbol at `index`; outside the text, a separator.
    #[inline(always)]
    pub fn get(&self, index: usize) -> Symbol {
        let byte =
            |plane: usize| if index < self.planes[plane].len() { u32::from(self.planes[plane][index]) } else { 0 };
        let low = byte(0);
        Symbol(if low < 0x80 { low } else { low | byte(1) << 8 | byte(2) << 16 })
    }

    pub fn last(&self) -> Symbol {
        self.get(self.len().wrapping_sub(1))
    }

    #[inline(always)]
    pub fn push(&mut self, symbol: Symbol) {
        if symbol.0 > 0xFF {
            self.push_upper(symbol);
        }
        self.planes[0].push(symbol.low());
    }

    pub fn pad(&mut self, symbol: Symbol, count: usize) {
        (0..count).for_each(|_| self.push(symbol));
    }

    fn push_upper(&mut self, symbol: Symbol) {
        let (index, capacity) = (self.len(), self.planes[0].capacity());
        for (plane, &byte) in self.planes.iter_mut().zip(&symbol.0.to_le_bytes()).skip(1) {
            if byte != 0 {
                if plane.len() < index {
                    plane.reserve_exact(capacity.saturating_sub(plane.len()));
                    plane.resize(index, 0);
                }
                plane.push(byte);
            }
        }
    }
}

//! Takes a term's symbols, and gives the bit masks that the automaton reads.

use crate::text::Symbol;

/// For any symbol, the bits of the term's positions that hold it.
///
/// Symbols are equal when all their bytes are, so one table for each byte, ANDed, serves an
/// alphabet of any size.
pub(super) struct Masks {
    /// For each 64 symbols of the term, for each byte of a symbol, for each value of that byte.
    tables: Vec<[[u64; 256]; 3]>,
    pub len: usize,
}

impl Masks {
    fn new(symbols: &[Symbol]) -> Self {
        let mut tables = vec![[[0; 256]; 3]; symbols.len().div_ceil(64)];
        for (bit, symbol) in symbols.iter().enumerate() {
            for (table, byte) in tables[bit / 64].iter_mut().zip(symbol.0.to_le_bytes()) {
                table[usize::from(byte)] |= 1 << (bit % 64);
            }
        }
        Self {
            tables,
            len: symbols.len(),
        }
    }

    /// What [`Self::get`] gives for the first word and each ASCII symbol.
    #[inline(always)]
    pub fn ascii(&self) -> &[u64; 256] {
        &self.tables[0][0]
    }

    #[inline(always)]
    pub fn get(&self, word: usize, symbol: Symbol) -> u64 {
        let [low, high, top] = &self.tables[word];
        let mask = low[(symbol.0 & 0xFF) as usize];
        if symbol.is_ascii() {
            return mask;
        }
        mask & high[(symbol.0 >> 8 & 0xFF) as usize] & top[(symbol.0 >> 16 & 0xFF) as usize]
    }
}

pub(crate) struct Pattern {
    symbols: Vec<Symbol>,
    pub(super) forward: Masks,
    pub(super) backward: Masks,
}

impl Pattern {
    /// `symbols` is not empty.
    pub fn new(symbols: &[Symbol]) -> Self {
        let reversed: Vec<Symbol> = symbols.iter().rev().copied().collect();
        Self {
            symbols: symbols.to_vec(),
            forward: Masks::new(symbols),
            backward: Masks::new(&reversed),
        }
    }

    #[inline(always)]
    pub fn symbols(&self) -> &[Symbol] {
        &self.symbols
    }

    #[inline(always)]
    pub fn len(&self) -> usize {
        self.symbols.len()
    }
}

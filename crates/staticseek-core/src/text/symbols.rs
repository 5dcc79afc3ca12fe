//! A long run of symbols, stored a byte at a time so that a scan reads as little as it can.

use super::{Letter, Symbol};

/// Symbols in a page of spellings.
const PAGE: usize = 32;

/// Each plane holds one byte of every symbol. An upper plane ends at the last symbol that needs it.
#[derive(Default)]
pub(crate) struct Symbols {
    planes: [Vec<u8>; 3],
    /// For each stretch of [`PAGE`] symbols: one more than the number of its page in `spellings`,
    /// or zero if all its letters are plain, as most are in most languages.
    pages: Vec<u32>,
    spellings: Vec<u8>,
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
        let byte = |plane: usize| {
            if index < self.planes[plane].len() {
                u32::from(self.planes[plane][index])
            } else {
                0
            }
        };
        let low = byte(0);
        Symbol(if low < 0x80 {
            low
        } else {
            low | byte(1) << 8 | byte(2) << 16
        })
    }

    #[inline(always)]
    pub fn letter(&self, index: usize) -> Letter {
        match self.pages.get(index / PAGE) {
            Some(&page @ 1..) => Letter::new(
                self.get(index),
                self.spellings[(page as usize - 1) * PAGE + index % PAGE],
            ),
            _ => Letter::plain(self.get(index)),
        }
    }

    /// A quick test that may say no in vain.
    #[inline(always)]
    pub fn is_plain(&self, start: usize, length: usize) -> bool {
        let plain = |index: usize| matches!(self.pages.get(index / PAGE), None | Some(0));
        length <= PAGE && plain(start) && plain(start + length)
    }

    pub fn last(&self) -> Symbol {
        self.get(self.len().wrapping_sub(1))
    }

    #[inline(always)]
    pub fn push(&mut self, letter: Letter) {
        let symbol = letter.symbol();
        if letter.spelling() != 0 {
            self.push_spelling(letter.spelling());
        }
        if symbol.0 > 0xFF {
            self.push_upper(symbol);
        }
        self.planes[0].push(symbol.low());
    }

    pub fn pad(&mut self, symbol: Symbol, count: usize) {
        (0..count).for_each(|_| self.push(Letter::plain(symbol)));
    }

    fn push_spelling(&mut self, spelling: u8) {
        let index = self.len();
        if self.pages.len() <= index / PAGE {
            self.spellings.resize(self.spellings.len() + PAGE, 0);
            self.pages.resize(index / PAGE, 0);
            self.pages.push((self.spellings.len() / PAGE) as u32);
        }
        let page = self.spellings.len() - PAGE;
        self.spellings[page + index % PAGE] = spelling;
    }

    fn push_upper(&mut self, symbol: Symbol) {
        let index = self.len();
        let capacity = self.planes[0].capacity();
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

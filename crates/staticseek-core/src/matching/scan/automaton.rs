//! Takes a pattern and the text's next symbol, and gives the edit distance so far.
//!
//! It works out a whole column of the textbook table at once. That is Myers' bit-vector algorithm,
//! with Hyyrö's extension for swapped neighbours.

use std::ops::Range;

use super::pattern::Masks;
use crate::text::{Symbol, Symbols};

const SEPARATOR: u8 = Symbol::SEPARATOR.0 as u8;

/// Sixty-four rows of a column, as differences between neighbouring cells.
#[derive(Clone, Copy)]
struct Rows {
    /// Cells one more than the cell above.
    up: u64,
    /// Cells one less than the cell above.
    down: u64,
    /// Cells equal to their diagonal neighbour.
    level: u64,
    /// Rows whose symbol equalled the text's in this column.
    equal: u64,
}

/// What leaves the top of one word of rows and enters the next.
#[derive(Default)]
struct Carry {
    sum: u64,
    swap: u64,
    rise: u64,
    fall: u64,
}

impl Rows {
    const START: Self = Self {
        up: !0,
        down: 0,
        level: 0,
        equal: 0,
    };

    /// Moves to the next column. Returns the rows whose value rose, and those whose value fell.
    #[inline(always)]
    fn advance(&mut self, equal: u64, carry: &mut Carry) -> (u64, u64) {
        let swappable = !self.level & equal;
        let swapped = (swappable << 1 | carry.swap) & self.equal;
        let (sum, first) = (equal & self.up).overflowing_add(self.up);
        let (sum, second) = sum.overflowing_add(carry.sum);
        let level = (sum ^ self.up) | equal | self.down | swapped;
        let rose = self.down | !(level | self.up);
        let fell = level & self.up;
        let rise = rose << 1 | carry.rise;
        let fall = fell << 1 | carry.fall;
        *self = Self {
            up: fall | !(level | rise),
            down: level & rise,
            level,
            equal,
        };
        *carry = Carry {
            sum: u64::from(first | second),
            swap: swappable >> 63,
            rise: rose >> 63,
            fall: fell >> 63,
        };
        (rose, fell)
    }
}

/// Where a match may start.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Start {
    Anywhere,
    /// At the first symbol read.
    Anchored,
}

pub(super) struct Automaton<'a> {
    masks: &'a Masks,
    start: Start,
    /// The first word is apart so that it stays in registers for the usual, short term.
    first: Rows,
    rest: Vec<Rows>,
    distance: usize,
}

impl<'a> Automaton<'a> {
    #[inline(always)]
    pub fn new(masks: &'a Masks, start: Start) -> Self {
        let rest = if masks.len > 64 {
            vec![Rows::START; (masks.len - 1) / 64]
        } else {
            Vec::new()
        };
        Self {
            masks,
            start,
            first: Rows::START,
            rest,
            distance: masks.len,
        }
    }

    #[inline(always)]
    pub fn reset(&mut self) {
        self.first = Rows::START;
        self.distance = self.masks.len;
        if !self.rest.is_empty() {
            self.rest.fill(Rows::START);
        }
    }

    /// Reads as much of `window` as is more than `distance` from a match's end, and maybe less.
    /// Returns where it stopped. This is [`Self::step`] for the usual case, with all in registers.
    #[inline(never)]
    pub fn skip(&mut self, text: &Symbols, window: Range<usize>, distance: usize) -> usize {
        let mut rows = self.first;
        let mut edits = self.distance;
        let mut at = window.start;
        let last_row = (self.masks.len - 1) % 64;
        let low = text.low();
        let masks = self.masks.ascii();
        let end = if self.rest.is_empty() {
            window.end.min(low.len())
        } else {
            0
        };
        while at < end {
            let equal = match low[at] {
                SEPARATOR => break,
                byte @ ..0x80 => masks[usize::from(byte)],
                _ => self.masks.get(0, text.get(at)),
            };
            let mut next = rows;
            let (rose, fell) = next.advance(equal, &mut Carry::default());
            let after = edits + (rose >> last_row & 1) as usize - (fell >> last_row & 1) as usize;
            if after <= distance {
                break;
            }
            rows = next;
            edits = after;
            at += 1;
        }
        self.first = rows;
        self.distance = edits;
        at
    }

    /// Reads `symbol`, and returns the fewest edits of a match that ends with it.
    #[inline(always)]
    pub fn step(&mut self, symbol: Symbol) -> usize {
        let mut carry = Carry {
            rise: u64::from(self.start == Start::Anchored),
            ..Carry::default()
        };
        let first = self.first.advance(self.masks.get(0, symbol), &mut carry);
        let (rose, fell) = if self.rest.is_empty() {
            first
        } else {
            advance_rest(&mut self.rest, self.masks, symbol, carry)
        };
        let last_row = (self.masks.len - 1) % 64;
        self.distance =
            self.distance + (rose >> last_row & 1) as usize - (fell >> last_row & 1) as usize;
        self.distance
    }
}

#[inline(never)]
fn advance_rest(rest: &mut [Rows], masks: &Masks, symbol: Symbol, mut carry: Carry) -> (u64, u64) {
    let mut change = (0, 0);
    for (word, rows) in rest.iter_mut().enumerate() {
        change = rows.advance(masks.get(word + 1, symbol), &mut carry);
    }
    change
}

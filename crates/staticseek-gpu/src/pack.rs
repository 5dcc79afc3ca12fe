//! Takes the terms of a scan, and gives the bytes of the shader's `Pack`s.

use staticseek_core::host::ScanTerm;

use crate::buffer::bytes_of;
use crate::rows::Rows;

/// Bits of a term's counter, and so the fewest that it takes of a pack. A limit on edits has the top one set.
const COUNTER_BITS: usize = 6;
const LIMIT: usize = 1 << (COUNTER_BITS - 1);
const _: () =
    assert!(LIMIT >= ScanTerm::MAX_SYMBOLS && LIMIT > staticseek_core::limits::DISTANCE as usize);

/// Terms that share a word of the automaton. The shader describes the fields.
#[derive(Default)]
struct Pack {
    last: u32,
    inner: u32,
    lengths: u32,
    distance: u32,
    wider: u32,
    lead: usize,
    wide: bool,
    /// The number of its first term.
    first: usize,
    masks: Vec<u32>,
}

impl Pack {
    fn new(first: usize) -> Self {
        Self {
            first,
            masks: vec![0; 512],
            ..Self::default()
        }
    }

    /// The bit after the last that `term` would take.
    fn end_with(&self, term: &ScanTerm) -> usize {
        (u32::BITS - self.last.leading_zeros()) as usize + term.symbols.len().max(COUNTER_BITS)
    }

    fn add(&mut self, term: &ScanTerm) {
        let end = self.end_with(term);
        let length = term.symbols.len();
        for (bit, symbol) in (end - length..).zip(&term.symbols) {
            self.masks[usize::from(symbol & 0xFF)] |= 1 << bit;
            self.masks[256 + usize::from(symbol >> 8)] |= 1 << bit;
            self.wide |= *symbol >= 0x80;
        }
        self.last |= 1 << (end - 1);
        self.inner |= (1 << (end - 1)) - (1 << (end - length));
        let counter = |value: usize| (value as u32) << (end - COUNTER_BITS);
        self.lengths |= counter(length);
        self.distance |= counter(LIMIT + usize::from(term.distance));
        self.wider |= counter(LIMIT + usize::from(term.wider));
        self.lead = self
            .lead
            .max((length + usize::from(term.wider)).div_ceil(4));
    }

    fn bytes(&self, rows: Rows) -> Vec<u8> {
        let [lead, row, room] =
            [self.lead, rows.start(self.first), rows.room].map(|number| number as u32);
        let Self {
            last,
            inner,
            lengths,
            distance,
            wider,
            wide,
            ..
        } = *self;
        let mut bytes = bytes_of(&[
            last,
            inner,
            lengths,
            distance,
            wider,
            lead,
            wide.into(),
            row,
            room,
        ]);
        bytes.append(&mut bytes_of(&self.masks));
        bytes
    }
}

/// The bytes of each pack. Terms keep their order, so that their rows do.
pub(crate) fn packs(terms: &[ScanTerm], rows: Rows) -> Vec<Vec<u8>> {
    let mut packs = Vec::new();
    let mut pack = Pack::new(0);
    for (number, term) in terms.iter().enumerate() {
        if pack.end_with(term) > u32::BITS as usize {
            packs.push(pack.bytes(rows));
            pack = Pack::new(number);
        }
        pack.add(term);
    }
    packs.push(pack.bytes(rows));
    packs
}

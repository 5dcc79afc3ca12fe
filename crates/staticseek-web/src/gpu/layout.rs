//! The bytes of the shader's `Chunk` and `Term`.

use std::ops::Range;

use staticseek_core::host::{Planes, ScanTerm, TILE};

/// Symbols of the previous chunk that each starts with: the longest term and its edits.
const LEAD: usize = 48;
const _: () = assert!(LEAD >= ScanTerm::MAX_SYMBOLS + staticseek_core::limits::DISTANCE as usize && TILE == 128);

fn words(words: &[u32]) -> Vec<u8> {
    words.iter().flat_map(|word| word.to_le_bytes()).collect()
}

/// A buffer of text. What its header and its planes leave is zero.
pub(super) struct Chunk<'a> {
    pub size: usize,
    pub header: Vec<u8>,
    /// Each with its offset.
    pub planes: [(usize, &'a [u8]); 2],
}

pub(super) fn chunk<'a>(planes: Planes<'a>, tiles: &Range<usize>) -> Chunk<'a> {
    let plane_bytes = LEAD + tiles.len() * TILE;
    let header = words(&[tiles.start as u32, tiles.len() as u32, plane_bytes as u32 / 4]);
    let start = (tiles.start * TILE).saturating_sub(LEAD);
    let offset = header.len() + LEAD - (tiles.start * TILE - start);
    let slice = |plane: &'a [u8]| plane.get(start..plane.len().min(tiles.end * TILE)).unwrap_or_default();
    let planes = [(offset, slice(planes.low)), (offset + plane_bytes, slice(planes.high))];
    Chunk { size: header.len() + 2 * plane_bytes, header, planes }
}

pub(super) fn terms(terms: &[ScanTerm], row_words: usize) -> Vec<u8> {
    let mut bytes = Vec::new();
    for (number, term) in terms.iter().enumerate() {
        let mut masks = [0; 512];
        for (position, symbol) in term.symbols.iter().enumerate() {
            masks[usize::from(symbol & 0xFF)] |= 1 << position;
            masks[256 + usize::from(symbol >> 8)] |= 1 << position;
        }
        let wide = term.symbols.iter().any(|&symbol| symbol >= 0x80);
        let header = [
            term.symbols.len() as u32,
            term.distance.into(),
            term.wider.into(),
            wide.into(),
            (number * row_words) as u32,
        ];
        bytes.append(&mut words(&header));
        bytes.append(&mut words(&masks));
    }
    bytes
}

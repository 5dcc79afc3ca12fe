//! Lays out the shader's `Found`, and reads the marks of each term from it.

use staticseek_core::host::Marks;

/// A term has room for one mark in so many symbols. Where its matches are denser, the CPU takes
/// longer to read them one by one than to scan.
const SYMBOLS_FOR_A_MARK: usize = 256;
/// It has room for so many more, since a few are quick to read in any text.
const FEW_MARKS: usize = 1024;
/// The most marks for all the terms together: 16 MiB to read back.
const MOST_MARKS: usize = 1 << 22;

/// A row for each term: how many marks it has, and room for them.
#[derive(Clone, Copy)]
pub(crate) struct Rows {
    terms: usize,
    /// The most marks in a row.
    pub room: usize,
}

impl Rows {
    pub fn new(terms: usize, symbols: usize) -> Self {
        let wanted = FEW_MARKS + symbols / SYMBOLS_FOR_A_MARK;
        let room = wanted.min(MOST_MARKS / terms.max(1));
        Self { terms, room }
    }

    /// The word at which a term's row starts, after the receipts.
    pub fn start(self, term: usize) -> usize {
        term * (1 + self.room)
    }

    pub fn bytes(self) -> usize {
        4 * (1 + self.start(self.terms))
    }

    /// `None` unless each of the `dispatches` ran. WebGPU reports invalid work out of band and
    /// leaves zeros, which would read as no match.
    pub fn read(self, found: &[u8], dispatches: usize) -> Option<Vec<Marks>> {
        let (words, _) = found.as_chunks();
        let (&receipts, rows) = words.split_first()?;
        let ran = u32::from_le_bytes(receipts) as usize == self.terms * dispatches;
        ran.then(|| rows.chunks(1 + self.room).map(marks).collect())
    }
}

/// Invocations add their marks in any order, and go on counting once the row is full.
fn marks(row: &[[u8; 4]]) -> Marks {
    let (&count, room) = row.split_first()?;
    let used = room.get(..u32::from_le_bytes(count) as usize)?;
    let mut marks: Vec<u32> = used.iter().map(|&mark| u32::from_le_bytes(mark)).collect();
    radsort::sort(&mut marks);
    Some(marks)
}

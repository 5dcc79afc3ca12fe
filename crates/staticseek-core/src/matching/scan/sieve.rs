//! Finds the positions at which needles occur, for all of a query's terms from one reading of the text.
//!
//! A slice of text is cut into eight stripes, and for each letter that any needle has, a row is made
//! once: bit `k` of its byte `n` says whether stripe `k` has the letter at `n`. A needle then costs
//! one load and one `and` for each of its letters and each 128 positions, and an offset in the needle
//! is just an offset in the row.

use std::ops::Range;

use super::needles::Needle;
use super::vector::{self, STEP, STRIPES};

const NO_ROW: usize = usize::MAX;

pub(crate) struct Sieve<'a> {
    text: &'a [u8],
    /// How far a needle may reach past its position.
    reach: usize,
    /// The positions in the slice, and how many of them are in each stripe.
    starts: Range<usize>,
    stripe: usize,
    /// The slice with separators after it, where the text ends too soon to be read whole.
    padded: Vec<u8>,
    /// The rows so far, end to end, and where each letter's starts.
    rows: Vec<u8>,
    rows_end: usize,
    row_starts: [usize; 256],
    /// Room to work in: where in `rows` to read, what comes of it, and each stripe's candidates.
    reads: Vec<usize>,
    positions: Vec<u8>,
    marked: Vec<u64>,
    candidates: Vec<u32>,
}

impl<'a> Sieve<'a> {
    /// For the low bytes of a text, and terms of up to `longest` symbols.
    pub fn new(text: &'a [u8], longest: usize) -> Self {
        Self {
            text,
            reach: longest.next_multiple_of(STEP),
            starts: 0..0,
            stripe: 0,
            padded: Vec::new(),
            rows: Vec::new(),
            rows_end: 0,
            row_starts: [NO_ROW; 256],
            reads: Vec::new(),
            positions: Vec::new(),
            marked: Vec::new(),
            candidates: Vec::new(),
        }
    }

    /// Goes on to the slice with these positions.
    pub fn move_to(&mut self, starts: Range<usize>) {
        self.starts = starts.start..starts.end.min(self.text.len());
        self.stripe = self.starts.len().div_ceil(STRIPES).next_multiple_of(STEP);
        self.rows_end = 0;
        self.row_starts = [NO_ROW; 256];
        self.padded.clear();
        let rest = &self.text[starts.start..];
        let needed = STRIPES * self.stripe + self.reach;
        if rest.len() < needed {
            self.padded.extend_from_slice(rest);
            self.padded.resize(needed, 0);
        }
        if self.positions.len() != self.stripe {
            self.positions = vec![0; self.stripe];
            self.marked = vec![0; self.stripe / STEP];
            self.candidates = vec![0; STRIPES * self.stripe];
        }
    }

    /// The positions, in order, from which a needle is at its offsets. Its bytes are compared if they are among
    /// `letters`, or have been among those of an earlier call for this slice.
    pub(super) fn sift(&mut self, letters: &[u8], needles: &[Needle]) -> &mut [u32] {
        self.make_rows(letters);
        self.reads.clear();
        for needle in needles {
            let count = self.reads.len();
            self.reads.push(0);
            for &(offset, letter) in needle {
                let row = self.row_starts[usize::from(letter)];
                if row != NO_ROW {
                    self.reads.push(row + offset);
                    self.reads[count] += 1;
                }
            }
        }
        vector::combine(
            &self.rows,
            &self.reads,
            &mut self.positions,
            &mut self.marked,
        );
        let count = self.sort_out();
        &mut self.candidates[..count]
    }

    /// For those of `letters` that have none. Two rows at once take little longer than one.
    fn make_rows(&mut self, letters: &[u8]) {
        let mut waiting = None;
        for &letter in letters {
            if self.row_starts[usize::from(letter)] == NO_ROW {
                match waiting.take() {
                    Some(first) => self.make_pair([first, letter]),
                    None => waiting = Some(letter),
                }
            }
        }
        if let Some(last) = waiting {
            self.make_pair([last, last]);
        }
    }

    fn make_pair(&mut self, letters: [u8; 2]) {
        let length = self.stripe + self.reach;
        let start = self.rows_end;
        self.rows_end += 2 * length;
        if self.rows.len() < self.rows_end {
            self.rows.extend_from_slice(&vec![0; 2 * length]);
        }
        let text = if self.padded.is_empty() {
            &self.text[self.starts.start..]
        } else {
            &self.padded
        };
        vector::make_rows(
            text,
            self.stripe,
            letters,
            &mut self.rows[start..self.rows_end],
        );
        self.row_starts[usize::from(letters[0])] = start;
        self.row_starts[usize::from(letters[1])] = start + length;
    }

    /// Turns positions into positions, a list for each stripe, and joins those. Returns how many there are.
    #[inline(never)]
    fn sort_out(&mut self) -> usize {
        let positions = &self.positions[..];
        let marked = &self.marked[..];
        let candidates = &mut self.candidates[..];
        let mut counts = [0; STRIPES];
        let mut word = 0;
        while word < marked.len() {
            let mut columns = marked[word];
            while columns != 0 {
                let column = word * STEP + columns.trailing_zeros() as usize;
                columns &= columns - 1;
                let mut stripes = positions[column];
                while stripes != 0 {
                    let number = stripes.trailing_zeros() as usize % STRIPES;
                    stripes &= stripes - 1;
                    let first = number * self.stripe;
                    candidates[first + counts[number]] =
                        (self.starts.start + first + column) as u32;
                    counts[number] += 1;
                }
            }
            word += 1;
        }
        let mut count = counts[0];
        let mut number = 1;
        while number < STRIPES {
            let first = number * self.stripe;
            // Most lists are too short to repay a call of `copy_within`.
            let mut from = first;
            while from < first + counts[number] {
                candidates[count] = candidates[from];
                count += 1;
                from += 1;
            }
            number += 1;
        }
        // The last stripes may reach past the slice.
        while count > 0 && candidates[count - 1] as usize >= self.starts.end {
            count -= 1;
        }
        count
    }
}

#[test]
fn agrees_with_a_plain_search() {
    let mut rng = fastrand::Rng::with_seed(3);
    for _ in 0..200 {
        let text: Vec<u8> = (0..rng.usize(1..3000)).map(|_| rng.u8(127..131)).collect();
        let longest = rng.usize(1..150);
        let mut sieve = Sieve::new(&text, longest);
        let step = rng.usize(1..2000);
        for start in (0..text.len()).step_by(step) {
            sieve.move_to(start..start + step);
            for _term in 0..2 {
                let mut needle = |bytes| {
                    (0..bytes)
                        .map(|_| (rng.usize(..longest), rng.u8(127..131)))
                        .collect()
                };
                let needles: [Needle; 2] = [needle(2), needle(3)];
                let found: Vec<usize> = sieve
                    .sift(&[127, 128, 129, 130], &needles)
                    .iter()
                    .map(|&at| at as usize)
                    .collect();
                let is_at = |at: usize, needle: &Needle| {
                    needle
                        .iter()
                        .all(|(n, byte)| text.get(at + n) == Some(byte))
                };
                let plain = (start..start + step)
                    .filter(|&at| needles.iter().any(|needle| is_at(at, needle)));
                assert_eq!(found, plain.collect::<Vec<_>>());
            }
        }
    }
}

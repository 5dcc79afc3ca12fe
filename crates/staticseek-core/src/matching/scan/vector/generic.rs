//! The loops, and the operations that an architecture gives them.
//!
//! They use macros, because a closure would not inherit the caller's target features, and a loop
//! would not be unrolled in a build for size.

/// One for each bit of a byte.
pub(crate) const STRIPES: usize = 8;
/// Bytes of a row that one turn of a loop takes.
pub(crate) const STEP: usize = 64;

/// Sixteen bytes.
pub(super) trait Vector: Copy {
    fn splat(byte: u8) -> Self;
    fn equals(self, other: Self) -> Self;
    fn and(self, other: Self) -> Self;
    fn or(self, other: Self) -> Self;
    /// The mean of each pair of bytes, rounded up.
    fn mean(self, other: Self) -> Self;
    /// The top bit of each byte.
    fn bits(self) -> u16;
}

/// # Safety
/// As [`super::make_row`] asserts.
#[inline(always)]
pub(super) unsafe fn make_row_with<V: Vector>(
    text: &[u8],
    stripe: usize,
    letter: u8,
    row: &mut [u8],
) {
    let letter = V::splat(letter);
    let none = V::splat(0);
    let mut at = 0;
    while at < row.len() {
        // A mean with all ones or all zeros shifts the bits down, and that bit in at the top.
        macro_rules! stripes {
            ($lane:literal: $($number:literal)+) => {
                // SAFETY: the text has a row's length from the start of each stripe; and the row is whole steps.
                unsafe { store(row, at + $lane, none$(.mean(load::<V>(text, $number * stripe + at + $lane).equals(letter)))+) }
            };
        }
        stripes!(0: 0 1 2 3 4 5 6 7);
        stripes!(16: 0 1 2 3 4 5 6 7);
        at += 32;
    }
}

/// # Safety
/// As [`super::combine`] asserts.
#[inline(always)]
pub(super) unsafe fn combine_with<V: Vector>(
    rows: &[u8],
    reads: &[usize],
    positions: &mut [u8],
    marked: &mut [u64],
) {
    let none = V::splat(0);
    let all = V::splat(0xFF);
    let mut word = 0;
    while word < marked.len() {
        let at = word * STEP;
        let mut any = [none; 4];
        let mut next = 0;
        macro_rules! each_lane {
            ($lane:ident => $body:expr) => {
                [
                    {
                        let $lane = 0;
                        $body
                    },
                    {
                        let $lane = 1;
                        $body
                    },
                    {
                        let $lane = 2;
                        $body
                    },
                    {
                        let $lane = 3;
                        $body
                    },
                ]
            };
        }
        while next < reads.len() {
            let mut whole = [all; 4];
            let end = next + 1 + reads[next];
            next += 1;
            while next < end {
                let from = reads[next] + at;
                // SAFETY: `rows` has as many bytes from each read as there are positions.
                whole = each_lane!(n => whole[n].and(unsafe { load(rows, from + 16 * n) }));
                next += 1;
            }
            any = each_lane!(n => any[n].or(whole[n]));
        }
        // SAFETY: there are `STEP` positions for each word.
        each_lane!(n => unsafe { store(positions, at + 16 * n, any[n]) });
        let [a, b, c, d] = each_lane!(n => u64::from(any[n].equals(none).bits()) << (16 * n));
        marked[word] = !(a | b | c | d);
        word += 1;
    }
}

/// # Safety
/// `bytes` must have sixteen from `at`.
#[inline(always)]
unsafe fn load<V: Vector>(bytes: &[u8], at: usize) -> V {
    // SAFETY: the caller's contract; and any bytes are a vector.
    unsafe { bytes.as_ptr().add(at).cast::<V>().read_unaligned() }
}

/// # Safety
/// As for [`load`].
#[inline(always)]
unsafe fn store<V: Vector>(bytes: &mut [u8], at: usize, vector: V) {
    // SAFETY: the caller's contract.
    unsafe {
        bytes
            .as_mut_ptr()
            .add(at)
            .cast::<V>()
            .write_unaligned(vector)
    }
}

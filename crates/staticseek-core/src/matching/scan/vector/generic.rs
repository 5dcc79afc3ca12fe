//! The loops, and the operations that an architecture gives them.
//!
//! They use macros, because a closure would not inherit the caller's target features, and a loop
//! would not be unrolled in a build for size.

/// One for each bit of a byte.
pub(crate) const STRIPES: usize = 8;
/// Bytes of a row that one turn of a loop takes.
pub(crate) const STEP: usize = 64;

/// The low bytes of a term's first sixteen symbols.
pub(crate) struct Opening {
    bytes: [u8; 16],
    /// A bit for each of those that the term has.
    used: u16,
}

impl Opening {
    pub fn new(term: impl Iterator<Item = u8>) -> Self {
        let mut opening = Self {
            bytes: [0; 16],
            used: 0,
        };
        for (n, byte) in term.take(16).enumerate() {
            opening.bytes[n] = byte;
            opening.used |= 1 << n;
        }
        opening
    }
}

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
/// As [`super::make_rows`] asserts.
#[inline(always)]
pub(super) unsafe fn make_rows_with<V: Vector>(
    text: &[u8],
    stripe: usize,
    letters: [u8; 2],
    rows: &mut [u8],
) {
    let letters = [V::splat(letters[0]), V::splat(letters[1])];
    let length = rows.len() / 2;
    let mut at = 0;
    while at < length {
        // A mean with all ones or all zeros shifts the bits down, and that bit in at the top.
        macro_rules! stripes {
            ($lane:literal: $($number:literal)+) => {
                let mut bits = [V::splat(0); 2];
                $(
                    // SAFETY: the text has a row's length from the start of each stripe.
                    let bytes: V = unsafe { load(text, $number * stripe + at + $lane) };
                    bits = [bits[0].mean(bytes.equals(letters[0])), bits[1].mean(bytes.equals(letters[1]))];
                )+
                // SAFETY: each row is whole steps.
                unsafe {
                    store(rows, at + $lane, bits[0]);
                    store(rows, length + at + $lane, bits[1]);
                }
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

/// As [`super::keep_alike`].
#[inline(always)]
pub(super) fn keep_alike_with<V: Vector>(
    text: &[u8],
    opening: &Opening,
    distance: usize,
    starts: &mut [u32],
) -> usize {
    // SAFETY: it has sixteen bytes.
    let term: V = unsafe { load(&opening.bytes, 0) };
    let mut kept = 0;
    let mut next = 0;
    while next < starts.len() {
        let start = starts[next] as usize;
        let mut missing = 0;
        if start >= distance && start + distance + 16 <= text.len() {
            let mut found = V::splat(0);
            let mut at = start - distance;
            while at <= start + distance {
                // SAFETY: the text has sixteen bytes from the last of these.
                found = found.or(unsafe { load::<V>(text, at) }.equals(term));
                at += 1;
            }
            missing = (opening.used & !found.bits()).count_ones() as usize;
        }
        starts[kept] = start as u32;
        kept += usize::from(missing <= distance);
        next += 1;
    }
    kept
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

//! The loop, and the operations that an architecture gives it.

pub(crate) const PROBE_BYTES: usize = 4;

/// From one to [`PROBE_BYTES`] bytes that must all be at their offsets.
pub(crate) type Probe = [(usize, u8)];

/// Sixteen bytes.
pub(super) trait Vector: Copy {
    fn splat(byte: u8) -> Self;
    /// # Safety
    /// Sixteen bytes from `from` must be readable.
    unsafe fn load(from: *const u8) -> Self;
    fn equals(self, other: Self) -> Self;
    fn and(self, other: Self) -> Self;
    /// The top bit of each byte.
    fn bits(self) -> u16;
}

/// # Safety
/// For each offset in `probe`, `text` must hold at least `offset + 64 * marks.len()` bytes.
#[inline(always)]
pub(super) unsafe fn mark_with<V: Vector>(text: &[u8], probe: &Probe, marks: &mut [u64]) {
    // Macros, because a closure would not inherit the caller's target features, and a loop over
    // the probe would not be unrolled in a build for size.
    macro_rules! pass {
        ($($offset:ident $byte:ident),+) => {{
            let mut at = text.as_ptr();
            $(let $byte = V::splat($byte);)+
            macro_rules! lanes {
                ($n:literal) => {
                    // SAFETY: `at` is 64 bytes into `text` for each word before this one, and the
                    // last lane ends 64 bytes after `at` plus an offset: within the contract.
                    u64::from(V::splat(0xFF)$(.and(unsafe { V::load(at.add($offset).add($n)) }.equals($byte)))+.bits()) << $n
                };
            }
            for word in marks {
                *word |= lanes!(0) | lanes!(16) | lanes!(32) | lanes!(48);
                at = at.wrapping_add(64);
            }
        }};
    }
    match *probe {
        [] => {}
        [(a, w)] => pass!(a w),
        [(a, w), (b, x)] => pass!(a w, b x),
        [(a, w), (b, x), (c, y)] => pass!(a w, b x, c y),
        [(a, w), (b, x), (c, y), (d, z), ..] => pass!(a w, b x, c y, d z),
    }
}

//! The prefilter's inner loop, written once over the few vector operations that it needs.

#[cfg_attr(target_arch = "wasm32", path = "wasm32.rs")]
#[cfg_attr(target_arch = "x86_64", path = "x86_64.rs")]
#[cfg_attr(not(any(target_arch = "wasm32", target_arch = "x86_64")), path = "portable.rs")]
mod native;
#[cfg(all(test, any(target_arch = "wasm32", target_arch = "x86_64")))]
mod portable;

pub(super) const PROBE_BYTES: usize = 4;

/// From one to [`PROBE_BYTES`] bytes that must all be at their offsets.
pub(super) type Probe = [(usize, u8)];

/// Sixteen bytes.
trait Vector: Copy {
    fn splat(byte: u8) -> Self;
    /// # Safety
    /// Sixteen bytes from `from` must be readable.
    unsafe fn load(from: *const u8) -> Self;
    fn equals(self, other: Self) -> Self;
    fn and(self, other: Self) -> Self;
    /// The top bit of each byte.
    fn bits(self) -> u16;
}

/// Sets bit `n` of `marks` where `probe` matches from `text[n]`.
///
/// # Panics
/// If the probe would reach past the end of `text`.
pub(super) fn mark(text: &[u8], probe: &Probe, marks: &mut [u64]) {
    assert!(probe.iter().all(|&(offset, _)| offset + marks.len() * 64 <= text.len()));
    // SAFETY: the assertion is the function's contract.
    unsafe { native::mark(text, probe, marks) }
}

/// # Safety
/// For each offset in `probe`, `text` must hold at least `offset + 64 * marks.len()` bytes.
#[inline(always)]
unsafe fn mark_with<V: Vector>(text: &[u8], probe: &Probe, marks: &mut [u64]) {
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

#[cfg(all(test, any(target_arch = "wasm32", target_arch = "x86_64")))]
#[test]
fn agrees_with_the_portable_loop() {
    let mut rng = fastrand::Rng::with_seed(3);
    for _ in 0..200 {
        let text: Vec<u8> = (0..300).map(|_| rng.u8(127..130)).collect();
        let probe: Vec<_> = (0..rng.usize(1..=PROBE_BYTES)).map(|_| (rng.usize(..=44), rng.u8(127..130))).collect();
        let (mut fast, mut slow) = ([0; 4], [0; 4]);
        mark(&text, &probe, &mut fast);
        // SAFETY: 44 + 4 × 64 is the text's length.
        unsafe { portable::mark(&text, &probe, &mut slow) };
        assert_eq!(fast, slow);
    }
}

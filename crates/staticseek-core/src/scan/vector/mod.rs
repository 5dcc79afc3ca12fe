//! The prefilter's inner loop, written once over the few vector operations that it needs.

#[cfg_attr(target_arch = "wasm32", path = "wasm32.rs")]
#[cfg_attr(target_arch = "x86_64", path = "x86_64.rs")]
#[cfg_attr(not(any(target_arch = "wasm32", target_arch = "x86_64")), path = "portable.rs")]
mod native;
#[cfg(all(test, any(target_arch = "wasm32", target_arch = "x86_64")))]
mod portable;

pub(super) const PROBE_BYTES: usize = 4;

/// Bytes that must all be at their offsets. A short needle repeats one.
pub(super) type Probe = [(usize, u8); PROBE_BYTES];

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
    let [(a, first), (b, second), (c, third), (d, fourth)] = *probe;
    let (first, second, third, fourth) = (V::splat(first), V::splat(second), V::splat(third), V::splat(fourth));
    let mut at = text.as_ptr();
    for word in marks {
        // A macro, because a closure would not inherit the caller's target features.
        macro_rules! lanes {
            ($n:literal) => {{
                // SAFETY: `at` is 64 bytes into `text` for each word before this one, and the
                // last lane ends 64 bytes after `at` plus an offset: within the contract.
                let [a, b, c, d] = unsafe {
                    [V::load(at.add(a + $n)), V::load(at.add(b + $n)), V::load(at.add(c + $n)), V::load(at.add(d + $n))]
                };
                u64::from(a.equals(first).and(b.equals(second)).and(c.equals(third)).and(d.equals(fourth)).bits()) << $n
            }};
        }
        *word |= lanes!(0) | lanes!(16) | lanes!(32) | lanes!(48);
        at = at.wrapping_add(64);
    }
}

#[cfg(all(test, any(target_arch = "wasm32", target_arch = "x86_64")))]
#[test]
fn agrees_with_the_portable_loop() {
    let mut rng = fastrand::Rng::with_seed(3);
    for _ in 0..200 {
        let text: Vec<u8> = (0..300).map(|_| rng.u8(127..130)).collect();
        let probe = [(); PROBE_BYTES].map(|()| (rng.usize(..=44), rng.u8(127..130)));
        let (mut fast, mut slow) = ([0; 4], [0; 4]);
        mark(&text, &probe, &mut fast);
        // SAFETY: 44 + 4 × 64 is the text's length.
        unsafe { portable::mark(&text, &probe, &mut slow) };
        assert_eq!(fast, slow);
    }
}

//! The prefilter's inner loop, written once over the few vector operations that it needs.

mod generic;
#[cfg_attr(target_arch = "wasm32", path = "wasm32.rs")]
#[cfg_attr(target_arch = "x86_64", path = "x86_64.rs")]
#[cfg_attr(not(any(target_arch = "wasm32", target_arch = "x86_64")), path = "portable.rs")]
mod native;
#[cfg(all(test, any(target_arch = "wasm32", target_arch = "x86_64")))]
mod portable;

pub(super) use generic::{PROBE_BYTES, Probe};

/// Sets bit `n` of `marks` where `probe` matches from `text[n]`.
///
/// # Panics
/// If the probe would reach past the end of `text`.
pub(super) fn mark(text: &[u8], probe: &Probe, marks: &mut [u64]) {
    assert!(probe.iter().all(|&(offset, _)| offset + marks.len() * 64 <= text.len()));
    // SAFETY: the assertion is the function's contract.
    unsafe { native::mark(text, probe, marks) }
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

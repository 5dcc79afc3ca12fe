//! The sieve's inner loops, written once over the few vector operations that they need.

mod generic;
#[cfg_attr(target_arch = "wasm32", path = "wasm32.rs")]
#[cfg_attr(target_arch = "x86_64", path = "x86_64.rs")]
#[cfg_attr(
    not(any(target_arch = "wasm32", target_arch = "x86_64")),
    path = "portable.rs"
)]
mod native;
#[cfg(all(test, any(target_arch = "wasm32", target_arch = "x86_64")))]
mod portable;

pub(super) use generic::{STEP, STRIPES};
use generic::{combine_with, make_row_with};
use native::Native;

/// Sets bit `k` of `row[n]` if `text[k * stripe + n]` is `letter`, and clears it if not.
///
/// # Panics
/// If that would reach past the end of `text`, or the row is not a whole number of steps.
// The attribute turns SIMD on for this function alone, so apps need no compiler flag.
#[cfg_attr(target_arch = "wasm32", target_feature(enable = "simd128"))]
pub(super) fn make_row(text: &[u8], stripe: usize, letter: u8, row: &mut [u8]) {
    assert!((STRIPES - 1) * stripe + row.len() <= text.len() && row.len().is_multiple_of(STEP));
    // SAFETY: the assertion is the function's contract.
    unsafe { make_row_with::<Native>(text, stripe, letter, row) }
}

/// `reads` is, for each needle, a count and then so many places in `rows`. Each byte of `positions` becomes
/// the `or` over needles of the `and` of what follows their places, and each bit of `marked` says
/// whether that byte is other than zero.
///
/// # Panics
/// If a read would reach past the end of `rows`, or `marked` has not a bit for each position.
#[cfg_attr(target_arch = "wasm32", target_feature(enable = "simd128"))]
pub(super) fn combine(rows: &[u8], reads: &[usize], positions: &mut [u8], marked: &mut [u64]) {
    assert!(
        reads
            .iter()
            .all(|read| read + positions.len() <= rows.len())
            && positions.len() == marked.len() * STEP
    );
    // SAFETY: the assertion is the function's contract.
    unsafe { combine_with::<Native>(rows, reads, positions, marked) }
}

#[cfg(all(test, any(target_arch = "wasm32", target_arch = "x86_64")))]
#[test]
fn agrees_with_the_portable_loops() {
    let mut rng = fastrand::Rng::with_seed(3);
    for _ in 0..200 {
        let text: Vec<u8> = (0..1100).map(|_| rng.u8(127..130)).collect();
        let reads = [2, rng.usize(..=64), rng.usize(..=64), 1, rng.usize(..=64)];
        let [mut fast, mut slow] = [([0; 192], [0; 128], [0; 2]); 2];
        make_row(&text, 128, 128, &mut fast.0);
        combine(&fast.0, &reads, &mut fast.1, &mut fast.2);
        // SAFETY: the same arguments have just passed the assertions.
        unsafe {
            make_row_with::<portable::Native>(&text, 128, 128, &mut slow.0);
            combine_with::<portable::Native>(&slow.0, &reads, &mut slow.1, &mut slow.2);
        }
        assert_eq!(fast, slow);
    }
}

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

pub(super) use generic::{Opening, STEP, STRIPES};
use generic::{combine_with, keep_alike_with, make_rows_with};
use native::Native;

/// Each half of `rows` is the row of one letter. Sets bit `k` of its byte `n` if `text[k * stripe + n]` is that
/// letter, and clears it if not.
///
/// # Panics
/// If that would reach past the end of `text`, or a row is not a whole number of steps.
// The attribute turns SIMD on for this function alone, so apps need no compiler flag.
#[cfg_attr(target_arch = "wasm32", target_feature(enable = "simd128"))]
pub(super) fn make_rows(text: &[u8], stripe: usize, letters: [u8; 2], rows: &mut [u8]) {
    assert!(
        (STRIPES - 1) * stripe + rows.len() / 2 <= text.len()
            && rows.len().is_multiple_of(2 * STEP)
    );
    // SAFETY: the assertion is the function's contract.
    unsafe { make_rows_with::<Native>(text, stripe, letters, rows) }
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

/// Moves to the front of `starts` those at which a term may be, within `distance` edits. Returns how many.
///
/// An edit takes away one of the term's symbols at most, and moves the others by one at most. So all but
/// `distance` of them are within `distance` of their places. Telling that costs far less than verifying.
#[cfg_attr(target_arch = "wasm32", target_feature(enable = "simd128"))]
pub(super) fn keep_alike(
    text: &[u8],
    term: &Opening,
    distance: usize,
    starts: &mut [u32],
) -> usize {
    keep_alike_with::<Native>(text, term, distance, starts)
}

#[cfg(all(test, any(target_arch = "wasm32", target_arch = "x86_64")))]
#[test]
fn agrees_with_the_portable_loops() {
    let mut rng = fastrand::Rng::with_seed(3);
    for _ in 0..200 {
        let text: Vec<u8> = (0..1100).map(|_| rng.u8(127..130)).collect();
        let reads = [2, rng.usize(..=64), rng.usize(..=256), 1, rng.usize(..=256)];
        let [mut fast, mut slow] = [([0; 384], [0; 128], [0; 2]); 2];
        make_rows(&text, 128, [128, 129], &mut fast.0);
        combine(&fast.0, &reads, &mut fast.1, &mut fast.2);
        // SAFETY: the same arguments have just passed the assertions.
        unsafe {
            make_rows_with::<portable::Native>(&text, 128, [128, 129], &mut slow.0);
            combine_with::<portable::Native>(&slow.0, &reads, &mut slow.1, &mut slow.2);
        }
        assert_eq!(fast, slow);

        let term = Opening::new((0..rng.usize(1..20)).map(|_| rng.u8(127..131)));
        let [mut fast, mut slow] = [(); 2].map(|()| Vec::from_iter(0..1100));
        let kept = keep_alike(&text, &term, 1, &mut fast);
        let also_kept = keep_alike_with::<portable::Native>(&text, &term, 1, &mut slow);
        assert_eq!(fast[..kept], slow[..also_kept]);
    }
}

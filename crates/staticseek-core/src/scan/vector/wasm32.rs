use std::arch::wasm32::{u8x16_bitmask, u8x16_eq, u8x16_splat, v128, v128_and, v128_load};

use super::generic::{Probe, Vector, mark_with};

/// The attribute turns SIMD on for this function alone, so apps need no compiler flag.
///
/// # Safety
/// As for [`mark_with`].
#[target_feature(enable = "simd128")]
pub(super) unsafe fn mark(text: &[u8], probe: &Probe, marks: &mut [u64]) {
    // SAFETY: the caller's contract.
    unsafe { mark_with::<v128>(text, probe, marks) }
}

impl Vector for v128 {
    #[inline(always)]
    fn splat(byte: u8) -> Self {
        u8x16_splat(byte)
    }

    #[inline(always)]
    unsafe fn load(from: *const u8) -> Self {
        // SAFETY: the caller's contract; the load needs no alignment.
        unsafe { v128_load(from.cast()) }
    }

    #[inline(always)]
    fn equals(self, other: Self) -> Self {
        u8x16_eq(self, other)
    }

    #[inline(always)]
    fn and(self, other: Self) -> Self {
        v128_and(self, other)
    }

    #[inline(always)]
    fn bits(self) -> u16 {
        u8x16_bitmask(self)
    }
}

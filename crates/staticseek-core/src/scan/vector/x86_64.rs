use std::arch::x86_64::{__m128i, _mm_and_si128, _mm_cmpeq_epi8, _mm_loadu_si128, _mm_movemask_epi8, _mm_set1_epi8};

use super::generic::{Probe, Vector, mark_with};

/// # Safety
/// As for [`mark_with`].
pub(super) unsafe fn mark(text: &[u8], probe: &Probe, marks: &mut [u64]) {
    // SAFETY: the caller's contract.
    unsafe { mark_with::<__m128i>(text, probe, marks) }
}

impl Vector for __m128i {
    #[inline(always)]
    fn splat(byte: u8) -> Self {
        // SAFETY: every x86-64 processor has SSE2.
        unsafe { _mm_set1_epi8(byte as i8) }
    }

    #[inline(always)]
    unsafe fn load(from: *const u8) -> Self {
        // SAFETY: the caller's contract; the load needs no alignment.
        unsafe { _mm_loadu_si128(from.cast()) }
    }

    #[inline(always)]
    fn equals(self, other: Self) -> Self {
        // SAFETY: SSE2, as above.
        unsafe { _mm_cmpeq_epi8(self, other) }
    }

    #[inline(always)]
    fn and(self, other: Self) -> Self {
        // SAFETY: SSE2, as above.
        unsafe { _mm_and_si128(self, other) }
    }

    #[inline(always)]
    fn bits(self) -> u16 {
        // SAFETY: SSE2, as above.
        unsafe { _mm_movemask_epi8(self) as u16 }
    }
}

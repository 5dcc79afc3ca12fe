//! The vector operations on x86-64.

use std::arch::x86_64::{
    __m128i, _mm_and_si128, _mm_avg_epu8, _mm_cmpeq_epi8, _mm_movemask_epi8, _mm_or_si128,
    _mm_set1_epi8,
};

use super::generic::Vector;

pub(super) type Native = __m128i;

impl Vector for __m128i {
    #[inline(always)]
    fn splat(byte: u8) -> Self {
        // SAFETY: every x86-64 processor has SSE2.
        unsafe { _mm_set1_epi8(byte as i8) }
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
    fn or(self, other: Self) -> Self {
        // SAFETY: SSE2, as above.
        unsafe { _mm_or_si128(self, other) }
    }

    #[inline(always)]
    fn mean(self, other: Self) -> Self {
        // SAFETY: SSE2, as above.
        unsafe { _mm_avg_epu8(self, other) }
    }

    #[inline(always)]
    fn bits(self) -> u16 {
        // SAFETY: SSE2, as above.
        unsafe { _mm_movemask_epi8(self) as u16 }
    }
}

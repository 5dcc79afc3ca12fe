//! The vector operations in WebAssembly SIMD.

use std::arch::wasm32::{
    u8x16_avgr, u8x16_bitmask, u8x16_eq, u8x16_splat, v128, v128_and, v128_or,
};

use super::generic::Vector;

pub(super) type Native = v128;

impl Vector for v128 {
    #[inline(always)]
    fn splat(byte: u8) -> Self {
        u8x16_splat(byte)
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
    fn or(self, other: Self) -> Self {
        v128_or(self, other)
    }

    #[inline(always)]
    fn mean(self, other: Self) -> Self {
        u8x16_avgr(self, other)
    }

    #[inline(always)]
    fn bits(self) -> u16 {
        u8x16_bitmask(self)
    }
}

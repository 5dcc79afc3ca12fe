//! The vector operations in plain Rust, for a target that has no version of its own.

use std::array;

use super::generic::Vector;

pub(super) type Native = [u8; 16];

impl Vector for [u8; 16] {
    fn splat(byte: u8) -> Self {
        [byte; 16]
    }

    fn equals(self, other: Self) -> Self {
        array::from_fn(|i| if self[i] == other[i] { 0xFF } else { 0 })
    }

    fn and(self, other: Self) -> Self {
        array::from_fn(|i| self[i] & other[i])
    }

    fn or(self, other: Self) -> Self {
        array::from_fn(|i| self[i] | other[i])
    }

    fn mean(self, other: Self) -> Self {
        array::from_fn(|i| (u16::from(self[i]) + u16::from(other[i])).div_ceil(2) as u8)
    }

    fn bits(self) -> u16 {
        self.iter()
            .rev()
            .fold(0, |bits, byte| bits << 1 | u16::from(byte >> 7))
    }
}

use std::array;

use super::generic::{Probe, Vector, mark_with};

/// # Safety
/// As for [`mark_with`].
pub(super) unsafe fn mark(text: &[u8], probe: &Probe, marks: &mut [u64]) {
    // SAFETY: the caller's contract.
    unsafe { mark_with::<[u8; 16]>(text, probe, marks) }
}

impl Vector for [u8; 16] {
    fn splat(byte: u8) -> Self {
        [byte; 16]
    }

    unsafe fn load(from: *const u8) -> Self {
        // SAFETY: the caller's contract; bytes need no alignment.
        unsafe { from.cast::<Self>().read() }
    }

    fn equals(self, other: Self) -> Self {
        array::from_fn(|i| if self[i] == other[i] { 0xFF } else { 0 })
    }

    fn and(self, other: Self) -> Self {
        array::from_fn(|i| self[i] & other[i])
    }

    fn bits(self) -> u16 {
        self.iter().rev().fold(0, |bits, byte| bits << 1 | u16::from(byte >> 7))
    }
}

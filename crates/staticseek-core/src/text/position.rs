//! Offsets, with a type for each unit.

/// An offset in folded text, counted in symbols.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Pos(pub u32);

impl Pos {
    pub fn at(index: usize) -> Self {
        Self(index as u32)
    }

    pub fn index(self) -> usize {
        self.0 as usize
    }

    pub fn plus(self, symbols: u32) -> Self {
        Self(self.0.saturating_add(symbols))
    }

    pub fn minus(self, symbols: u32) -> Self {
        Self(self.0.saturating_sub(symbols))
    }

    /// How far this lies after `earlier`; zero if it does not.
    pub fn since(self, earlier: Self) -> u32 {
        self.0.saturating_sub(earlier.0)
    }
}

/// A length or an offset as JavaScript counts it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Utf16(pub u32);

impl Utf16 {
    pub fn of(text: &str) -> Self {
        let units = |byte: u8| u32::from(byte & 0xC0 != 0x80) + u32::from(byte >= 0xF0);
        Self(text.bytes().map(units).sum())
    }

    pub fn plus(self, other: Self) -> Self {
        Self(self.0.saturating_add(other.0))
    }
}

/// An offset in the author's text, in both units that results need.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Offset {
    pub bytes: u32,
    pub utf16: Utf16,
}

impl Offset {
    pub fn after(self, text: &str) -> Self {
        self.plus(Self {
            bytes: text.len() as u32,
            utf16: Utf16::of(text),
        })
    }

    pub fn plus(self, other: Self) -> Self {
        Self {
            bytes: self.bytes.saturating_add(other.bytes),
            utf16: self.utf16.plus(other.utf16),
        }
    }
}

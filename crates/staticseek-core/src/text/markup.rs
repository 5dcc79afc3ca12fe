//! What a page says about a stretch of its text.

use std::ops::Range;

use crate::Section;

/// A multiplier, in hundredths.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Weight(pub u16);

impl Weight {
    pub const ONE: Self = Self(100);
    /// Marks an alias as a pin. No other alias has more than 1.
    pub const PIN: Self = Self(101);

    pub fn new(factor: f32) -> Self {
        Self((factor * 100.0 + 0.5) as u16)
    }

    #[inline(always)]
    pub fn factor(self) -> f32 {
        f32::from(self.0) / 100.0
    }
}

/// Text that counts for more or for less.
#[derive(Clone, Debug)]
pub(crate) struct Stress {
    /// Bytes of the field; once that is folded, positions.
    pub span: Range<u32>,
    pub weight: Weight,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Markup {
    pub section: Option<Section>,
    /// Whether the section's title is a name that it defines.
    pub defines: bool,
    /// In order, without overlap.
    pub stresses: Vec<Stress>,
}

/// The heading that a field starts with, in symbols. With no length, there is none.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Heading {
    /// Up to the end of its last word.
    pub length: u8,
    /// For a definition: how much of that is the short name, as `push` is of `Vec::push`.
    pub name: u8,
    /// Whether the name starts with a capital.
    pub capital: bool,
}

impl Markup {
    /// `measure` gives the length of a text in symbols.
    pub(super) fn heading(&self, text: &str, measure: &mut dyn FnMut(&str) -> usize) -> Heading {
        let Some(section) = self
            .section
            .as_ref()
            .filter(|section| text.starts_with(&section.title))
        else {
            return Heading::default();
        };
        let is_sign = |c: char| c.is_ascii_punctuation();
        let title = Some(section.title.trim_end_matches(is_sign))
            .filter(|title| !title.is_empty())
            .unwrap_or(&section.title);
        let name = title
            .rsplit(['.', ':', '#'])
            .next()
            .filter(|_| self.defines)
            .unwrap_or_default();
        let name = name.trim_start_matches(is_sign);
        let mut length = |text: &str| measure(text).min(u8::MAX.into()) as u8;
        Heading {
            length: length(title),
            name: length(name),
            capital: name.starts_with(|c: char| c.is_ascii_uppercase()),
        }
    }
}

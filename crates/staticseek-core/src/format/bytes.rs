//! Writes and reads what all binary parts are made of: LEB128 numbers, and strings after their
//! lengths.

use crate::text::{Markup, Stress, Weight};
use crate::{Error, Result, Section};

/// What a field's markup has.
const SECTION: u32 = 1;
const DEFINES: u32 = 2;
const STRESSES: u32 = 4;

/// `flag`, if it is set.
pub(crate) fn flag_if(flag: u32, is_set: bool) -> u32 {
    if is_set { flag } else { 0 }
}

#[derive(Default)]
pub(crate) struct Writer(pub Vec<u8>);

impl Writer {
    pub fn number(&mut self, mut number: u32) {
        while number >= 0x80 {
            self.0.push(number as u8 | 0x80);
            number >>= 7;
        }
        self.0.push(number as u8);
    }

    pub fn numbers<const N: usize>(&mut self, numbers: [u32; N]) {
        numbers.into_iter().for_each(|number| self.number(number));
    }

    pub fn count(&mut self, count: usize) {
        self.number(count as u32);
    }

    pub fn bytes(&mut self, bytes: &[u8]) {
        self.count(bytes.len());
        self.0.extend_from_slice(bytes);
    }

    pub fn markup(&mut self, markup: &Markup) {
        let Markup {
            section,
            defines,
            stresses,
        } = markup;
        self.number(
            flag_if(SECTION, section.is_some())
                | flag_if(DEFINES, *defines)
                | flag_if(STRESSES, !stresses.is_empty()),
        );
        if let Some(section) = section {
            self.bytes(section.title.as_bytes());
            self.bytes(section.anchor.as_bytes());
        }
        if !stresses.is_empty() {
            self.count(stresses.len());
        }
        for Stress { span, weight } in stresses {
            self.numbers([span.start, span.end, weight.0.into()]);
        }
    }
}

pub(crate) struct Reader<'a>(pub &'a [u8]);

#[cold]
fn cut_short() -> Error {
    Error::damaged("a part ends too soon")
}

pub(crate) fn utf8(bytes: &[u8]) -> Result<&str> {
    str::from_utf8(bytes).map_err(|_| Error::damaged("a part holds text that is not UTF-8"))
}

impl<'a> Reader<'a> {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// As [`Self::number`], without the cost of an error, for the loop over postings.
    #[inline(always)]
    pub fn try_number(&mut self) -> Option<u32> {
        let mut number = 0;
        let mut shift = 0;
        while let ([byte, rest @ ..], ..32) = (self.0, shift) {
            self.0 = rest;
            number |= u32::from(byte & 0x7F) << shift;
            if byte & 0x80 == 0 {
                return Some(number);
            }
            shift += 7;
        }
        None
    }

    pub fn number(&mut self) -> Result<u32> {
        self.try_number().ok_or_else(cut_short)
    }

    pub fn below(&mut self, bound: usize) -> Result<usize> {
        Some(self.number()? as usize)
            .filter(|&number| number < bound)
            .ok_or_else(|| Error::damaged("a number is out of range"))
    }

    /// The number of things that follow, each at least a byte long.
    pub fn count(&mut self) -> Result<usize> {
        self.below(self.0.len())
    }

    pub fn bytes(&mut self) -> Result<&'a [u8]> {
        let length = self.number()? as usize;
        self.0.split_off(..length).ok_or_else(cut_short)
    }

    pub fn text(&mut self) -> Result<&'a str> {
        utf8(self.bytes()?)
    }

    pub fn markup(&mut self) -> Result<Option<Box<Markup>>> {
        let flags = self.number()?;
        if flags == 0 {
            return Ok(None);
        }
        let mut markup = Markup {
            defines: flags & DEFINES != 0,
            ..Markup::default()
        };
        if flags & SECTION != 0 {
            markup.section = Some(Section {
                title: self.text()?.into(),
                anchor: self.text()?.into(),
            });
        }
        if flags & STRESSES != 0 {
            for _ in 0..self.count()? {
                markup.stresses.push(Stress {
                    span: self.number()?..self.number()?,
                    weight: Weight(self.number()? as u16),
                });
            }
        }
        Ok(Some(markup.into()))
    }
}

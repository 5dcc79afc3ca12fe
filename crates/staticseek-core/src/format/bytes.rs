//! LEB128 numbers and length-prefixed strings, which all binary parts are made of.

use crate::{Error, Result, Section};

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

    pub fn count(&mut self, count: usize) {
        self.number(count as u32);
    }

    pub fn bytes(&mut self, bytes: &[u8]) {
        self.count(bytes.len());
        self.0.extend_from_slice(bytes);
    }

    pub fn section(&mut self, section: Option<&Section>) {
        self.number(section.is_some().into());
        if let Some(section) = section {
            self.bytes(section.title.as_bytes());
            self.bytes(section.anchor.as_bytes());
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
        let (mut number, mut shift) = (0, 0);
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

    pub fn section(&mut self) -> Result<Option<Box<Section>>> {
        Ok(match self.number()? {
            0 => None,
            _ => Some(Box::new(Section { title: self.text()?.into(), anchor: self.text()?.into() })),
        })
    }
}

//! A part of a dictionary: tokens in order, each with the address of its postings.
//!
//! The dictionary of rotations holds each word again with its first [`HEAD`] symbols moved to the
//! end, so that a word with a typo at its start is found by what follows.

use std::ops::Range;
use std::rc::Rc;

use super::postings::Address;
use crate::format::Kind;
use crate::format::bytes::{Reader, Writer, utf8};
use crate::text::{Alphabet, Symbol};
use crate::{Error, Result, limits};

pub(super) static WORDS: Kind =
    Kind { name: "words", decode: |payload, alphabet| Ok(Rc::new(Dictionary::read(payload, as_written, alphabet)?)) };
pub(super) static ROTATIONS: Kind = Kind {
    name: "rotations",
    decode: |payload, alphabet| Ok(Rc::new(Dictionary::read(payload, unrotated, alphabet)?)),
};

pub(super) const HEAD: usize = 2;
/// Stands between the rest of a word and its head.
pub(super) const JOINT: char = ' ';

/// How much of a token a key is.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Extent {
    Whole,
    Prefix,
}

/// Gives the pieces of a key in the order of its token.
type Order = fn(&str) -> [&str; 2];

fn as_written(key: &str) -> [&str; 2] {
    [key, ""]
}

fn unrotated(key: &str) -> [&str; 2] {
    key.split_once(JOINT).map_or([key, ""], |(rest, head)| [head, rest])
}

pub(super) struct Row {
    key: Range<u32>,
    symbols: Range<u32>,
    pub address: Address,
    /// Documents that hold the token, up to 255.
    pub documents: u8,
}

#[derive(Default)]
pub(crate) struct Dictionary {
    keys: Vec<u8>,
    symbols: Vec<Symbol>,
    pub(super) rows: Vec<Row>,
}

/// A row as the builder has it.
pub(super) struct Listing {
    pub key: String,
    pub address: Address,
    pub documents: u8,
}

pub(super) fn common_prefix(a: &[u8], b: &[u8]) -> usize {
    a.iter().zip(b).take_while(|(a, b)| a == b).count()
}

impl Dictionary {
    /// Three columns, which compress better than rows: keys, addresses and document counts.
    pub(super) fn write(listings: &[Listing]) -> Vec<u8> {
        let mut writer = Writer::default();
        writer.count(listings.len());
        let mut previous: &[u8] = &[];
        for key in listings.iter().map(|listing| listing.key.as_bytes()) {
            let shared = common_prefix(previous, key);
            writer.count(shared);
            writer.bytes(&key[shared..]);
            previous = key;
        }
        let mut previous = 0;
        for listing in listings {
            let step = listing.address.0.wrapping_sub(std::mem::replace(&mut previous, listing.address.0)) as i32;
            writer.number(((step << 1) ^ (step >> 31)) as u32);
        }
        listings.iter().for_each(|listing| writer.number(listing.documents.into()));
        writer.0
    }

    fn read(payload: &[u8], order: Order, alphabet: &mut Alphabet) -> Result<Self> {
        let (mut reader, mut dictionary) = (Reader(payload), Self::default());
        let Self { keys, symbols, rows } = &mut dictionary;
        let mut previous = 0..0;
        for _ in 0..reader.count()? {
            let (start, first_symbol) = (keys.len(), symbols.len() as u32);
            let shared = reader.below(previous.len() + 1)?;
            Error::check_limit("bytes in a dictionary", start + shared, limits::FILE_BYTES / 4)?;
            keys.extend_from_within(previous.start..previous.start + shared);
            keys.extend_from_slice(reader.bytes()?);
            previous = start..keys.len();
            for piece in order(utf8(&keys[start..])?) {
                alphabet.read(piece, symbols);
            }
            let (key, symbols) = (start as u32..keys.len() as u32, first_symbol..symbols.len() as u32);
            rows.push(Row { key, symbols, address: Address(0), documents: 0 });
        }
        let mut address = 0u32;
        for row in rows.iter_mut() {
            let step = reader.number()?;
            address = address.wrapping_add((step >> 1) ^ (step & 1).wrapping_neg());
            row.address = Address(address);
        }
        for row in rows {
            row.documents = reader.below(256)? as u8;
        }
        Ok(dictionary)
    }

    fn key(&self, row: &Row) -> &[u8] {
        &self.keys[row.key.start as usize..row.key.end as usize]
    }

    /// The token, with its head in its place.
    #[inline(always)]
    pub(super) fn symbols(&self, row: &Row) -> &[Symbol] {
        &self.symbols[row.symbols.start as usize..row.symbols.end as usize]
    }

    /// The rows whose key is `key`, or starts with it.
    pub(super) fn rows(&self, key: &str, extent: Extent) -> &[Row] {
        let key = key.as_bytes();
        let from = &self.rows[self.rows.partition_point(|row| self.key(row) < key)..];
        &from[..from.partition_point(|row| {
            if extent == Extent::Prefix { self.key(row).starts_with(key) } else { self.key(row) == key }
        })]
    }
}

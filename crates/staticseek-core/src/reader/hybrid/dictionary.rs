//! Takes a part that has tokens in order, and gives the rows for a key or a prefix. The part is of
//! a dictionary, or it is a page of postings, whose rows have their lists.
//!
//! The dictionary of rotations holds each word again with its first [`HEAD`] symbols moved to the
//! end, so that a word with a typo at its start is found by what follows. It holds a compound
//! in the same way for each place where one of its parts may start.

use std::ops::Range;

use crate::format::bytes::{Reader, Writer, utf8};
use crate::text::{Alphabet, Letter, Symbol};
use crate::{Error, Result, limits};

pub(crate) const HEAD: usize = 2;
/// Stands between the rest of a word and its head.
pub(crate) const JOINT: char = ' ';
/// Starts the key under which a short word's occurrences in titles and headings are listed again.
pub(crate) const PROMINENT: char = '\u{4}';
/// The longest word that has such a key.
pub(crate) const PROMINENT_SYMBOLS: usize = 5;

/// How much of a token a key is.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Extent {
    Whole,
    Prefix,
}

/// Gives the pieces of a key in the order of its token.
type Order = fn(&str) -> [&str; 2];

pub(crate) fn as_written(key: &str) -> [&str; 2] {
    [key.trim_start_matches(PROMINENT), ""]
}

pub(crate) fn unrotated(key: &str) -> [&str; 2] {
    key.split_once(JOINT)
        .map_or([key, ""], |(rest, head)| [head, rest])
}

/// One spelling of one token.
pub(crate) struct Row {
    key: Range<u32>,
    symbols: Range<u32>,
    /// In version 1, which list of which part is the token's. In a page, where its list starts.
    pub address: u32,
    /// Documents that hold the token, up to 255.
    pub documents: u8,
}

impl Row {
    /// As against a row of [spellings](crate::reader::spellings).
    pub fn is_token(&self) -> bool {
        self.documents > 0
    }
}

/// A row that a search has a use for.
pub(crate) struct Token<'a> {
    /// What the pages of postings have it under.
    pub key: String,
    pub letters: &'a [Letter],
    pub address: u32,
}

#[derive(Default)]
pub(crate) struct Dictionary {
    keys: Vec<u8>,
    symbols: Vec<Symbol>,
    letters: Vec<Letter>,
    lists: Vec<u8>,
    pub(crate) rows: Vec<Row>,
}

/// A row as the builder has it.
pub(crate) struct Listing<'a> {
    pub key: std::borrow::Cow<'a, str>,
    /// From [`spellings`].
    pub spellings: &'a str,
    pub documents: u8,
    /// Empty in a dictionary.
    pub list: &'a [u8],
}

/// The spelling of each letter, with a space between each and the next. Nothing, if all are plain.
pub(crate) fn spellings(letters: &[Letter], alphabet: &Alphabet) -> String {
    let all: Vec<&str> = letters
        .iter()
        .map(|&letter| alphabet.spelling(letter))
        .collect();
    all.join(" ").trim_end_matches(' ').to_owned()
}

pub(crate) fn common_prefix(a: &[u8], b: &[u8]) -> usize {
    a.iter().zip(b).take_while(|(a, b)| a == b).count()
}

impl Dictionary {
    /// Columns, which compress better than rows: keys, counts of documents, spellings, and any lists.
    pub(crate) fn write(listings: &[Listing]) -> Vec<u8> {
        let mut writer = Writer::default();
        writer.count(listings.len());
        let mut previous: &[u8] = &[];
        for key in listings.iter().map(|listing| listing.key.as_bytes()) {
            let shared = common_prefix(previous, key);
            writer.count(shared);
            writer.bytes(&key[shared..]);
            previous = key;
        }
        listings
            .iter()
            .for_each(|listing| writer.number(listing.documents.into()));
        listings
            .iter()
            .for_each(|listing| writer.bytes(listing.spellings.as_bytes()));
        listings
            .iter()
            .filter(|listing| !listing.list.is_empty())
            .for_each(|listing| writer.bytes(listing.list));
        writer.0
    }

    pub(crate) fn read(payload: &[u8], order: Order, alphabet: &mut Alphabet) -> Result<Self> {
        let mut reader = Reader(payload);
        let mut dictionary = Self::read_keys(&mut reader, order, alphabet)?;
        dictionary.read_counts(&mut reader)?;
        for row in &dictionary.rows {
            let letters =
                &mut dictionary.letters[row.symbols.start as usize..row.symbols.end as usize];
            for (letter, spelling) in letters.iter_mut().zip(reader.text()?.split_terminator(' ')) {
                *letter = alphabet.letter(letter.symbol(), spelling);
            }
        }
        dictionary.lists = reader.0.to_vec();
        for row in &mut dictionary.rows {
            row.address = (dictionary.lists.len() - reader.0.len()) as u32;
            if !reader.is_empty() {
                reader.bytes()?;
            }
        }
        Ok(dictionary)
    }

    pub(crate) fn read_keys(
        reader: &mut Reader,
        order: Order,
        alphabet: &mut Alphabet,
    ) -> Result<Self> {
        let mut dictionary = Self::default();
        let Self {
            keys,
            symbols,
            rows,
            ..
        } = &mut dictionary;
        let mut previous = 0..0;
        for _ in 0..reader.count()? {
            let start = keys.len();
            let first_symbol = symbols.len() as u32;
            let shared = reader.below(previous.len() + 1)?;
            Error::check_limit(
                "bytes in a dictionary",
                start + shared,
                limits::FILE_BYTES / 4,
            )?;
            keys.extend_from_within(previous.start..previous.start + shared);
            keys.extend_from_slice(reader.bytes()?);
            previous = start..keys.len();
            for piece in order(utf8(&keys[start..])?) {
                alphabet.read(piece, symbols);
            }
            let key = start as u32..keys.len() as u32;
            let symbols = first_symbol..symbols.len() as u32;
            rows.push(Row {
                key,
                symbols,
                address: 0,
                documents: 0,
            });
        }
        dictionary.letters = symbols.iter().copied().map(Letter::plain).collect();
        Ok(dictionary)
    }

    pub(crate) fn read_counts(&mut self, reader: &mut Reader) -> Result<()> {
        for row in &mut self.rows {
            row.documents = reader.below(256)? as u8;
        }
        Ok(())
    }

    fn key(&self, row: &Row) -> &[u8] {
        &self.keys[row.key.start as usize..row.key.end as usize]
    }

    /// The token, with its head in its place.
    #[inline(always)]
    pub(crate) fn symbols(&self, row: &Row) -> &[Symbol] {
        &self.symbols[row.symbols.start as usize..row.symbols.end as usize]
    }

    pub(crate) fn letters(&self, row: &Row) -> &[Letter] {
        &self.letters[row.symbols.start as usize..row.symbols.end as usize]
    }

    pub(crate) fn token(&self, row: &Row, alphabet: &Alphabet) -> Token<'_> {
        let mut key = alphabet.spell(self.symbols(row));
        if self.key(row).first() == Some(&(PROMINENT as u8)) {
            key = format!("{PROMINENT}{key}");
        }
        Token {
            key,
            letters: self.letters(row),
            address: row.address,
        }
    }

    pub(crate) fn list(&self, row: &Row) -> Option<&[u8]> {
        Reader(self.lists.get(row.address as usize..)?).bytes().ok()
    }

    /// The rows whose key is `key`, or starts with it.
    pub(crate) fn rows(&self, key: &str, extent: Extent) -> &[Row] {
        let key = key.as_bytes();
        let from = &self.rows[self.rows.partition_point(|row| self.key(row) < key)..];
        &from[..from.partition_point(|row| {
            if extent == Extent::Prefix {
                self.key(row).starts_with(key)
            } else {
                self.key(row) == key
            }
        })]
    }
}

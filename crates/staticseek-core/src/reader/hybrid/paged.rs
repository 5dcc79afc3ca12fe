//! Reads today's hybrid index, whose pages of postings are found by key, and whose blocks have the keys and titles of
//! their documents.

use std::rc::Rc;

use super::block::Block;
use super::codec::{Codec, Sorted};
use super::dictionary::{Dictionary, Extent, Token, as_written, unrotated};
use super::postings::{self, Occurrence};
use crate::format::bytes::Reader;
use crate::format::{HybridLayout, Kind, Loaded, PartId};
use crate::{Error, Result};

pub(crate) static WORDS: Kind = Kind {
    name: "words",
    decode: |payload, alphabet| Ok(Rc::new(Dictionary::read(payload, as_written, alphabet)?)),
};
pub(crate) static ROTATIONS: Kind = Kind {
    name: "rotations",
    decode: |payload, alphabet| Ok(Rc::new(Dictionary::read(payload, unrotated, alphabet)?)),
};
pub(crate) static POSTINGS: Kind = Kind {
    name: "postings",
    decode: WORDS.decode,
};
pub(crate) static BLOCKS: Kind = Kind {
    name: "blocks",
    decode: |payload, alphabet| {
        Ok(Rc::new(Block::read_with_heads(
            Reader(payload),
            Reader::text,
            alphabet,
        )?))
    },
};

pub(crate) static DIALECT: Dialect = Dialect {
    blocks: &BLOCKS,
    is_common: |layout, key| layout.common.iter().any(|word| word == key),
    has_spellings: true,
};

/// What an older format may have otherwise, while it is read in the same way.
pub(crate) struct Dialect {
    pub blocks: &'static Kind,
    pub is_common: fn(&HybridLayout, &str) -> bool,
    pub has_spellings: bool,
}

pub(crate) struct Paged {
    pub layout: HybridLayout,
    pub dialect: &'static Dialect,
}

impl Paged {
    fn page(&self, key: &str) -> PartId {
        POSTINGS.part(
            self.layout
                .page_bounds
                .partition_point(|bound| **bound <= *key)
                .saturating_sub(1),
        )
    }
}

impl Codec for Paged {
    fn words(&self) -> Sorted<'_> {
        Sorted {
            kind: &WORDS,
            bounds: &self.layout.word_bounds,
        }
    }

    fn rotations(&self) -> Sorted<'_> {
        Sorted {
            kind: &ROTATIONS,
            bounds: &self.layout.rotation_bounds,
        }
    }

    fn pages(&self) -> Option<Sorted<'_>> {
        Some(Sorted {
            kind: &POSTINGS,
            bounds: &self.layout.page_bounds,
        })
    }

    fn is_common(&self, key: &str) -> bool {
        (self.dialect.is_common)(&self.layout, key)
    }

    fn spellings_page(&self, key: &str) -> Option<PartId> {
        self.dialect.has_spellings.then(|| self.page(key))
    }

    fn page_of(&self, token: &Token) -> PartId {
        self.page(&token.key)
    }

    fn list<'a>(&self, token: &Token, loaded: &'a Loaded) -> Result<&'a [u8]> {
        let list = loaded
            .get::<Dictionary>(self.page_of(token))
            .and_then(|page| {
                let row = page
                    .rows(&token.key, Extent::Whole)
                    .iter()
                    .find(|row| page.letters(row) == token.letters)?;
                page.list(row)
            });
        list.ok_or_else(|| Error::damaged("a word has no postings"))
    }

    fn decode(&self, list: &[u8], each: &mut dyn FnMut(Occurrence)) -> Option<()> {
        postings::decode(Reader(list), each)
    }

    fn blocks(&self) -> &'static Kind {
        self.dialect.blocks
    }

    fn block_symbols(&self) -> u32 {
        self.layout.block_symbols
    }

    fn key_part(&self, _: u32) -> Option<PartId> {
        None
    }
}

//! How a hybrid index of version 2 differs from today's.

use std::rc::Rc;

use crate::format::Kind;
use crate::format::bytes::Reader;
use crate::reader::hybrid::block::Block;
use crate::reader::hybrid::dictionary::PROMINENT_SYMBOLS;
use crate::reader::hybrid::paged::Dialect;

pub(super) static DIALECT: Dialect = Dialect {
    blocks: &BLOCKS,
    // It does not list them, so any short word may be one.
    is_common: |_, key| key.chars().count() <= PROMINENT_SYMBOLS,
    has_spellings: false,
};

/// Its heads have no opening words.
static BLOCKS: Kind = Kind {
    name: "blocks",
    decode: |payload, alphabet| {
        Ok(Rc::new(Block::read_with_heads(
            Reader(payload),
            |_| Ok(""),
            alphabet,
        )?))
    },
};

//! Takes a block of version 2, and gives it decoded. It differs only in that its heads have no
//! opening words.

use std::rc::Rc;

use crate::format::Kind;
use crate::format::bytes::Reader;
use crate::reader::hybrid::block::Block;

pub(crate) static BLOCKS: Kind = Kind {
    name: "blocks",
    decode: |payload, alphabet| {
        Ok(Rc::new(Block::read_with_heads(
            Reader(payload),
            |_| Ok(""),
            alphabet,
        )?))
    },
};

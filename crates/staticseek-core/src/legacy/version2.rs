//! Version 2, whose heads have no lead.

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

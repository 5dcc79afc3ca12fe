//! Reads version 1, whose dictionaries give the address of each list, and whose keys are parts
//! of their own.

use std::rc::Rc;

use crate::format::bytes::Reader;
use crate::format::{HybridLayout, KEYS, KeyPage, Kind, Loaded, PartId};
use crate::matching::{Context, Place};
use crate::reader::hybrid::block::Block;
use crate::reader::hybrid::codec::{Codec, Sorted};
use crate::reader::hybrid::dictionary::{Dictionary, Token, as_written, unrotated};
use crate::reader::hybrid::postings::Occurrence;
use crate::text::{Alphabet, Pos};
use crate::{Error, Key, Result};

static WORDS: Kind = Kind {
    name: "words",
    decode: |payload, alphabet| Ok(Rc::new(dictionary(payload, as_written, alphabet)?)),
};
static ROTATIONS: Kind = Kind {
    name: "rotations",
    decode: |payload, alphabet| Ok(Rc::new(dictionary(payload, unrotated, alphabet)?)),
};
static POSTINGS: Kind = Kind {
    name: "postings",
    decode: |payload, _| Ok(Rc::new(payload.to_vec())),
};
static BLOCKS: Kind = Kind {
    name: "blocks",
    decode: |payload, alphabet| Ok(Rc::new(Block::read(Reader(payload), alphabet)?)),
};

/// An address is `part * LISTS_PER_PART + list`.
const LISTS_PER_PART: usize = 1 << 11;
/// It keeps neither sections nor the lengths of headings, so these are assumed, in symbols.
const SECTION_LENGTH: u32 = 1024;
const HEADING_LENGTH: u8 = 32;
/// It does not say what stands before a hyphen. Up to this length, that is taken for a flag's.
const SHORT_FLAG: usize = 4;

/// How many of `count` parts share a name.
pub(super) fn sharing(count: u32) -> u32 {
    count.div_ceil(32).max(1)
}

struct Version1 {
    layout: HybridLayout,
    keys_per_part: usize,
}

pub(super) fn codec(layout: HybridLayout, keys_per_part: u32) -> Box<dyn Codec> {
    Box::new(Version1 {
        layout,
        keys_per_part: keys_per_part as usize,
    })
}

/// Keys, then addresses as zigzag steps, then counts of documents.
fn dictionary(
    payload: &[u8],
    order: fn(&str) -> [&str; 2],
    alphabet: &mut Alphabet,
) -> Result<Dictionary> {
    let mut reader = Reader(payload);
    let mut dictionary = Dictionary::read_keys(&mut reader, order, alphabet)?;
    let mut address = 0u32;
    for row in &mut dictionary.rows {
        let step = reader.number()?;
        address = address.wrapping_add((step >> 1) ^ (step & 1).wrapping_neg());
        row.address = address;
    }
    dictionary.read_counts(&mut reader)?;
    Ok(dictionary)
}

impl Codec for Version1 {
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
        None
    }

    fn longest_flag(&self) -> usize {
        SHORT_FLAG
    }

    fn page_of(&self, token: &Token) -> PartId {
        POSTINGS.part(token.address as usize / LISTS_PER_PART)
    }

    fn list<'a>(&self, token: &Token, loaded: &'a Loaded) -> Result<&'a [u8]> {
        let page = loaded
            .get::<Vec<u8>>(self.page_of(token))
            .ok_or_else(|| Error::damaged("a word has no postings"))?;
        let mut reader = Reader(page);
        for _ in 0..token.address as usize % LISTS_PER_PART {
            reader.bytes()?;
        }
        reader.bytes()
    }

    /// A list is a series of runs. A run gives its document as a step, its path and flags, the
    /// length for ranking, and a count; then each position as a step, with one more flag.
    fn decode(&self, list: &[u8], each: &mut dyn FnMut(Occurrence)) -> Option<()> {
        let mut reader = Reader(list);
        let mut doc = 0u32;
        let mut pos = 0u32;
        while !reader.is_empty() {
            doc = doc.checked_add(reader.try_number()?)?;
            let flags = reader.try_number()?;
            let place = Place {
                doc,
                path: (flags >> 3) as u16,
                length: reader.try_number()?,
            };
            for _ in 0..if flags & 4 == 0 {
                1
            } else {
                reader.try_number()?
            } {
                let step = reader.try_number()?;
                pos = pos.checked_add(step >> 1)?;
                let mut context = Context::plain((pos / SECTION_LENGTH) as u16);
                context.heading.length = if flags & 2 == 0 { 0 } else { HEADING_LENGTH };
                each(Occurrence {
                    pos: Pos(pos),
                    place,
                    context,
                    attached: flags & 1 != 0,
                    space_follows: step & 1 != 0,
                });
            }
        }
        Some(())
    }

    fn blocks(&self) -> &'static Kind {
        &BLOCKS
    }

    fn block_symbols(&self) -> u32 {
        self.layout.block_symbols
    }

    fn key_part(&self, doc: u32) -> Option<PartId> {
        Some(KEYS.part(doc as usize / self.keys_per_part))
    }

    fn key_in(&self, part: PartId, doc: u32, loaded: &Loaded) -> Option<(u32, Key)> {
        loaded
            .get::<KeyPage>(part)?
            .0
            .get(doc as usize % self.keys_per_part)
            .cloned()
    }
}

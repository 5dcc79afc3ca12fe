//! What an index keeps for search by meaning: for each word, the documents that are near it. No model
//! is needed to read it.

use std::ops::RangeInclusive;
use std::rc::Rc;

use super::Kind;
use super::bytes::{Reader, Writer, utf8};
use crate::{Error, Result};

/// The table, in order of key. Each part decodes to a `Vec<Row>`.
pub(crate) static MEANING: Kind = Kind {
    name: "meaning",
    decode: |payload, _| Ok(Rc::new(read_rows(payload)?)),
};

/// For each document of a hybrid index: the start of a block that has its head, by which to show it
/// when it has no match. It decodes to a `Vec<u32>`.
///
/// [`STARTS`](super::tables::STARTS) could serve. But this is fetched for every first search, and as
/// steps it is a tenth of the size.
pub(crate) static HEADS: Kind = Kind {
    name: "heads",
    decode: |payload, _| Ok(Rc::new(read_heads(payload)?)),
};

/// So many units of a [lead](Neighbour::lead) are one standard deviation.
pub(crate) const LEAD_UNITS: f32 = 4.0;
/// So many units of [rarity](Row::rarity) are 1.
pub(crate) const RARITY_UNITS: f32 = 16.0;

/// A shorter word is seldom more than the start of one. A longer run of letters is no word that someone types.
const WORD_LENGTHS: RangeInclusive<usize> = 3..=24;
/// A key is far shorter. Without a limit, a damaged part could take memory by the square of its size.
const LONGEST_KEY: usize = 255;

pub(crate) struct Row {
    /// A stem, which stands for all its forms. Or else what [`own_key`] gives.
    pub key: String,
    /// From 0 for the commonest word of the language to 1 for a rare one.
    pub rarity: u32,
    /// In ascending order.
    pub neighbours: Vec<Neighbour>,
}

/// A document that is nearer to a word than most are.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Neighbour {
    pub doc: u32,
    /// How much nearer it is than the documents that are not listed.
    pub lead: u32,
    /// Whether it is too near for that to be chance. Any word has some documents that lead.
    pub is_close: bool,
}

pub(crate) fn may_have_row(word: &str) -> bool {
    WORD_LENGTHS.contains(&word.len()) && word.bytes().all(|byte| byte.is_ascii_lowercase())
}

/// The key of a word that does not mean what its stem does, as "university" does not mean "universe".
/// It sorts right after the stem.
pub(crate) fn own_key(stem: &str, word: &str) -> String {
    [stem, word].join(" ")
}

impl Row {
    pub fn write(&self, previous_key: &str, writer: &mut Writer) {
        let pairs = self.key.bytes().zip(previous_key.bytes());
        let shared = pairs.take_while(|(a, b)| a == b).count();
        writer.count(shared);
        writer.bytes(&self.key.as_bytes()[shared..]);
        writer.number(self.rarity);
        writer.count(self.neighbours.len());
        let mut previous = 0;
        for neighbour in &self.neighbours {
            writer.number(neighbour.doc - previous);
            writer.number(neighbour.lead * 2 + u32::from(neighbour.is_close));
            previous = neighbour.doc;
        }
    }
}

fn read_rows(payload: &[u8]) -> Result<Vec<Row>> {
    let mut reader = Reader(payload);
    let mut rows = Vec::new();
    let mut key = Vec::new();
    while !reader.is_empty() {
        key.truncate(reader.number()? as usize);
        key.extend_from_slice(reader.bytes()?);
        if key.len() > LONGEST_KEY {
            return Err(Error::damaged("a word is too long"));
        }
        rows.push(Row {
            key: utf8(&key)?.to_owned(),
            rarity: reader.number()?,
            neighbours: read_neighbours(&mut reader)?,
        });
    }
    Ok(rows)
}

fn read_neighbours(reader: &mut Reader) -> Result<Vec<Neighbour>> {
    let mut neighbours = Vec::new();
    let mut doc = 0u32;
    for _ in 0..reader.count()? {
        doc = doc.saturating_add(reader.number()?);
        let nearness = reader.number()?;
        neighbours.push(Neighbour {
            doc,
            lead: nearness / 2,
            is_close: nearness % 2 == 1,
        });
    }
    Ok(neighbours)
}

pub(crate) fn write_heads(starts: &[u32]) -> Vec<u8> {
    let mut writer = Writer::default();
    let mut previous = 0;
    for &start in starts {
        // A document with no text has no block, and is given the start of its shard.
        writer.number(start.wrapping_sub(previous));
        previous = start;
    }
    writer.0
}

fn read_heads(payload: &[u8]) -> Result<Vec<u32>> {
    let mut reader = Reader(payload);
    let mut starts = Vec::new();
    let mut start = 0u32;
    while !reader.is_empty() {
        start = start.wrapping_add(reader.number()?);
        starts.push(start);
    }
    Ok(starts)
}

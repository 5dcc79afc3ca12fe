//! The parts that hold something for every document of an index: its filter values, its weight,
//! its order. The writer gives each a payload, and a search gets it back decoded.

use std::rc::Rc;

use super::Kind;
use super::bytes::{Reader, Writer};
use crate::Result;

/// One part for each filter. It decodes to [`FilterValues`].
pub(crate) static FILTER: Kind = Kind {
    name: "filter",
    decode: |payload, _| Ok(Rc::new(FilterValues::read(payload)?)),
};

/// For each document: its weight, in an index where the site has given any.
pub(crate) static WEIGHTS: Kind = numbers("weights");
/// For each document: where one sort field puts it, from 1; or zero if it lacks the field.
pub(crate) static ORDER: Kind = numbers("order");
/// For each document: how many others link to it.
pub(crate) static LINKED: Kind = numbers("linked");
/// For each document: the two numbers of its [`Edition`].
pub(crate) static EDITIONS: Kind = numbers("editions");
/// For each document of a hybrid index: a position in a block that has its key and its lead.
pub(crate) static STARTS: Kind = numbers("starts");

/// For each document: a value as text. The first part has dates, and each other a sort field.
/// It decodes to a `Vec<String>`.
pub(crate) static VALUES: Kind = Kind {
    name: "values",
    decode: |payload, _| Ok(Rc::new(read_texts(payload)?)),
};

/// A kind of part that decodes to a `Vec<u32>`.
pub(super) const fn numbers(name: &'static str) -> Kind {
    Kind {
        name,
        decode: |payload, _| Ok(Rc::new(read_numbers(payload)?)),
    }
}

fn read_numbers(payload: &[u8]) -> Result<Vec<u32>> {
    let mut reader = Reader(payload);
    let mut numbers = Vec::new();
    while !reader.is_empty() {
        numbers.push(reader.number()?);
    }
    Ok(numbers)
}

fn read_texts(payload: &[u8]) -> Result<Vec<String>> {
    let mut reader = Reader(payload);
    let mut texts = Vec::new();
    while !reader.is_empty() {
        texts.push(reader.text()?.to_owned());
    }
    Ok(texts)
}

/// Which page a document is, and in which version of the site.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Edition {
    /// From 1; or zero for a document in no version.
    pub page: u32,
    /// A position in [`Schema::versions`](super::schema::Schema::versions), or past their end for a copy.
    pub version: u32,
}

/// The values of one filter, each with its documents in ascending order.
pub(crate) struct FilterValues(pub Vec<(String, Vec<u32>)>);

impl FilterValues {
    /// Each document is written as a step from the one before.
    pub fn write(&self) -> Vec<u8> {
        let mut writer = Writer::default();
        for (value, docs) in &self.0 {
            writer.bytes(value.as_bytes());
            writer.count(docs.len());
            let mut previous = 0;
            for &doc in docs {
                writer.number(doc - previous);
                previous = doc;
            }
        }
        writer.0
    }

    pub fn read(payload: &[u8]) -> Result<Self> {
        let mut reader = Reader(payload);
        let mut values = Vec::new();
        while !reader.is_empty() {
            let value = reader.text()?.to_owned();
            let mut docs = Vec::new();
            let mut doc = 0u32;
            for _ in 0..reader.count()? {
                doc = doc.saturating_add(reader.number()?);
                docs.push(doc);
            }
            values.push((value, docs));
        }
        Ok(Self(values))
    }
}

//! Where each token occurs.
//!
//! A token's list is a series of runs. A run gives its document (as a step), its path and flags,
//! the length for ranking, and a count; then each position as a step, with one more flag.

use std::rc::Rc;

use crate::format::bytes::{Reader, Writer};
use crate::format::{Kind, Loaded, PartId};
use crate::matches::Place;
use crate::scan::Fit;
use crate::text::Pos;
use crate::{Error, Result};

pub(super) static POSTINGS: Kind =
    Kind { name: "postings", decode: |payload, _| Ok(Rc::new(PostingsPage::read(payload)?)) };

/// A part and a list within it.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Address(pub u32);

impl Address {
    pub const LISTS_PER_PART: usize = 1 << 11;

    pub fn new(part: usize, list: usize) -> Self {
        Self((part * Self::LISTS_PER_PART + list) as u32)
    }

    pub fn part(self) -> PartId {
        POSTINGS.part(self.0 as usize / Self::LISTS_PER_PART)
    }
}

#[derive(Clone, Copy)]
pub(super) struct Occurrence {
    pub pos: Pos,
    pub place: Place,
    /// The token is the end of a camelCase name.
    pub in_name: bool,
    pub in_heading: bool,
    pub space_follows: bool,
}

impl Occurrence {
    /// The fit of a match that starts here, given its fit in the token.
    pub fn fit(self, in_token: Fit) -> Fit {
        if self.in_name { Fit::Inside } else { in_token }
    }
}

/// Lists, each after its length.
pub(crate) struct PostingsPage {
    bytes: Vec<u8>,
    /// Where each list starts.
    starts: Vec<usize>,
}

impl PostingsPage {
    pub fn read(payload: &[u8]) -> Result<Self> {
        let (mut reader, mut starts) = (Reader(payload), Vec::new());
        while !reader.is_empty() {
            starts.push(payload.len() - reader.0.len());
            reader.bytes()?;
        }
        Ok(Self { bytes: payload.to_vec(), starts })
    }
}

/// Encodes a list. Also gives the number of documents in it.
pub(super) fn encode(occurrences: &[Occurrence]) -> (Vec<u8>, usize) {
    let (mut writer, mut doc, mut pos, mut documents) = (Writer::default(), 0, Pos(0), 0);
    for run in occurrences.chunk_by(|a, b| (a.place, a.in_name, a.in_heading) == (b.place, b.in_name, b.in_heading)) {
        let Occurrence { place, in_name, in_heading, .. } = run[0];
        documents += usize::from(documents == 0 || place.doc != doc);
        writer.number(place.doc - std::mem::replace(&mut doc, place.doc));
        writer.number(
            u32::from(place.path) << 3
                | u32::from(run.len() > 1) << 2
                | u32::from(in_heading) << 1
                | u32::from(in_name),
        );
        writer.number(place.length);
        if run.len() > 1 {
            writer.count(run.len());
        }
        for occurrence in run {
            writer.number(
                occurrence.pos.since(std::mem::replace(&mut pos, occurrence.pos)) << 1
                    | u32::from(occurrence.space_follows),
            );
        }
    }
    (writer.0, documents)
}

pub(super) fn list(postings: &Loaded, address: Address) -> Result<&[u8]> {
    if let Some(page) = postings.get::<PostingsPage>(address.part())
        && let Some(&start) = page.starts.get(address.0 as usize % Address::LISTS_PER_PART)
    {
        return Reader(&page.bytes[start..]).bytes();
    }
    Err(Error::damaged("a word has no postings"))
}

/// Calls `each` with the occurrences at `address`, in order.
pub(super) fn occurrences(postings: &Loaded, address: Address, each: &mut dyn FnMut(Occurrence)) -> Result<()> {
    decode(Reader(list(postings, address)?), each).ok_or_else(|| Error::damaged("a list of postings ends too soon"))
}

fn decode(mut reader: Reader, each: &mut dyn FnMut(Occurrence)) -> Option<()> {
    let (mut doc, mut pos) = (0u32, 0u32);
    while !reader.is_empty() {
        doc = doc.checked_add(reader.try_number()?)?;
        let flags = reader.try_number()?;
        let place = Place { doc, path: (flags >> 3) as u16, length: reader.try_number()? };
        for _ in 0..if flags & 4 == 0 { 1 } else { reader.try_number()? } {
            let step = reader.try_number()?;
            pos = pos.checked_add(step >> 1)?;
            each(Occurrence {
                pos: Pos(pos),
                place,
                in_name: flags & 1 != 0,
                in_heading: flags & 2 != 0,
                space_follows: step & 1 != 0,
            });
        }
    }
    Some(())
}

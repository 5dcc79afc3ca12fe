//! Takes payloads, and gives files that are named by their content and sealed with a checksum. It
//! also takes such a file, and gives its payload back.

use serde::Serialize;
use xxhash_rust::xxh64::xxh64;

use crate::{Error, Result};

/// The most names that an entry point lists for one kind, unless its writer asks for more.
const NAMES: usize = 32;
const CHECKSUM_BYTES: usize = 16;

/// A part's name and its sealed bytes.
pub(crate) type File = (String, Vec<u8>);

/// All the parts of one kind.
#[derive(Serialize)]
pub(crate) struct PartSet {
    pub kind: String,
    pub count: u32,
    /// Bytes in the largest, sealed but not compressed.
    pub largest: u32,
    /// How many neighbouring parts share a name, made from all their hashes. That keeps the entry
    /// point small, at the price that a change to one renames them all.
    pub sharing: u32,
    /// Where they are shared, `a.bin` stands for `a-0.bin`, `a-1.bin`...
    pub names: Vec<String>,
}

impl PartSet {
    /// Names and seals `payloads`, and adds them to `files`.
    pub fn seal(kind: &str, payloads: Vec<Vec<u8>>, files: &mut Vec<File>) -> Self {
        Self::seal_under(NAMES, kind, payloads, files)
    }

    /// As [`Self::seal`], with up to so many names.
    pub fn seal_under(
        names: usize,
        kind: &str,
        payloads: Vec<Vec<u8>>,
        files: &mut Vec<File>,
    ) -> Self {
        let sharing = payloads.len().div_ceil(names).max(1);
        let name = |group: &[Vec<u8>]| {
            let hash = group.iter().fold(0, |seed, payload| xxh64(payload, seed));
            format!("{kind}-{:010x}.bin", hash >> 24)
        };
        let set = Self {
            kind: kind.to_owned(),
            count: payloads.len() as u32,
            largest: payloads
                .iter()
                .map(|payload| payload.len() + CHECKSUM_BYTES)
                .max()
                .unwrap_or(0) as u32,
            sharing: sharing as u32,
            names: payloads.chunks(sharing).map(name).collect(),
        };
        for (number, payload) in payloads.into_iter().enumerate() {
            let name = set.file_name(number).unwrap_or_default();
            let sealed = [checksum(&name, &payload).as_bytes(), &payload].concat();
            files.push((name, sealed));
        }
        set
    }

    pub fn file_name(&self, number: usize) -> Option<String> {
        let sharing = self.sharing as usize;
        let name = self
            .names
            .get(number / sharing)
            .filter(|_| number < self.count as usize)?;
        Some(if sharing == 1 {
            name.clone()
        } else {
            format!("{}-{}.bin", name.strip_suffix(".bin")?, number % sharing)
        })
    }
}

/// Hexadecimal, so that a part that is text stays text.
fn checksum(name: &str, payload: &[u8]) -> String {
    format!("{:016x}", xxh64(payload, xxh64(name.as_bytes(), 0)))
}

/// The payload of the part `name`, if its checksum holds.
pub(crate) fn unseal<'a>(name: &str, sealed: &'a [u8]) -> Result<&'a [u8]> {
    match sealed.split_at_checked(CHECKSUM_BYTES) {
        Some((sum, payload)) if sum == checksum(name, payload).as_bytes() => Ok(payload),
        _ if sealed.trim_ascii_start().starts_with(b"<") => {
            Err(Error::damaged("got an HTML page in place of this part").at(name))
        }
        _ => Err(
            Error::damaged("this part was cut short or altered, and fails its checksum").at(name),
        ),
    }
}

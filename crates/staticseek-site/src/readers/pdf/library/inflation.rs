//! Takes compressed data, and gives the size that it inflates to, so that too much is refused before it is in memory.

use std::io::{self, Read};
use std::sync::LazyLock;

use flate2::read::ZlibDecoder;
use regex::bytes::Regex;

use crate::limits::{self, Exceeded};

/// The most times that data is taken to be compressed. A real file's is once.
const LAYERS: usize = 4;

/// It stops soon after `limit`. For data that zlib does not take, it is 0.
pub(super) fn size(data: &[u8], limit: usize) -> usize {
    let mut largest = 0;
    for layers in 1..=LAYERS {
        let mut reader: Box<dyn Read> = Box::new(data.trim_ascii_start());
        for _ in 0..layers {
            reader = Box::new(ZlibDecoder::new(reader));
        }
        let mut reader = reader.take(limit as u64 + 1);
        // Damaged data counts for as much as comes out of it.
        let _ = io::copy(&mut reader, &mut io::sink());
        let size = limit + 1 - reader.limit() as usize;
        largest = largest.max(size);
        if size == 0 || size > limit {
            break;
        }
    }
    largest
}

/// The library inflates a file's tables of objects as it opens it, and keeps them.
pub(super) fn check_tables(file: &[u8]) -> Result<(), Exceeded> {
    static START_OF_TABLE: LazyLock<Regex> = LazyLock::new(|| {
        Regex::new(r"(?s-u)/(?:ObjStm|XRef)\b.*?stream").expect("it is a constant")
    });
    let (mut total, mut rest) = (0, file);
    while let Some(start) = START_OF_TABLE.shortest_match(rest) {
        rest = &rest[start..];
        total += size(rest, limits::PDF_TABLE_BYTES);
        limits::check(
            "bytes in its tables, once inflated",
            total,
            limits::PDF_TABLE_BYTES,
        )?;
    }
    Ok(())
}

//! Takes the name of a part, and gives its bytes from an index's folder on disk.

use std::io::{self, Read};
use std::path::Path;

use anyhow::{Context, Result, ensure};
use flate2::read::GzDecoder;
use staticseek_core::host::Pending;
use staticseek_core::{Error, ErrorKind, Source, limits};

use crate::System;

pub(crate) const ENTRY_POINT: &str = "index.json";
/// Where `--serve` has the index and the element, apart from any of the site's own.
pub(crate) const PREVIEW_FOLDER: &str = "/_staticseek";
/// What a gzipped file starts with.
const GZIP: [u8; 2] = [0x1F, 0x8B];

pub(crate) struct Folder<'a> {
    pub path: &'a Path,
    pub system: &'a dyn System,
}

impl Source for Folder<'_> {
    fn fetch(
        &self,
        name: &str,
        max_bytes: usize,
    ) -> Pending<'static, staticseek_core::Result<Vec<u8>>> {
        let part = read_part(&self.path.join(name), max_bytes, self.system);
        Box::pin(std::future::ready(part.map_err(|error| {
            Error::new(ErrorKind::Fetch, format!("{error:#}")).at(name)
        })))
    }
}

pub(crate) fn read_part(path: &Path, max_bytes: usize, system: &dyn System) -> Result<Vec<u8>> {
    let mut bytes = system.read(path)?;
    if bytes.starts_with(&GZIP) {
        let compressed = std::mem::take(&mut bytes);
        let unpacked = GzDecoder::new(&compressed[..])
            .take(max_bytes as u64 + 1)
            .read_to_end(&mut bytes);
        unpacked.context("the index is damaged: this file was cut short or altered")?;
    }
    ensure!(
        bytes.len() <= max_bytes,
        "the index is damaged: this file is larger than it can be"
    );
    Ok(bytes)
}

/// Whether bytes are the start of a gzipped file, and no more.
pub(crate) fn is_cut_short(bytes: &[u8]) -> bool {
    let unpacked = io::copy(
        &mut GzDecoder::new(bytes).take(limits::FILE_BYTES as u64),
        &mut io::sink(),
    );
    let is_gzip = GZIP
        .iter()
        .zip(bytes)
        .all(|(expected, found)| expected == found);
    is_gzip && unpacked.is_err_and(|error| error.kind() == io::ErrorKind::UnexpectedEof)
}

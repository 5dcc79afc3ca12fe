//! Takes the name of a part, and gives its bytes from an index's folder on disk.

use std::io::Read;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use flate2::read::GzDecoder;
use staticseek_core::host::Pending;
use staticseek_core::{Error, ErrorKind, Source};

use crate::System;

pub(crate) const ENTRY_POINT: &str = "index.json";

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
    if bytes.starts_with(&[0x1F, 0x8B]) {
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

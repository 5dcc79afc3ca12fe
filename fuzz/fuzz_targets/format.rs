//! Our files, with one of them edited. A part is sealed again, or its checksum would stop everything.
#![no_main]

use staticseek_core::host::Pending;
use staticseek_core::{EntryPoint, Error, ErrorKind, Index, Result, Source};
use staticseek_fuzz::{INDEXES, exercise};
use xxhash_rust::xxh64::xxh64;

const CHECKSUM_BYTES: usize = 16;

struct Parts(Vec<(String, Vec<u8>)>);

impl Source for Parts {
    fn fetch(&self, name: &str, _: usize) -> Pending<'static, Result<Vec<u8>>> {
        let part = self.0.iter().find(|(known, _)| known == name).map(|(_, bytes)| bytes.clone());
        Box::pin(async { part.ok_or_else(|| Error::new(ErrorKind::Missing, "no such part")) })
    }
}

/// A place, a number of bytes to remove, and bytes to put in.
type Edit<'a> = (u16, u8, &'a [u8]);

fn edit(mut bytes: Vec<u8>, edits: &[Edit]) -> Vec<u8> {
    for &(at, removed, inserted) in edits {
        let at = usize::from(at) % (bytes.len() + 1);
        bytes.splice(at..bytes.len().min(at + usize::from(removed)), inserted.iter().copied());
    }
    bytes
}

libfuzzer_sys::fuzz_target!(|input: (bool, u8, Vec<Edit>)| {
    let (hybrid, file, edits) = input;
    let files = &INDEXES[usize::from(hybrid)];
    let (mut entry, mut parts) = (files.entry_point().into_bytes(), files.parts().to_vec());
    match parts.get_mut(usize::from(file) % (files.parts().len() + 2)) {
        Some((name, sealed)) => {
            let payload = edit(sealed.split_off(CHECKSUM_BYTES), &edits);
            *sealed = [format!("{:016x}", xxh64(&payload, xxh64(name.as_bytes(), 0))).into_bytes(), payload].concat();
        }
        None => entry = edit(entry, &edits),
    }
    if let Ok(index) = EntryPoint::parse(&entry).and_then(|entry| Index::open(entry, Some(Box::new(Parts(parts))))) {
        exercise(&index);
    }
});

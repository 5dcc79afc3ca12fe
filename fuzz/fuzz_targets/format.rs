//! Our files in the format version that `VERSION` names, or else as they are written today, with
//! one of them edited. A part is sealed again, or its checksum would stop everything.
#![no_main]

use std::io::Read;
use std::sync::LazyLock;
use std::{env, fs};

use flate2::read::GzDecoder;
use staticseek_core::host::Pending;
use staticseek_core::{EntryPoint, Error, ErrorKind, Index, Result, Source};
use staticseek_fuzz::{INDEXES, exercise};
use xxhash_rust::xxh64::xxh64;

const CHECKSUM_BYTES: usize = 16;

type File = (String, Vec<u8>);

/// The entry point and the parts of a linear index, and of a hybrid one.
static FILES: LazyLock<[(Vec<u8>, Vec<File>); 2]> = LazyLock::new(|| match env::var("VERSION") {
    Ok(version) => ["linear", "hybrid"].map(|kind| {
        fixture(&format!(
            "{}/../tests/fixtures/v{version}/{kind}",
            env!("CARGO_MANIFEST_DIR")
        ))
    }),
    Err(_) => INDEXES
        .each_ref()
        .map(|files| (files.entry_point().into_bytes(), files.parts().to_vec())),
});

fn fixture(folder: &str) -> (Vec<u8>, Vec<File>) {
    let read = |name: &str| fs::read(format!("{folder}/{name}")).unwrap();
    let part = |name: String| {
        let mut sealed = Vec::new();
        let packed = read(&name);
        let is_packed = GzDecoder::new(&packed[..]).read_to_end(&mut sealed).is_ok();
        (name, if is_packed { sealed } else { packed })
    };
    let names = EntryPoint::parse(&read("index.json")).unwrap().part_names();
    (read("index.json"), names.into_iter().map(part).collect())
}

struct Parts(Vec<File>);

impl Source for Parts {
    fn fetch(&self, name: &str, _: usize) -> Pending<'static, Result<Vec<u8>>> {
        let part = self
            .0
            .iter()
            .find(|(known, _)| known == name)
            .map(|(_, bytes)| bytes.clone());
        Box::pin(async { part.ok_or_else(|| Error::new(ErrorKind::Missing, "no such part")) })
    }
}

/// A place, a number of bytes to remove, and bytes to put in.
type Edit<'a> = (u16, u8, &'a [u8]);

fn edit(mut bytes: Vec<u8>, edits: &[Edit]) -> Vec<u8> {
    for &(at, removed, inserted) in edits {
        let at = usize::from(at) % (bytes.len() + 1);
        bytes.splice(
            at..bytes.len().min(at + usize::from(removed)),
            inserted.iter().copied(),
        );
    }
    bytes
}

libfuzzer_sys::fuzz_target!(|input: (bool, u8, Vec<Edit>)| {
    let (hybrid, file, edits) = input;
    let (mut entry, mut parts) = FILES[usize::from(hybrid)].clone();
    let file = usize::from(file) % (parts.len() + 2);
    match parts.get_mut(file) {
        Some((name, sealed)) => {
            let payload = edit(sealed.split_off(CHECKSUM_BYTES), &edits);
            *sealed = [
                format!("{:016x}", xxh64(&payload, xxh64(name.as_bytes(), 0))).into_bytes(),
                payload,
            ]
            .concat();
        }
        None => entry = edit(entry, &edits),
    }
    if let Ok(index) =
        EntryPoint::parse(&entry).and_then(|entry| Index::open(entry, Some(Box::new(Parts(parts)))))
    {
        exercise(&index);
    }
});

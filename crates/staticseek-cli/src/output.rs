//! Takes the files of an index, and saves them so that the folder holds a working index at every
//! moment.
//!
//! New parts go in beside the old, then `index.json` is replaced in one step, and only then are
//! the old parts removed.

use std::collections::{HashMap, HashSet};
use std::io::Write;
use std::path::Path;

use anyhow::{Context, Result, bail};
use flate2::Compression;
use flate2::write::GzEncoder;
use rayon::prelude::*;
use staticseek_core::{EntryPoint, IndexFiles, limits};

use crate::folder::{ENTRY_POINT, read_part};
use crate::progress::Progress;
use crate::{System, element};

const UNFINISHED: &str = ".staticseek-unfinished-";

/// The compressed size of each file of the index, by name.
pub(crate) type Written = HashMap<String, usize>;

pub(crate) fn save(
    files: &IndexFiles,
    out: &Path,
    system: &dyn System,
    progress: &Progress,
) -> Result<Written> {
    system
        .create_folder(out)
        .with_context(|| format!("{}: cannot make this folder", out.display()))?;
    let names = |paths: Vec<std::path::PathBuf>| {
        paths
            .iter()
            .filter_map(|path| Some(path.file_name()?.to_str()?.to_owned()))
            .collect()
    };
    let existing: HashSet<String> = names(
        system
            .list(out)
            .with_context(|| out.display().to_string())?,
    );
    let previous = previous_parts(&out.join(ENTRY_POINT), system)?;

    let put = |name: &str, bytes: &[u8]| -> Result<()> {
        let path = out.join(name);
        let unfinished = out.join(format!("{UNFINISHED}{name}"));
        if existing.contains(name) && system.read(&path).is_ok_and(|old| old == bytes) {
            return Ok(());
        }
        // Nothing refers to a new part yet, so no one can see it half written.
        let is_new_part = name.ends_with(".bin") && !existing.contains(name);
        let draft = if is_new_part { &path } else { &unfinished };
        let outcome = system.write(draft, bytes).and_then(|()| {
            if is_new_part {
                Ok(())
            } else {
                system.rename(draft, &path)
            }
        });
        if outcome.is_err() {
            let _ = system.remove(draft);
        }
        outcome.with_context(|| format!("{}: cannot write", path.display()))
    };
    // Parts with the same content have the same name.
    let parts: HashMap<&str, &[u8]> = files
        .parts()
        .iter()
        .map(|(name, bytes)| (name.as_str(), bytes.as_slice()))
        .collect();
    let total = parts.len();
    let save_part = |(name, bytes): (&str, &[u8])| {
        let compressed = gzip(bytes)?;
        put(name, &compressed)?;
        progress.step("Writing", total);
        Ok((name.to_owned(), compressed.len()))
    };
    let mut written: Written = parts
        .into_par_iter()
        .map(save_part)
        .collect::<Result<_>>()?;
    for (name, bytes) in element::files(system, files.languages())? {
        put(&name, &bytes)?;
    }
    let entry = files.entry_point();
    put(ENTRY_POINT, entry.as_bytes())?;
    written.insert(ENTRY_POINT.to_owned(), gzip(entry.as_bytes())?.len());

    // A part that no entry point lists was left by an interrupted run; its checksum shows it to be ours.
    let orphan = |name: &str| {
        name.ends_with(".bin")
            && read_part(&out.join(name), limits::FILE_BYTES, system)
                .is_ok_and(|bytes| IndexFiles::is_part(name, &bytes))
    };
    let element = system.element_names();
    for name in existing.iter().filter(|name| !written.contains_key(*name)) {
        if previous.contains(name)
            || name.starts_with(UNFINISHED)
            || orphan(name)
            || element::is_outdated(name, &element)
        {
            // It does no harm if it stays.
            let _ = system.remove(&out.join(name));
        }
    }
    Ok(written)
}

/// The sizes that [`save`] would give.
pub(crate) fn measure(files: &IndexFiles) -> Result<Written> {
    let entry = (ENTRY_POINT.to_owned(), files.entry_point().into_bytes());
    files
        .parts()
        .par_iter()
        .chain([&entry])
        .map(|(name, bytes)| Ok((name.clone(), gzip(bytes)?.len())))
        .collect()
}

fn previous_parts(entry: &Path, system: &dyn System) -> Result<HashSet<String>> {
    let Ok(bytes) = system.read(entry) else {
        return Ok(HashSet::new());
    };
    if let Ok(json) = serde_json::from_slice::<serde_json::Value>(&bytes)
        && json["format"] != "leptos-staticseek"
    {
        bail!(
            "{} is some other file, and would be overwritten: choose another --out folder, or remove it",
            entry.display()
        );
    }
    Ok(EntryPoint::parse(&bytes)
        .map(|entry| entry.part_names().into_iter().collect())
        .unwrap_or_default())
}

/// Parts are compressed here because many hosts do not compress a type that they do not know.
fn gzip(bytes: &[u8]) -> Result<Vec<u8>> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::default());
    encoder.write_all(bytes)?;
    Ok(encoder.finish()?)
}

//! Takes the files of an index, and saves them so that the folder holds a working index at every
//! moment.
//!
//! All that is new is written beside the old. Only then are files replaced, each in one step and `index.json` last,
//! and the old parts removed. A run that cannot write it all takes back what it wrote.

use std::collections::{HashMap, HashSet};
use std::io::Write;
use std::path::Path;

use anyhow::{Context, Result, bail};
use flate2::Compression;
use flate2::write::GzEncoder;
use rayon::prelude::*;
use staticseek_core::{EntryPoint, IndexFiles, limits};

use crate::element::Element;
use crate::folder::{ENTRY_POINT, is_cut_short, read_part};
use crate::lock::Lock;
use crate::progress::Progress;
use crate::{System, element};

pub(crate) const UNFINISHED: &str = ".staticseek-unfinished-";

/// The compressed size of each file of the index, by name.
pub(crate) type Written = HashMap<String, usize>;

pub(crate) fn save(
    files: &IndexFiles,
    element: &Element,
    out: &Path,
    system: &dyn System,
    progress: &Progress,
) -> Result<Written> {
    let (mut all, written) = compress(files)?;
    all.extend(element.files(files.languages())?);
    // The element's scripts with no hash in their names refer to the others, so they are replaced after those.
    all.sort_by_key(|(name, _)| !element::is_hashed(name));
    all.push((ENTRY_POINT.to_owned(), files.entry_point().into_bytes()));

    system
        .create_folder(out)
        .with_context(|| format!("{}: cannot make this folder", out.display()))?;
    let output = Output {
        path: out,
        system,
        lock: Lock::take(out, system, progress)?,
    };
    let previous = previous_parts(&out.join(ENTRY_POINT), system)?;
    // What an interrupted run has left may be filling the disk.
    if let Some(previous) = &previous {
        output.remove_all(&|name| !previous.contains(name) && output.is_leftover(name))?;
    }
    let existing = output.names()?;
    let drafts = all.par_iter().map(|(name, bytes)| {
        progress.step("Writing", all.len());
        output.write(name, bytes, existing.contains(name))
    });
    let drafts: Vec<Option<&str>> = drafts.collect::<Result<_>>().inspect_err(|_| {
        let _ = output.remove_all(&|name| {
            !existing.contains(name) && (written.contains_key(name) || name.starts_with(UNFINISHED))
        });
    })?;
    for name in drafts.into_iter().flatten() {
        output.lock.renew()?;
        let renamed = system.rename(&out.join(format!("{UNFINISHED}{name}")), &out.join(name));
        renamed.with_context(|| format!("{}: cannot write", out.join(name).display()))?;
    }

    let is_old = |name: &str| {
        previous.iter().any(|parts| parts.contains(name))
            || element::is_outdated(name, &element.names)
    };
    output.remove_all(&|name| {
        !written.contains_key(name) && (is_old(name) || output.is_leftover(name))
    })?;
    Ok(written)
}

/// The folder that a run is writing to.
struct Output<'a> {
    path: &'a Path,
    system: &'a dyn System,
    lock: Lock<'a>,
}

impl Output<'_> {
    fn names(&self) -> Result<HashSet<String>> {
        let paths = self
            .system
            .list(self.path)
            .with_context(|| self.path.display().to_string())?;
        Ok(paths
            .iter()
            .filter_map(|path| Some(path.file_name()?.to_str()?.to_owned()))
            .collect())
    }

    /// Writes a file where no visitor is going to look yet. Returns its name if it is still to be put in its place.
    fn write<'n>(&self, name: &'n str, bytes: &[u8], exists: bool) -> Result<Option<&'n str>> {
        self.lock.renew()?;
        let path = self.path.join(name);
        if exists && self.system.read(&path).is_ok_and(|old| old == bytes) {
            return Ok(None);
        }
        // Nothing refers to a new part yet, so no one can see it half written.
        let is_new_part = name.ends_with(".bin") && !exists;
        let draft = if is_new_part {
            &path
        } else {
            &self.path.join(format!("{UNFINISHED}{name}"))
        };
        self.system
            .write(draft, bytes)
            .with_context(|| format!("{}: cannot write", path.display()))?;
        Ok((!is_new_part).then_some(name))
    }

    /// Whether a file is a draft or a part of ours, as its checksum shows, or the start of one.
    fn is_leftover(&self, name: &str) -> bool {
        let path = self.path.join(name);
        let is_part = || {
            read_part(&path, limits::FILE_BYTES, self.system)
                .is_ok_and(|bytes| IndexFiles::is_part(name, &bytes))
        };
        let is_start_of_part = || {
            self.system
                .read(&path)
                .is_ok_and(|bytes| is_cut_short(&bytes))
        };
        name.starts_with(UNFINISHED)
            || (is_named_as_part(name) && (is_part() || is_start_of_part()))
    }

    fn remove_all(&self, is_unwanted: &dyn Fn(&str) -> bool) -> Result<()> {
        for name in self.names()? {
            let is_unwanted = is_unwanted(&name);
            self.lock.renew()?;
            if is_unwanted {
                // A part may hold text that has been withdrawn, so the run has failed if one stays.
                let path = self.path.join(name);
                self.system
                    .remove(&path)
                    .with_context(|| format!("{}: cannot remove", path.display()))?;
            }
        }
        Ok(())
    }
}

/// As in `words-0123456789.bin` and `words-0123456789-3.bin`.
fn is_named_as_part(name: &str) -> bool {
    let hash = name
        .strip_suffix(".bin")
        .and_then(|stem| stem.split('-').nth(1));
    hash.is_some_and(|hash| hash.len() >= 10 && hash.bytes().all(|byte| byte.is_ascii_hexdigit()))
}

/// The name and the bytes of a file.
type File = (String, Vec<u8>);

/// The parts as they are saved, and the sizes of those and of the entry point.
pub(crate) fn compress(files: &IndexFiles) -> Result<(Vec<File>, Written)> {
    // Parts with the same content have the same name.
    let parts: HashMap<&String, &Vec<u8>> = files
        .parts()
        .iter()
        .map(|(name, bytes)| (name, bytes))
        .collect();
    let compressed = parts
        .into_par_iter()
        .map(|(name, bytes)| Ok((name.clone(), gzip(bytes)?)));
    let compressed: Vec<File> = compressed.collect::<Result<_>>()?;
    let mut sizes: Written = compressed
        .iter()
        .map(|(name, bytes)| (name.clone(), bytes.len()))
        .collect();
    sizes.insert(
        ENTRY_POINT.to_owned(),
        gzip(files.entry_point().as_bytes())?.len(),
    );
    Ok((compressed, sizes))
}

/// The parts that the index in the folder needs. `None` if that cannot be told, as of a later release's.
fn previous_parts(entry: &Path, system: &dyn System) -> Result<Option<HashSet<String>>> {
    let Ok(bytes) = system.read(entry) else {
        return Ok(system.resolve(entry).is_err().then(HashSet::new));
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
        .ok())
}

/// Parts are compressed here because many hosts do not compress a type that they do not know.
fn gzip(bytes: &[u8]) -> Result<Vec<u8>> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::default());
    encoder.write_all(bytes)?;
    Ok(encoder.finish()?)
}

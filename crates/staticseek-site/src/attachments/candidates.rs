//! Takes what was found in each input, and gives each attachment once, with whether its owner has named it.

use rustc_hash::FxHashSet;

use crate::FileSystem;
use crate::files::{File, Found};
use crate::published::host::Host;

pub(super) struct Candidate<'a> {
    pub file: &'a File,
    pub host: &'a Host,
    pub is_named: bool,
}

/// An input that is an attachment, or has nothing else, names what it holds. If that lies in another input, it has the
/// path that it has there.
pub(super) fn list<'a>(inputs: &'a [(Host, Found)], system: &dyn FileSystem) -> Vec<Candidate<'a>> {
    let all = inputs.iter().flat_map(|(host, found)| {
        let is_named = found.files.is_empty();
        found.attachments.iter().map(move |file| Candidate {
            file,
            host,
            is_named,
        })
    });
    let resolved = |it: &Candidate| {
        system
            .resolve(&it.file.path)
            .unwrap_or(it.file.path.clone())
    };
    let (named, mut candidates): (Vec<_>, Vec<_>) = all.partition(|it| it.is_named);
    if named.is_empty() {
        return candidates;
    }
    let paths = FxHashSet::from_iter(named.iter().map(resolved));
    let mut listed = FxHashSet::default();
    for candidate in &mut candidates {
        let path = resolved(candidate);
        candidate.is_named = paths.contains(&path);
        listed.insert(path);
    }
    candidates.extend(named.into_iter().filter(|it| listed.insert(resolved(it))));
    candidates
}

//! Finds the user's cache folder, and writes files there.

use std::io;
use std::path::{Path, PathBuf};

use crate::System;

/// `None` for a user who has no home.
pub(super) fn cache_folder(system: &dyn System) -> Option<PathBuf> {
    let variable = |name: &str| {
        let value = system.variable(name).filter(|value| !value.is_empty());
        value.map(PathBuf::from)
    };
    let of_user = variable("XDG_CACHE_HOME")
        .or_else(|| variable("LOCALAPPDATA"))
        .or_else(|| Some(variable("HOME")?.join(".cache")));
    variable("STATICSEEK_CACHE").or_else(|| Some(of_user?.join("staticseek")))
}

/// Another run, at the same time or after an interruption, never sees half of the file.
pub(super) fn write_whole(path: &Path, bytes: &[u8], system: &dyn System) -> io::Result<()> {
    system.create_folder(path.parent().unwrap_or(Path::new(".")))?;
    let draft = path.with_extension(format!("{:x}.unfinished", system.random()));
    let outcome = system
        .write(&draft, bytes)
        .and_then(|()| system.rename(&draft, path));
    if outcome.is_err() {
        let _ = system.remove(&draft);
    }
    outcome
}

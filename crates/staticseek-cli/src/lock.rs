//! Lets one run at a time write to a folder, whether it is native or wasm. Node has no locks of the system's.
//!
//! A run leaves an empty file in the folder, and goes on if it then sees no other run's. It touches the file as it
//! works. So one that stays as it is belongs to a run that was interrupted, and is removed.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use anyhow::{Context, Result};

use crate::System;
use crate::progress::Progress;

const CLAIM: &str = ".staticseek-lock-";
const RENEW_SECONDS: f64 = 0.5;
const ABANDONED_SECONDS: f64 = 5.0;

/// Dropping it lets the next run in.
pub(crate) struct Lock<'a> {
    claim: PathBuf,
    renewed: Mutex<f64>,
    system: &'a dyn System,
}

impl<'a> Lock<'a> {
    /// Waits until no other run is writing to `folder`.
    pub fn take(folder: &Path, system: &'a dyn System, progress: &Progress) -> Result<Self> {
        // Each other claim and its stamp, with when that was first seen.
        let mut seen: HashMap<(PathBuf, Option<String>), f64> = HashMap::new();
        loop {
            let number = system.random();
            let lock = Self {
                claim: folder.join(format!("{CLAIM}{number:x}")),
                renewed: system.seconds().into(),
                system,
            };
            let listed = system
                .write(&lock.claim, &[])
                .and_then(|()| system.list(folder));
            let mut others =
                listed.with_context(|| format!("{}: cannot write", folder.display()))?;
            others.retain(|path| {
                *path != lock.claim
                    && path
                        .file_name()
                        .is_some_and(|name| name.to_string_lossy().starts_with(CLAIM))
            });
            if others.is_empty() {
                return Ok(lock);
            }
            drop(lock);
            progress.step("Waiting for another run into that folder", 0);
            for other in others {
                let now = system.seconds();
                let since = *seen
                    .entry((other.clone(), system.stamp(&other).ok()))
                    .or_insert(now);
                if now - since > ABANDONED_SECONDS
                    && let Err(error) = system.remove(&other)
                    && system.stamp(&other).is_ok()
                {
                    return Err(error)
                        .with_context(|| format!("{}: cannot remove", other.display()));
                }
            }
            // Two runs that have met must not meet again.
            system.sleep(0.02 + (number % 100) as f64 / 1000.0);
        }
    }

    /// To be called before each change to the folder. It fails if this run has stood still for so long that another
    /// has taken its place.
    pub fn renew(&self) -> Result<()> {
        let mut renewed = self.renewed.lock().unwrap_or_else(PoisonError::into_inner);
        let now = self.system.seconds();
        if now - *renewed >= RENEW_SECONDS {
            self.system
                .stamp(&self.claim)
                .context("another run has taken over the --out folder")?;
            self.system.write(&self.claim, &[])?;
            *renewed = now;
        }
        Ok(())
    }
}

impl Drop for Lock<'_> {
    fn drop(&mut self) {
        let _ = self.system.remove(&self.claim);
    }
}

//! A generator's folder. Whatever in it may keep pages out and cannot be evaluated is noted, and stops the run.

use std::collections::BTreeSet;
use std::path::PathBuf;
use std::sync::{Mutex, PoisonError};

use super::globs::{self, Star};
use crate::front_matter::{self, Matter};
use crate::{FileSystem, decode};

const SCRIPTS: [&str; 6] = ["js", "mjs", "ts", "mts", "cjs", "cts"];

pub(super) struct Root<'a> {
    pub path: PathBuf,
    pub system: &'a dyn FileSystem,
    unknown: Mutex<BTreeSet<String>>,
}

impl<'a> Root<'a> {
    pub fn new(path: PathBuf, system: &'a dyn FileSystem) -> Self {
        Self {
            path,
            system,
            unknown: Mutex::default(),
        }
    }

    /// Notes that `rule`, in `file`, may keep pages out.
    pub fn cannot_tell(&self, file: &str, rule: &str) {
        let message = format!(
            "{}: cannot tell which pages are kept out by {rule}",
            self.path.join(file).display()
        );
        self.unknown
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
            .insert(message);
    }

    pub fn unknown_rules(&self) -> Vec<String> {
        self.unknown
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
            .iter()
            .cloned()
            .collect()
    }

    pub fn has(&self, file: &str) -> bool {
        self.system.resolve(&self.path.join(file)).is_ok()
            && !self.system.is_folder(&self.path.join(file))
    }

    pub fn has_folder(&self, folder: &str) -> bool {
        self.system.is_folder(&self.path.join(folder))
    }

    /// `None` if there is no such file, and a default if it cannot be read.
    fn parsed<T: Default>(
        &self,
        file: &str,
        parse: impl Fn(String) -> anyhow::Result<T>,
    ) -> Option<T> {
        let read = || parse(decode::markdown(self.system.read(&self.path.join(file))?, None)?.0);
        self.has(file).then(|| {
            read()
                .inspect_err(|error| {
                    self.cannot_tell(file, &format!("a file that cannot be read ({error:#})"))
                })
                .unwrap_or_default()
        })
    }

    /// The text of the first of `files` that there is.
    pub fn read(&self, files: &[&str]) -> Option<String> {
        files.iter().find_map(|file| self.parsed(file, Ok))
    }

    /// A script, under any of the extensions that it may have.
    pub fn script(&self, stem: &str) -> Option<String> {
        SCRIPTS
            .iter()
            .find_map(|extension| self.read(&[&format!("{stem}.{extension}")]))
    }

    /// The scripts in a folder, end to end.
    pub fn scripts_in(&self, folder: &str) -> String {
        let mut paths = self
            .system
            .list(&self.path.join(folder))
            .unwrap_or_default();
        paths.retain(|path| {
            path.extension()
                .is_some_and(|found| SCRIPTS.iter().any(|known| found == *known))
        });
        paths.sort();
        paths
            .iter()
            .filter_map(|path| self.read(&[path.to_str()?]))
            .collect::<Vec<_>>()
            .join("\n")
    }

    /// The first of `files` that there is, as TOML or else as YAML, which JSON is too.
    pub fn settings(&self, files: &[&str]) -> Option<Matter> {
        let parse = |file: &&str| {
            self.parsed(file, |text| {
                if file.ends_with(".toml") {
                    Matter::toml(&text)
                } else {
                    Matter::yaml(&text)
                }
            })
        };
        files.iter().find_map(parse)
    }

    pub fn front_matter(&self, file: &str) -> Option<Matter> {
        self.parsed(file, |text| {
            Ok(front_matter::split(&text.replace("\r\n", "\n"))?
                .0
                .unwrap_or_default())
        })
    }

    /// Whether a pattern in the manner of `.gitignore` names the path, or a folder above it.
    pub fn is_ignored(&self, pattern: &str, path: &str) -> bool {
        self.is_named(pattern, path, Star::WithinName)
    }

    /// The same, for a generator that may have its own idea of a star.
    pub fn is_named(&self, pattern: &str, path: &str, star: Star) -> bool {
        globs::names(pattern, path, star).unwrap_or_else(|| {
            self.cannot_tell("", &format!("the pattern \"{pattern}\""));
            false
        })
    }
}

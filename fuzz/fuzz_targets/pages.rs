//! Any bytes as pages of HTML and Markdown, through the whole command. A form feed separates the pages.
#![no_main]

use std::io::{ErrorKind, Result};
use std::path::{Path, PathBuf};

use staticseek_cli::{FileSystem, Stream, System};

const NAMES: [&str; 7] = [
    "site/a.html",
    "site/b.md",
    "site/c.mdx",
    "site/index.html",
    "site/d.html",
    "site/de/a.html",
    "site/v1/a.html",
];

/// A folder of pages, on a disk that forgets what is written to it.
struct Site<'a>(Vec<(&'a Path, &'a [u8])>);

impl FileSystem for Site<'_> {
    fn read(&self, path: &Path) -> Result<Vec<u8>> {
        Ok(self
            .0
            .iter()
            .find(|(name, _)| *name == path)
            .ok_or(ErrorKind::NotFound)?
            .1
            .to_vec())
    }

    fn read_stdin(&self) -> Result<Vec<u8>> {
        Ok(Vec::new())
    }

    fn list(&self, folder: &Path) -> Result<Vec<PathBuf>> {
        Ok(self
            .0
            .iter()
            .filter(|(name, _)| name.starts_with(folder))
            .map(|(name, _)| name.into())
            .collect())
    }

    fn is_folder(&self, path: &Path) -> bool {
        path == Path::new("site")
    }

    fn resolve(&self, path: &Path) -> Result<PathBuf> {
        if self.is_folder(path) {
            Ok(path.into())
        } else {
            self.read(path).map(|_| path.into())
        }
    }

    fn unix_time(&self) -> f64 {
        1.7e9
    }
}

impl System for Site<'_> {
    fn create_folder(&self, _: &Path) -> Result<()> {
        Ok(())
    }

    fn write(&self, _: &Path, _: &[u8]) -> Result<()> {
        Ok(())
    }

    fn rename(&self, _: &Path, _: &Path) -> Result<()> {
        Ok(())
    }

    fn remove(&self, _: &Path) -> Result<()> {
        Ok(())
    }

    fn print(&self, _: Stream, _: &str) {}

    fn is_terminal(&self, _: Stream) -> bool {
        false
    }

    fn seconds(&self) -> f64 {
        0.0
    }

    fn sleep(&self, _: f64) {}

    fn stamp(&self, _: &Path) -> Result<String> {
        Ok(String::new())
    }

    fn element_names(&self) -> Vec<String> {
        Vec::new()
    }

    fn element_file(&self, _: &str) -> Result<Vec<u8>> {
        Err(ErrorKind::NotFound.into())
    }
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let pages = bytes.split(|&byte| byte == b'\x0C').collect::<Vec<_>>();
    let site = Site(
        NAMES
            .iter()
            .map(Path::new)
            .zip(pages.into_iter().cycle())
            .collect(),
    );
    staticseek_cli::run(
        ["staticseek", "index", "site", "--out", "out"]
            .map(Into::into)
            .to_vec(),
        &site,
    );
});

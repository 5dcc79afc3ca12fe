//! Shows the site's reader each page as it is once it has the box. So a second run reads what the first did, and writes
//! the same index.

use std::io;
use std::path::{Path, PathBuf};

use staticseek_site::{FileSystem, is_html};

use super::place::Place;
use crate::System;

pub(crate) struct AsInjected<'a> {
    pub(super) system: &'a dyn System,
    pub(super) place: &'a Place,
    /// Where the results page really is, if an earlier run has written one. It is not shown.
    pub(super) results_page: Option<PathBuf>,
}

impl FileSystem for AsInjected<'_> {
    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        let bytes = self.system.read(path)?;
        let injected = is_html(path).then(|| self.place.put_box(&bytes, ""));
        Ok(injected.flatten().unwrap_or(bytes))
    }

    fn list(&self, folder: &Path) -> io::Result<Vec<PathBuf>> {
        let mut paths = self.system.list(folder)?;
        if let Some(page) = &self.results_page
            && self.resolve(folder).ok().as_deref() == page.parent()
        {
            paths.retain(|path| path.file_name() != page.file_name());
        }
        Ok(paths)
    }

    fn size(&self, path: &Path) -> io::Result<u64> {
        self.system.size(path)
    }

    fn read_named(&self, path: &Path) -> io::Result<Vec<u8>> {
        self.system.read_named(path)
    }

    fn read_stdin(&self) -> io::Result<Vec<u8>> {
        self.system.read_stdin()
    }

    fn is_folder(&self, path: &Path) -> bool {
        self.system.is_folder(path)
    }

    fn resolve(&self, path: &Path) -> io::Result<PathBuf> {
        self.system.resolve(path)
    }

    fn unix_time(&self) -> f64 {
        self.system.unix_time()
    }
}

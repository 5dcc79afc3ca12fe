//! What the reader needs from the system that it runs on, which may be a wasm host.

use std::io;
use std::path::{Path, PathBuf};

/// Files to read, and a clock.
pub trait FileSystem: Sync {
    /// The bytes of a file. It should refuse a pipe or a device, which may never end.
    fn read(&self, path: &Path) -> io::Result<Vec<u8>>;
    /// How many bytes a file has. One that is too large is refused by this, unread.
    fn size(&self, path: &Path) -> io::Result<u64> {
        Ok(self.read(path)?.len() as u64)
    }
    /// The bytes of what the user has named, which may be a pipe.
    fn read_named(&self, path: &Path) -> io::Result<Vec<u8>> {
        self.read(path)
    }
    /// The bytes of standard input, for the input `-`.
    fn read_stdin(&self) -> io::Result<Vec<u8>>;
    /// The paths in a folder, in any order.
    fn list(&self, folder: &Path) -> io::Result<Vec<PathBuf>>;
    /// Whether there is a folder at the path.
    fn is_folder(&self, path: &Path) -> bool;
    /// The absolute path, with links followed.
    fn resolve(&self, path: &Path) -> io::Result<PathBuf>;
    /// Seconds since 1970. A page that is dated later is not published yet.
    fn unix_time(&self) -> f64;
}

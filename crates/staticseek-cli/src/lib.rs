//! The `staticseek` command, apart from the system that it runs on, so that the native binary and
//! the npm package's wasm are one program. For a library, use `staticseek-core`.

mod arguments;
mod index;
mod input;
mod output;
mod report;
mod search;

use std::ffi::OsString;
use std::io;
use std::path::{Path, PathBuf};

use arguments::Command;
use clap::Parser;

/// A standard stream, numbered as its descriptor.
#[doc(hidden)]
#[derive(Clone, Copy, PartialEq)]
pub enum Stream {
    Output = 1,
    Errors = 2,
}

/// Files, streams and a clock.
#[doc(hidden)]
pub trait System: Sync {
    fn read(&self, path: &Path) -> io::Result<Vec<u8>>;
    fn read_stdin(&self) -> io::Result<Vec<u8>>;
    fn list(&self, folder: &Path) -> io::Result<Vec<PathBuf>>;
    fn is_folder(&self, path: &Path) -> bool;
    /// The absolute path, with links followed.
    fn resolve(&self, path: &Path) -> io::Result<PathBuf>;
    fn create_folder(&self, path: &Path) -> io::Result<()>;
    fn write(&self, path: &Path, bytes: &[u8]) -> io::Result<()>;
    fn rename(&self, from: &Path, to: &Path) -> io::Result<()>;
    fn remove(&self, path: &Path) -> io::Result<()>;
    fn print(&self, stream: Stream, text: &str);
    /// Whether escape codes may be written to the stream.
    fn is_terminal(&self, stream: Stream) -> bool;
    /// Time since the start.
    fn seconds(&self) -> f64;
    /// The files of the `<static-seek>` element, to put beside an index.
    fn element_files(&self) -> Vec<PathBuf> {
        Vec::new()
    }
}

/// Runs the command, and returns its exit code.
#[doc(hidden)]
pub fn run(arguments: Vec<OsString>, system: &dyn System) -> u8 {
    let outcome = match Command::try_parse_from(arguments) {
        Ok(Command::Index(arguments)) => index::run(*arguments, system),
        Ok(Command::Search(arguments)) => search::run(arguments, system),
        Err(usage) => {
            system.print(if usage.use_stderr() { Stream::Errors } else { Stream::Output }, &usage.to_string());
            return usage.exit_code() as u8;
        }
    };
    match outcome {
        Ok(()) => 0,
        Err(error) => {
            system.print(Stream::Errors, &format!("error: {}\n", report::printable(&format!("{error:#}"))));
            1
        }
    }
}

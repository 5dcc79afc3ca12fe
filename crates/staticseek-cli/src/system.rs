//! What the command needs from the system that it runs on.

use std::io;
use std::path::{Path, PathBuf};

use staticseek_site::FileSystem;
use xxhash_rust::xxh3::xxh3_64_with_seed;

use crate::ModelHost;

/// A standard stream, numbered as its descriptor.
#[doc(hidden)]
#[derive(Clone, Copy, PartialEq)]
pub enum Stream {
    Output = 1,
    Errors = 2,
}

/// What a message is, for a program that runs the command and wants more than its text.
#[doc(hidden)]
#[derive(Clone, Copy)]
pub enum Message {
    Summary,
    /// How to add the box to a page.
    NextStep,
    Progress,
    Warning,
    Error,
}

/// Files to write, streams and a timer.
#[doc(hidden)]
pub trait System: FileSystem {
    fn create_folder(&self, path: &Path) -> io::Result<()>;
    fn write(&self, path: &Path, bytes: &[u8]) -> io::Result<()>;
    fn rename(&self, from: &Path, to: &Path) -> io::Result<()>;
    fn remove(&self, path: &Path) -> io::Result<()>;
    fn print(&self, stream: Stream, text: &str);
    /// Is told of each message before it is printed, without its label or its last line break.
    fn note(&self, _message: Message, _text: &str) {}
    /// Whether escape codes may be written to the stream.
    fn is_terminal(&self, stream: Stream) -> bool;
    /// Time since the start.
    fn seconds(&self) -> f64;
    fn sleep(&self, seconds: f64);
    /// A number that no other run is going to have.
    fn random(&self) -> u64 {
        xxh3_64_with_seed(&self.unix_time().to_le_bytes(), self.seconds().to_bits())
    }
    /// Something that changes when a file does.
    fn stamp(&self, path: &Path) -> io::Result<String>;
    /// The names of the `<static-seek>` element's files. None in a program that was built without them.
    fn element_names(&self) -> Vec<String>;
    fn element_file(&self, name: &str) -> io::Result<Vec<u8>>;
    /// Folders in which such a program may find them, for `--serve` and `--inject`.
    fn element_folders(&self) -> Vec<PathBuf> {
        Vec::new()
    }
    /// An environment variable.
    fn variable(&self, _name: &str) -> Option<String> {
        None
    }
    /// The error says how to get a command that has one.
    fn model_host(&self) -> io::Result<Box<dyn ModelHost>> {
        let message = "--meaning needs a command that was built with the feature `meaning`";
        Err(io::Error::other(message))
    }
}

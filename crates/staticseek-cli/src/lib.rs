//! The `staticseek` command, apart from the system that it runs on, so that the native binary and
//! the npm package's wasm are one program. For a library, use `staticseek-core`.

mod arguments;
mod decode;
mod folder;
mod index;
mod input;
mod output;
mod progress;
mod report;
mod search;
mod system;
mod terminal;

use std::ffi::OsString;

use arguments::Command;
use clap::Parser;
pub use system::{Stream, System};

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
            system.print(Stream::Errors, &format!("error: {}\n", terminal::printable(&format!("{error:#}"))));
            1
        }
    }
}

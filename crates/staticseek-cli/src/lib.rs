//! The `staticseek` command, apart from the system that it runs on, so that the native binary and
//! the npm package's wasm are one program. For a library, use `staticseek-core`.

mod arguments;
mod element;
mod fields;
mod folder;
mod in_memory;
mod index;
mod inject;
mod lock;
mod meaning;
mod output;
mod preview;
mod progress;
mod report;
mod response;
mod search;
mod session;
mod summary;
mod system;
mod terminal;
mod wishes;

use std::ffi::OsString;

use arguments::Command;
use clap::Parser;
pub use meaning::{Embedder, ModelHost};
pub use response::Response;
pub use session::Session;
pub use staticseek_site::FileSystem;
pub use system::{Message, Stream, System};

/// What is left to do when [`run`] returns.
#[doc(hidden)]
pub enum Outcome {
    Exit(u8),
    Stay(Box<Session>),
}

/// Runs the command.
#[doc(hidden)]
pub fn run(arguments: Vec<OsString>, system: &dyn System) -> Outcome {
    let session = match Command::try_parse_from(arguments) {
        Ok(Command::Index(arguments)) => Session::start(*arguments, system),
        Ok(Command::Search(arguments)) => search::run(arguments, system).map(|()| None),
        Err(usage) => {
            system.note(
                Message::Error,
                usage.to_string().trim_start_matches("error: ").trim_end(),
            );
            system.print(
                if usage.use_stderr() {
                    Stream::Errors
                } else {
                    Stream::Output
                },
                &usage.to_string(),
            );
            return Outcome::Exit(usage.exit_code() as u8);
        }
    };
    match session {
        Ok(session) => session.map_or(Outcome::Exit(0), |session| Outcome::Stay(session.into())),
        Err(error) => {
            terminal::fail(system, &error);
            Outcome::Exit(1)
        }
    }
}

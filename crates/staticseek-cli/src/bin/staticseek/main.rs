//! The `staticseek` binary: it runs the command on the operating system, and exits with its status.

#[cfg(all(feature = "meaning", not(target_family = "wasm")))]
mod meaning;
mod native;
mod serve;

use std::env;
use std::process::ExitCode;
use std::time::Instant;

use native::Native;
use staticseek_cli::{Outcome, Stream, System};

/// Parsing HTML is mostly allocation, at which this is quicker than the system's allocator.
#[cfg(not(target_family = "wasm"))]
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> ExitCode {
    let system = Native {
        started: Instant::now(),
    };
    match staticseek_cli::run(env::args_os().collect(), &system) {
        Outcome::Exit(code) => code.into(),
        Outcome::Stay(session) => {
            let Err(error) = serve::run(*session, &system);
            system.print(Stream::Errors, &format!("error: {error:#}\n"));
            ExitCode::FAILURE
        }
    }
}

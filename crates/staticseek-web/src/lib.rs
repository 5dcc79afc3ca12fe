//! Runs [`staticseek_core`] in a browser, a worker or Node, with no user interface.
//!
//! A [`Client`] fetches an index on its first search, shares the thread in short slices, and scans
//! on WebGPU where that helps.
//!
//! ```no_run
//! use staticseek_core::SearchOptions;
//! use staticseek_web::{Backend, Client};
//!
//! # async fn example() -> staticseek_core::Result<()> {
//! let client = Client::new("/search/index.json", |_share_loaded| {});
//! let answer = client.search("recieve", &SearchOptions::top(10), Backend::Auto, &|| false).await?;
//! println!("{} results from the {}", answer.results.total, answer.backend.name());
//! # Ok(()) }
//! ```

mod backend;
mod backoff;
mod client;
mod download;
mod early;
mod event_loop;
mod gpu;
mod group;
mod language;
mod race;
mod reason;
mod run;
mod source;
mod stall;

pub use backend::Backend;
pub use client::Client;
#[doc(hidden)]
pub use early::EarlyRequest;
#[doc(hidden)]
pub use event_loop::{now, sleep};
#[cfg(all(feature = "gpu", target_family = "wasm"))]
#[doc(hidden)]
pub use gpu::linked::open_scanner;
pub use group::Group;
pub use reason::CpuReason;
pub use run::Answer;

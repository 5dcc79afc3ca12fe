//! Documents in, index files out.

mod date;
mod document;
mod extract;
mod files;
mod hybrid;
mod languages;
mod linear;
mod options;
mod parallel;
mod record;
mod roles;
mod spellings;
mod steps;
mod tables;
mod transcriptions;

pub use date::parse_date;
pub use document::{Document, Passage};
pub use files::{IndexFiles, Warning};
pub use options::{IndexOptions, IndexType};
pub use steps::build;

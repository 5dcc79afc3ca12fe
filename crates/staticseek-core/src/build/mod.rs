//! Documents in, index files out.

mod date;
mod document;
mod files;
mod languages;
mod options;
mod plan;
mod record;
mod steps;

pub use date::parse_date;
pub use document::{Document, Passage};
pub use files::{IndexFiles, Warning};
pub use options::{IndexOptions, IndexType};
pub use steps::build;

//! Documents in, index files out.

mod document;
mod extract;
mod files;
mod hybrid;
mod images;
mod languages;
mod linear;
mod meaning;
mod options;
mod parallel;
mod record;
mod roles;
mod sort_values;
mod spellings;
mod steps;
mod tables;
mod transcriptions;

pub use document::{Document, Passage};
pub use files::{IndexFiles, Warning};
pub use images::is_image_address;
pub use meaning::Model;
pub use options::{IndexOptions, IndexType};
pub use steps::{build, build_with_meaning};

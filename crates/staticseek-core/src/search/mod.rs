//! One search: what is asked, what its steps share, and the order in which they run.

mod context;
pub(crate) mod filters;
mod index;
pub(crate) mod options;
mod versions;

pub(crate) use context::Search;
pub use index::Index;

//! What a search returns, how that is put together, and how the answers of several indexes become one.

pub(crate) mod browse;
mod key;
mod merge;
pub(crate) mod merge_key;
mod present;
mod section;
mod types;

pub use key::Key;
pub(crate) use present::present;
pub use section::Section;
pub use types::{Failure, FilterCount, Fragment, IndexSource, Reference, Results, SearchResult};

//! Takes ranked documents, and gives the [`Results`] that a caller sees. `merge` then makes one
//! list of the results of several indexes.

mod browse;
mod complete;
mod key;
mod merge;
mod merge_key;
mod present;
mod section;
mod taken_as;
mod types;

pub(crate) use browse::browse;
pub use key::Key;
pub(crate) use present::present;
pub use section::Section;
pub(crate) use taken_as::unspaced_guesses;
pub use types::{Failure, FilterCount, Fragment, IndexSource, Reference, Results, SearchResult};

//! Builds a hybrid index: shards of documents side by side, then their postings merged.
//!
//! Shards are cut by size alone, so the result does not depend on the number of cores.

mod merge;
mod shard;

pub(crate) use merge::write;

//! Builds a hybrid index: shards of documents side by side, then their postings merged.
//!
//! Shards are cut by size alone, so the result does not depend on the number of cores. Sizes go
//! up in steps and cuts follow content, so that a small edit leaves most parts as they were.

mod blocks;
mod cuts;
mod merge;
mod rotations;
mod shard;

pub(crate) use merge::write;

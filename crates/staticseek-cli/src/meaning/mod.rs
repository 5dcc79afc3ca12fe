//! `--meaning`: gives the builder its model. `files` finds or downloads that, `cache` keeps the vectors
//! from one run to the next, and `model` joins the two.

mod cache;
mod files;
mod host;
mod model;
mod storage;

pub use host::{Embedder, ModelHost};
pub(crate) use model::CachedModel;

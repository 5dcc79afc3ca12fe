//! What a result shows: first choose passages by position alone, then cut them from the text.
//! The steps are apart because a hybrid index fetches the text in between.

mod choose;
mod cut;

pub(crate) use choose::{Passage, Prominence, Shown};
pub(crate) use cut::{Excerpt, cut};

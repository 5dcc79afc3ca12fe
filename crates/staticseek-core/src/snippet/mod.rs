//! What a result shows: first choose passages by position alone, then cut them from the text.
//! The steps are apart because a hybrid index fetches the text in between.

mod choose;
mod cut;
mod lead;
mod window;

pub(crate) use choose::{Chooser, Shown};
pub(crate) use cut::{Excerpt, cut};
pub(crate) use lead::lead;
pub(crate) use window::Passage;

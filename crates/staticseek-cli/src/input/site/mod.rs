//! What can only be told from all of a site's pages together.

mod copies;
mod fields;
mod links;
mod lists;
mod map;
mod reconcile;
mod shingles;
mod stubs;

pub(super) use fields::complete;
pub(super) use reconcile::{Repeats, reconcile};

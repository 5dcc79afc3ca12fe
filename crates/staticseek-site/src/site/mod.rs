//! What can only be told from all of a site's pages together.

mod breadcrumbs;
mod copies;
mod fields;
mod kept;
mod links;
mod lists;
mod map;
mod reconcile;
mod shared;
mod shingles;
mod stubs;
mod versions;

pub(super) use fields::complete;
pub(super) use reconcile::reconcile;

//! Takes all of a site's pages, and gives them with what can only be told from them together.
//! [`judge`] has the steps in order.

mod breadcrumbs;
mod changelogs;
mod context;
mod copies;
mod dates;
mod definitions;
mod entries;
mod excerpts;
mod families;
mod fields;
mod language;
mod links;
mod lists;
mod map;
mod minor;
mod moved;
mod names;
mod pointers;
mod shingles;
mod steps;
mod stubs;
mod superseded;
mod tally;
mod theme;
mod titles;
mod untranslated;
mod urls;
mod versions;

pub(crate) use steps::{Judged, judge};

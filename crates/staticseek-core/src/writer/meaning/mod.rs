//! Builds the table of meaning. A [`Model`] gives a vector for each page and for each word that a visitor
//! may type. Only the conclusion is kept: for each word, the pages that are nearest to it.

mod model;
mod nearest;
mod pages;
mod steps;
mod vector;
mod words;

pub use model::Model;
pub(super) use steps::{Table, table};

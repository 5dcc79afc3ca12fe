//! Which of an input's files does the site publish? An index is public, so it must hold no others.

pub(crate) mod fields;
pub(crate) mod generators;
pub(crate) mod host;
mod host_rule;
mod htaccess;
pub(crate) mod markdown;
pub(crate) mod withheld;

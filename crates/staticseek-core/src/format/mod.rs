//! The files of an index: an entry point in JSON, and checksummed parts that it names.

pub(crate) mod bytes;
mod entry;
mod keys;
mod part;
mod store;

pub(crate) use entry::{Entry, Layout};
pub(crate) use keys::KeyPage;
pub(crate) use part::{File, Kind, PartId, PartSet, unseal};
pub(crate) use store::{Loaded, Part, Store};

//! The files of an index: an entry point in JSON, and checksummed parts that it names.
//!
//! What is inside a part is the business of the module that defines its [`Kind`].

pub(crate) mod bytes;
mod entry;
pub(crate) mod json;
mod keys;
pub(crate) mod meaning;
mod part;
mod part_id;
pub(crate) mod schema;
mod store;
pub(crate) mod tables;
pub(crate) mod word_list;

pub(crate) use entry::{Entry, FORMAT, HybridLayout, Layout, VERSION};
pub(crate) use keys::{KEYS, KeyPage};
pub(crate) use part::{File, PartSet, unseal};
pub(crate) use part_id::{Kind, PartId};
pub(crate) use store::{Loaded, Request, Store};

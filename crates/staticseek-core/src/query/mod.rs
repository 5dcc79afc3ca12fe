//! The query language: text in, a tree of terms out.

mod lex;
mod parse;
mod read;
mod respell;
mod retype;
mod tree;

pub(crate) use read::Query;
pub(crate) use respell::respell;
pub(crate) use retype::retype;
pub(crate) use tree::{Clause, Node, RETRY_DISTANCE};

//! Reads JSON.

mod cursor;
mod sliced;
mod string;

pub(crate) use cursor::{Cursor, Json, Object, malformed};

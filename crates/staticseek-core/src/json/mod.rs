//! Reads JSON.

mod cursor;
mod string;

pub(crate) use cursor::{Cursor, Json, Object, malformed};

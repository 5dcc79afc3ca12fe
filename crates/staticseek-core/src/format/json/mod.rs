//! Takes JSON text, and gives its values one level at a time.

mod cursor;
mod sliced;
mod string;

pub(crate) use cursor::{Cursor, Json, Object, malformed};

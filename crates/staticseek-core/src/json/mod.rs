//! JSON, in and out.

mod cursor;
mod number;
mod string;

pub(crate) use cursor::{Cursor, Json, Object, malformed};
pub use number::to_json;

//! Which languages a text is in. What is known of each comes from the [`Runtime`](crate::Runtime).

mod detect;
mod script;

pub(crate) use detect::{code_of, detect};
pub use detect::{is_known, of_text, primary};
pub(crate) use script::Script;

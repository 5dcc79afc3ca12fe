//! The box: its state, the input's behaviour, and the panel under it.
//!
//! The component renders the input in `field`. The element's loader has rendered its own before
//! any wasm runs, and `adopt` gives that one the same behaviour.

mod adopt;
mod buttons;
mod combobox;
mod field;
mod filter_labels;
mod filters;
mod input;
mod keyboard;
mod leave;
mod orders;
mod panel;
mod placement;
mod recent;
mod results;
mod rows;
pub(crate) mod scheme;
mod scroll;
mod see_all;
mod settle;
pub(crate) mod shortcuts;
mod state;
mod status;
mod steady;
mod suggestions;
mod url;

pub use adopt::adopt;
pub(crate) use field::{Dialog, Frame};
pub(crate) use state::BoxState;
pub use state::Slots;

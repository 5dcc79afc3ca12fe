//! The box: its state, the input's behaviour, and the panel under it.
//!
//! The component renders the input in `field`. The element's loader has rendered its own before
//! any wasm runs, and `adopt` gives that one the same behaviour.

mod address;
mod adopt;
mod aria;
mod awaited;
mod buttons;
mod combobox;
mod commands;
mod content;
mod dialog;
pub(crate) mod dynamic;
mod field;
mod filter_labels;
mod filters;
mod input;
mod keyboard;
mod leave;
mod orders;
mod panel;
mod parameters;
mod place;
mod placement;
mod recent;
mod results;
mod root;
mod rows;
mod scheme;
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
pub use content::{HitContent, HitContentProps, Marked, MarkedProps};
pub(crate) use dialog::Dialog;
pub(crate) use field::{Field, Frame};
pub(crate) use filters::Filters;
pub(crate) use panel::Panel;
pub(crate) use root::Root;
pub(crate) use state::BoxState;
pub use state::Slots;

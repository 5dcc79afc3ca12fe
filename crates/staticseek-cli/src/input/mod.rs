//! Reads what the user named into documents.

mod files;
mod front_matter;
mod html;
mod inputs;
mod json;
mod markdown;
mod page;
mod read;
mod site;
mod url;

pub(crate) use inputs::Inputs;
pub(crate) use read::read;

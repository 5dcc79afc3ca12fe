//! Reads what the user named into documents.

mod body;
mod files;
mod front_matter;
mod generator;
mod html;
mod inputs;
mod json;
mod limits;
mod markdown;
mod page;
mod read;
mod site;
mod url;

pub(crate) use files::paths;
pub(crate) use inputs::Inputs;
pub(crate) use read::read;
pub(crate) use url::path_of;

//! Reads a static site's HTML, Markdown or JSON into documents for `staticseek-core`.

mod body;
mod decode;
mod file_system;
mod files;
mod front_matter;
mod generator;
mod html;
mod json;
mod limits;
mod markdown;
mod options;
mod output;
mod page;
mod read;
mod site;
mod url;

pub use decode::text_of_file;
pub use file_system::FileSystem;
pub use files::paths;
pub use options::{Options, UrlStyle};
pub use output::{Action, Outcome, Site};
pub use read::read;
pub use url::path_of;

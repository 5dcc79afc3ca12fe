//! Reads a static site's HTML, Markdown or JSON into documents for `staticseek-core`.

mod block;
mod block_writer;
mod body;
mod decode;
mod feed;
mod file_reader;
mod file_system;
mod files;
mod front_matter;
mod generator;
mod html;
mod json;
mod limits;
mod markdown;
mod options;
mod outcome;
mod output;
mod page;
mod read;
mod site;
mod tex;
mod url;
mod words;

pub use decode::text_of_file;
pub use file_system::FileSystem;
pub use files::paths;
pub use options::{Options, UrlStyle};
pub use outcome::{Action, Outcome, SetAside};
pub use output::{ExtraFields, Site};
pub use read::read;
pub use url::path_of;

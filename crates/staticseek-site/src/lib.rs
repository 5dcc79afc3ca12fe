//! Reads a static site's HTML, Markdown or JSON into documents for `staticseek-core`.
//!
//! [`read`] reads each page into blocks, and then judges the blocks across the site. What the pages repeat in the same
//! place is the theme. What only names another page belongs to that page. The rest is the page's own.
//!
//! ```no_run
//! use staticseek_site::{FileSystem, Options, read};
//!
//! fn index(files: &dyn FileSystem) -> anyhow::Result<staticseek_core::IndexFiles> {
//!     let mut options = Options::default();
//!     options.input = vec!["public".into()];
//!     let site = read(&options, files, &|_| ())?;
//!     Ok(staticseek_core::build(&site.documents(), &Default::default())?)
//! }
//! ```

mod block;
mod block_writer;
mod body;
mod decode;
mod feed;
mod file_reader;
mod file_system;
mod files;
mod front_matter;
mod globs;
mod html;
mod json;
mod limits;
mod markdown;
mod options;
mod outcome;
mod output;
mod page;
mod published;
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
pub use url::{folder_of, without_host};

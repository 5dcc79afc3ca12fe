//! Reads a static site's HTML, Markdown, JSON and PDFs into documents for `staticseek-core`.
//!
//! [`read`] reads each page into blocks, and then judges the blocks across the site. What all pages of a kind repeat is
//! the theme, and is searched once. What only names another page belongs to that page. The rest is the page's own.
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

mod aliases;
mod attachments;
mod file_system;
mod files;
mod globs;
mod limits;
mod options;
mod output;
mod page;
mod published;
mod read;
mod readers;
mod stages;
mod url;
mod words;

pub use file_system::FileSystem;
pub use files::{is_html, path_from, paths};
pub use options::{Options, UrlStyle};
pub use output::{Action, ExtraFields, Located, Outcome, SetAside, Site};
pub use read::read;
pub use readers::text_of_file;
pub use url::{folder_of, without_host};

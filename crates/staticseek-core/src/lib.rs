//! A search engine for static sites that forgives typos in every script.
//!
//! [`build`] turns documents into [`IndexFiles`] at deploy time. [`Index`] opens those, or an index
//! written by the TypeScript library staticseek, and searches it.
//!
//! ```
//! use staticseek_core::{Document, Index, IndexOptions, SearchOptions, build};
//!
//! let documents = Document::list_from_json(r#"[{"title": "Post", "text": "We Receive mail"}]"#)?;
//! let mut options = IndexOptions::default();
//! options.key_fields = vec!["title".into()];
//! let saved: String = build(&documents, &options)?.to_json();
//!
//! let index = Index::from_json(saved.as_bytes())?;
//! let found = index.search("recieve", &SearchOptions::default())?;
//! let best = &found.results[0];
//! assert_eq!(best.key.text("title").as_deref(), Some("Post"));
//! assert_eq!(best.refs[0].matched_text(), Some("Receive"));
//! # Ok::<(), staticseek_core::Error>(())
//! ```
//!
//! The crate does no I/O. To read an index from files or a network, give [`Index::load`] a
//! [`Source`]; to share a thread with a user interface, give it a [`Runtime`]. `staticseek-web`
//! has both for browsers.

// An index is written, and read.
mod format;
mod legacy;
mod reader;
mod writer;

// `search` runs the steps of a search: query, plan, find, rank, results. They share `matching`,
// and results are cut by `snippet`.
mod find;
mod matching;
mod plan;
mod query;
mod rank;
mod results;
mod search;
mod snippet;

// What they all share.
mod error;
pub mod host;
pub mod limits;
mod sort;
#[doc(hidden)]
pub mod split;
mod text;

#[doc(hidden)]
pub use error::Fault;
pub use error::{Error, ErrorKind, Result};
pub use host::{Runtime, Source};
pub use rank::{Explanation, Share};
pub use reader::EntryPoint;
pub use results::{
    Failure, FilterCount, Fragment, IndexSource, Key, Reference, Results, SearchResult, Section,
};
pub use search::Index;
pub use search::options::{Filter, Matching, Ranking, SearchOptions, Sort, SortBy};
pub use text::date::parse_date;
pub use text::fold;
#[doc(hidden)]
pub use text::{amount, date, language, version::Version};
#[doc(hidden)]
pub use writer::is_image_address;
pub use writer::{
    Document, IndexFiles, IndexOptions, IndexType, Model, Passage, Warning, build,
    build_with_meaning,
};

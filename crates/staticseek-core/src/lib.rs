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

mod build;
mod error;
mod explain;
mod filters;
mod findings;
mod format;
pub mod host;
mod hybrid;
mod index;
mod json;
mod key;
mod kind;
mod language;
pub mod limits;
mod linear;
mod matches;
mod merge;
mod open;
mod options;
mod original;
mod parallel;
mod plan;
mod present;
mod probe;
mod query;
mod rank;
mod record;
mod results;
mod scan;
mod schema;
mod search;
mod section;
mod sections;
mod snippet;
mod sort;
mod text;

pub use build::{Document, IndexFiles, IndexOptions, IndexType, Passage, Warning, build, parse_date};
#[doc(hidden)]
pub use error::Fault;
pub use error::{Error, ErrorKind, Result};
pub use explain::Explanation;
pub use host::{Runtime, Source};
pub use index::Index;
pub use key::Key;
pub use open::EntryPoint;
pub use options::{Filter, Matching, Ranking, SearchOptions, Sort, SortBy};
pub use results::{Failure, FilterCount, Fragment, IndexSource, Reference, Results, SearchResult};
pub use section::Section;
pub use text::fold;

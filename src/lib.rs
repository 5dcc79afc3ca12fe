//! A search box for static sites that forgives typos in every script, as a Leptos component.
//!
//! Build an index at deploy time with `staticseek index`, then point [`StaticSeek`] at it:
//!
//! ```
//! use leptos::prelude::*;
//! use leptos_staticseek::StaticSeek;
//!
//! #[component]
//! fn Header() -> impl IntoView {
//!     view! { <StaticSeek index_url="/search/index.json"/> }
//! }
//! ```
//!
//! For markup of your own, [`use_static_seek`] gives the same logic as signals.
//!
//! On a server the component renders its label and input, and nothing is fetched.
//!
//! # Features
//!
//! | Feature | Effect |
//! |---|---|
//! | `gpu` (default) | Scans linear indexes with WebGPU where that helps |
//! | `english` (default), `all-languages` | Word forms in English, or in all 37 languages |
//! | `csr`, `hydrate`, `ssr` | Turn on the same feature of Leptos |

mod component;
mod connection;
mod date;
mod driver;
mod file;
mod fragment;
mod hit;
mod job;
mod link;
mod listen;
mod number;
mod price;
mod search;
mod settings;
mod snippet;
mod strings;
mod turns;
mod view;

pub use component::{StaticSeek, StaticSeekProps};
pub use driver::{use_static_seek, use_static_seek_with};
pub use hit::{Hit, Selection};
pub use search::{Answer, Search, SearchState, Settled};
pub use settings::{Mode, SearchSettings};
pub use snippet::Span;
pub use staticseek_core::{
    Error, ErrorKind, Failure, Filter, FilterCount, Fragment, IndexSource, Key, Matching, Ranking,
    Reference, Results, SearchResult, Section, Sort, SortBy,
};
pub use staticseek_web::{Backend, CpuReason};

/// The component's CSS, for a site that sets `unstyled` and serves it as a file.
pub const STYLESHEET: &str = concat!(
    include_str!("../style/field.css"),
    include_str!("../style/panel.css"),
    include_str!("../style/results.css")
);

/// What the `<static-seek>` element needs in order to take over an input that is already on the
/// page. No part of the public API.
#[doc(hidden)]
pub mod element {
    pub use staticseek_web::EarlyRequest;

    pub use crate::connection::Connection;
    pub use crate::settings::BoxSettings;
    pub use crate::strings::add_locale;
    pub use crate::view::{Slots, adopt};
}

/// Compiles the examples in the manual.
#[cfg(doctest)]
#[doc = include_str!("../docs/leptos.md")]
struct Manual;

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
//! | For | Use |
//! |---|---|
//! | The whole box, as a dropdown, a dialog or a results page | [`StaticSeek`] |
//! | A result that looks different | Its `result_view`, with [`Marked`] or [`HitContent`] |
//! | A layout of your own | [`SearchInput`], [`SearchFilters`] and [`SearchResults`], over one [`Search`] |
//! | Only signals, and no markup | [`use_static_seek`] |
//!
//! On a server the component renders its label and input, and nothing is fetched.
//!
//! # Features
//!
//! | Feature | Effect |
//! |---|---|
//! | `gpu` (default) | Scans linear indexes with WebGPU where that helps |
//! | `english` (default), `all-languages` | Word forms in English, or in all 37 languages |
//! | `router` (default) | Keeps `url_param` in step with `leptos_router`, if the app has a `<Router>` |
//! | `csr`, `hydrate`, `ssr` | Turn on the same feature of Leptos |

mod answer;
mod choices;
mod component;
mod connection;
mod date;
mod driver;
mod file;
mod fragment;
mod hit;
mod hook;
mod job;
mod link;
mod listen;
mod number;
mod parts;
mod price;
mod schedule;
mod search;
mod settings;
mod slots;
mod snippet;
mod strings;
mod turns;
mod view;
mod word;

pub use answer::{Answer, Settled};
pub use choices::Order;
pub use component::{StaticSeek, StaticSeekProps};
pub use hit::{Hit, Selection};
pub use hook::{use_static_seek, use_static_seek_with};
pub use parts::{
    SearchFilters, SearchFiltersProps, SearchInput, SearchInputProps, SearchResults,
    SearchResultsProps,
};
pub use search::{Search, SearchState};
pub use settings::{Mode, SearchSettings};
pub use slots::{NoResults, ResultView};
pub use snippet::Span;
pub use staticseek_core::{
    Error, ErrorKind, Failure, Filter, FilterCount, Fragment, IndexSource, Key, Matching, Ranking,
    Reference, Results, SearchResult, Section, Sort, SortBy,
};
pub use staticseek_web::{Backend, CpuReason};
pub use view::{HitContent, HitContentProps, Marked, MarkedProps};
pub use word::{Plural, Word};

/// The component's CSS, for a site that sets `unstyled` and serves it as a file.
pub const STYLESHEET: &str = concat!(
    include_str!("../style/field.css"),
    include_str!("../style/panel.css"),
    include_str!("../style/results.css"),
    include_str!("../style/component.css")
);

/// What the `<static-seek>` element needs in order to take over an input that is already on the
/// page. No part of the public API.
#[doc(hidden)]
pub mod element {
    pub use staticseek_web::EarlyRequest;

    pub use crate::connection::Connection;
    pub use crate::strings::add_locale;
    pub use crate::view::{Slots, adopt};
}

/// Compiles the examples in the manual.
#[cfg(doctest)]
#[doc = include_str!("../docs/leptos.md")]
struct Manual;

//! Everything that a site can set, with its defaults.

use std::str::FromStr;

use staticseek_core::SearchOptions;

use crate::strings::Strings;
use crate::{Backend, Error, ErrorKind, Filter, IndexSource, Matching, Ranking, Sort, SortBy};

/// What to search, and how.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct SearchSettings {
    /// The index's `index.json`, or an index written by the TypeScript staticseek.
    pub index_url: String,
    /// Indexes to search beside that one, or in its place if it is empty.
    pub indexes: Vec<IndexSource>,
    /// Characters to wait for before searching. By default 1, which is a word in Chinese.
    pub min_chars: usize,
    /// By default 10.
    pub max_results: usize,
    /// Milliseconds to wait for another keystroke. By default 50.
    pub debounce: u32,
    /// Where to scan a linear index.
    pub backend: Backend,
    /// How to read a query. By default [`Matching::Best`].
    pub matching: Matching,
    /// How to score results.
    pub ranking: Ranking,
    /// How to order them.
    pub sort: Sort,
    /// One of the index's sort fields, to order them by before that.
    pub sort_by: Option<SortBy>,
    /// What to narrow them by.
    pub filters: Vec<Filter>,
    /// Whether to count the matches for each filter value.
    pub count_filters: bool,
    /// The language whose pages come first.
    pub language: Option<String>,
    /// Whether an empty query lists all that passes the filters, newest first.
    pub browse: bool,
    /// Whether to count the filters' values over the whole index while there is no query.
    pub(crate) wants_overview: bool,
}

impl SearchSettings {
    /// The defaults, for the index at `index_url`.
    pub fn new(index_url: impl Into<String>) -> Self {
        Self {
            index_url: index_url.into(),
            indexes: Vec::new(),
            min_chars: 1,
            max_results: 10,
            debounce: 50,
            backend: Backend::default(),
            matching: Matching::Best,
            ranking: Ranking::default(),
            sort: Sort::default(),
            sort_by: None,
            filters: Vec::new(),
            count_filters: false,
            language: None,
            browse: false,
            wants_overview: false,
        }
    }

    /// Whether `text` is long enough to search for.
    pub(crate) fn is_query(&self, text: &str) -> bool {
        text.trim().chars().count() >= self.min_chars.max(1)
            || (self.browse && text.trim().is_empty())
    }

    pub(crate) fn sources(&self) -> Vec<IndexSource> {
        let is_listed = self
            .indexes
            .iter()
            .any(|index| index.url == self.index_url || self.index_url.is_empty());
        (!is_listed)
            .then(|| IndexSource::new(&self.index_url))
            .into_iter()
            .chain(self.indexes.iter().cloned())
            .collect()
    }

    /// For the browser only.
    pub(crate) fn options(&self) -> SearchOptions {
        let mut options = SearchOptions::top(self.max_results);
        options.matching = self.matching;
        options.ranking = self.ranking;
        options.sort = self.sort;
        options.sort_by.clone_from(&self.sort_by);
        options.filters.clone_from(&self.filters);
        options.count_filters = self.count_filters;
        options.language.clone_from(&self.language);
        options.browse = self.browse;
        options.page = leptos::prelude::window().location().pathname().ok();
        options
    }
}

/// Where the results appear.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Mode {
    /// In a list that drops down from the input.
    #[default]
    Dropdown,
    /// In a dialog, which a button, Ctrl/⌘-K and `/` open.
    Dialog,
    /// In the page, with filters and "show more".
    Page,
}

impl Mode {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Dropdown => "dropdown",
            Self::Dialog => "dialog",
            Self::Page => "page",
        }
    }
}

impl FromStr for Mode {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        let known = [Self::Dropdown, Self::Dialog, Self::Page]
            .into_iter()
            .find(|mode| mode.name() == name);
        known.ok_or_else(|| {
            Error::new(
                ErrorKind::Input,
                format!("unknown mode \"{name}\": choose dropdown, dialog or page"),
            )
        })
    }
}

/// The props of [`StaticSeek`](crate::StaticSeek) as plain values.
#[derive(Clone, Debug, PartialEq)]
#[expect(missing_docs, reason = "each is documented as a prop")]
pub struct BoxSettings {
    pub search: SearchSettings,
    pub mode: Mode,
    pub title_field: Option<String>,
    pub url_field: Option<String>,
    pub url_template: Option<String>,
    pub url_base: Option<String>,
    pub description_field: Option<String>,
    pub show_filters: Option<bool>,
    pub url_param: Option<String>,
    pub results_url: Option<String>,
    pub highlight: bool,
    pub recent: bool,
    pub lang: Option<String>,
    pub strings: Vec<(String, String)>,
}

impl BoxSettings {
    /// How the box searches until a visitor chooses otherwise.
    pub fn first_search(&self) -> SearchSettings {
        SearchSettings {
            count_filters: self.shows_filters(),
            language: self.lang.clone(),
            ..self.search.clone()
        }
    }

    pub(crate) fn words(&self) -> Strings<'_> {
        Strings {
            language: self.lang.as_deref().unwrap_or_default(),
            replaced: &self.strings,
        }
    }

    /// Whether the site has set this filter itself.
    pub(crate) fn fixes(&self, filter: &str) -> bool {
        self.search
            .filters
            .iter()
            .any(|fixed| fixed.is_named(filter))
    }

    pub(crate) fn shows_filters(&self) -> bool {
        self.show_filters.unwrap_or(self.mode == Mode::Page)
    }
}

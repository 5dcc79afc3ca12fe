//! Everything that a site can set, with its defaults.

use std::str::FromStr;

use derive_setters::Setters;
use staticseek_core::SearchOptions;

use crate::choices::Choices;
use crate::strings::Strings;
use crate::{
    Backend, Error, ErrorKind, Filter, IndexSource, Matching, Order, Ranking, Sort, SortBy,
};

/// What to search, and how to show it. Each field has a method of its name that sets it.
///
/// ```
/// use leptos_staticseek::{Mode, SearchSettings};
///
/// let settings = SearchSettings::new("/search/index.json").mode(Mode::Page).max_results(20).url_param("q");
/// ```
#[derive(Clone, Debug, PartialEq, Setters)]
#[setters(strip_option)]
#[non_exhaustive]
pub struct SearchSettings {
    /// The index's `index.json`, or an index written by the TypeScript staticseek.
    #[setters(into)]
    pub index_url: String,
    /// Indexes to search beside that one, or in its place if it is empty.
    pub indexes: Vec<IndexSource>,
    /// Characters to wait for before searching. By default 1, which is a word in Chinese.
    pub min_chars: usize,
    /// Results to load at a time. By default 10.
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
    /// The language of the box's words, and of the pages that come first.
    #[setters(into)]
    pub language: Option<String>,
    /// Whether an empty query lists all that passes the filters, newest first.
    pub browse: bool,
    /// Where the results appear.
    pub mode: Mode,
    /// The key field with the title. By default `title` or `name`.
    #[setters(into)]
    pub title_field: Option<String>,
    /// The key field with the link. By default `url`, `href`, `permalink` or `path`.
    #[setters(into)]
    pub url_field: Option<String>,
    /// A link made of key fields, such as `/posts/{slug}`.
    #[setters(into)]
    pub url_template: Option<String>,
    /// What relative links are resolved against. By default the page.
    #[setters(into)]
    pub url_base: Option<String>,
    /// The key field to show when there is no snippet. By default `description` or `summary`.
    #[setters(into)]
    pub description_field: Option<String>,
    /// The parameter of the page's URL in which a [`SearchInput`](crate::SearchInput) keeps the search.
    #[setters(into)]
    pub url_param: Option<String>,
    /// The results page that a dropdown or a dialog leads to.
    #[setters(into)]
    pub results_url: Option<String>,
    /// Whether the browser highlights the match on the page that opens.
    pub highlight: bool,
    /// Whether to offer the visitor's last few searches before a query.
    pub recent: bool,
    /// Replacements for the box's words, each made by [`Word::reads`](crate::Word::reads).
    pub strings: Vec<(String, String)>,
    /// Whether the components leave out their `<style>` element; see [`STYLESHEET`](crate::STYLESHEET).
    pub unstyled: bool,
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
            mode: Mode::default(),
            title_field: None,
            url_field: None,
            url_template: None,
            url_base: None,
            description_field: None,
            url_param: None,
            results_url: None,
            highlight: false,
            recent: false,
            strings: Vec::new(),
            unstyled: false,
        }
    }

    /// These settings with a visitor's choices.
    pub(crate) fn with(&self, choices: &Choices) -> Self {
        let mut asked = self.clone();
        for filter in &choices.filters {
            if !self.fixes(&filter.name) {
                asked.filters.push(filter.clone());
            }
        }
        if let Some(order) = &choices.order {
            (asked.sort, asked.sort_by) = order.to_sorts();
        }
        // With no query, a results page lists what the visitor's filters leave.
        if self.mode == Mode::Page && choices.query.trim().is_empty() && !choices.filters.is_empty()
        {
            asked.browse = true;
            asked.sort = Sort::Newest;
        }
        asked.max_results = self.max_results.saturating_mul(choices.more + 1);
        asked
    }

    pub(crate) fn order(&self) -> Order {
        Order::of(self.sort, self.sort_by.as_ref())
    }

    /// Whether the site has set this filter itself.
    pub(crate) fn fixes(&self, filter: &str) -> bool {
        self.filters.iter().any(|fixed| fixed.is_named(filter))
    }

    /// Whether a filter or an order may come from the URL. In a list that offers neither, it would be on unseen.
    pub(crate) fn takes_filters(&self) -> bool {
        self.count_filters || self.mode == Mode::Page
    }

    pub(crate) fn words(&self) -> Strings<'_> {
        Strings {
            language: self.language.as_deref().unwrap_or_default(),
            replaced: &self.strings,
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
    /// `dropdown`, `dialog` or `page`, which `parse` reads.
    pub fn name(self) -> &'static str {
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

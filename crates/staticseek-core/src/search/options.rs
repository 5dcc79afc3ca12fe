//! What a caller can ask of a search.

use std::str::FromStr;

use crate::{Error, Result};

/// How a query is read.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Matching {
    /// As the query language defines it: every term is required.
    #[default]
    All,
    /// As a visitor most likely means it: with word forms and synonyms, and without requiring
    /// every word.
    Best,
}

impl FromStr for Matching {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        match name {
            "all" => Ok(Self::All),
            "best" => Ok(Self::Best),
            _ => Err(Error::input(format!(
                "unknown match \"{name}\": choose all or best"
            ))),
        }
    }
}

/// How results are scored.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Ranking {
    /// Fewer edits first, then whole titles, whole words and prefixes, then BM25 with nearness.
    #[default]
    Bm25,
    /// The formula of the TypeScript staticseek.
    TfIdf,
}

/// The order of results.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Sort {
    /// Best first; among equals, newest first.
    #[default]
    Relevance,
    /// Newest first, undated last.
    Newest,
    /// Oldest first, undated last.
    Oldest,
}

impl FromStr for Ranking {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        match name {
            "bm25" => Ok(Self::Bm25),
            "tfidf" => Ok(Self::TfIdf),
            _ => Err(Error::input(format!(
                "unknown ranking \"{name}\": choose bm25 or tfidf"
            ))),
        }
    }
}

impl FromStr for Sort {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        match name {
            "relevance" => Ok(Self::Relevance),
            "newest" | "date" => Ok(Self::Newest),
            "oldest" => Ok(Self::Oldest),
            _ => Err(Error::input(format!(
                "unknown sort \"{name}\": choose relevance, newest or oldest"
            ))),
        }
    }
}

/// An order by one of an index's [sort fields](crate::IndexOptions::sort_fields).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SortBy {
    /// The field's name.
    pub field: String,
    /// Whether the greatest value comes first.
    pub descending: bool,
}

impl FromStr for SortBy {
    type Err = Error;

    /// Reads `name`, `name:asc` or `name:desc`.
    fn from_str(text: &str) -> Result<Self> {
        match text.split_once(':').unwrap_or((text, "asc")) {
            (field, order @ ("asc" | "desc")) => Ok(Self {
                field: field.to_owned(),
                descending: order == "desc",
            }),
            (_, order) => Err(Error::input(format!(
                "unknown order \"{order}\": choose asc or desc"
            ))),
        }
    }
}

/// One value of one filter, such as the tag `rust`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Filter {
    /// The filter's name in the index: by default `tags`, `section` or `lang`.
    pub name: String,
    /// Compared as text is: case and accents are ignored.
    pub value: String,
}

impl Filter {
    /// The value `value` of the filter `name`.
    pub fn new(name: impl Into<String>, value: impl Into<String>) -> Self {
        Self {
            name: name.into(),
            value: value.into(),
        }
    }

    /// Whether this is the filter `name`. `tag` stands for `tags`, and `language` for `lang`.
    pub fn is_named(&self, name: &str) -> bool {
        canonical(&self.name) == canonical(name)
    }
}

impl FromStr for Filter {
    type Err = Error;

    /// Reads `name=value` or `name:value`.
    fn from_str(text: &str) -> Result<Self> {
        match text.split_once(['=', ':']) {
            Some((name, value)) => Ok(Self::new(name.trim(), value.trim())),
            None => Err(Error::input(format!(
                "the filter \"{text}\" has no value: write it as name=value"
            ))),
        }
    }
}

/// Options for one search. The default returns every result, best first.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct SearchOptions {
    /// The most results to return. Snippets are built for these alone.
    pub limit: Option<usize>,
    /// How the query is read.
    pub matching: Matching,
    /// How results are scored.
    pub ranking: Ranking,
    /// How results are ordered.
    pub sort: Sort,
    /// A field to order them by before that. Documents that lack it come last.
    pub sort_by: Option<SortBy>,
    /// A result must have one of the given values for each filter that is named.
    pub filters: Vec<Filter>,
    /// Whether to fill in [`Results::filters`](crate::Results::filters).
    pub count_filters: bool,
    /// A language tag. When sorting by relevance, documents in this language come first.
    pub language: Option<String>,
    /// The path of the page that the visitor is at. On a site with versions, results are in the same one where they can be.
    pub page: Option<String>,
    /// Whether an empty query gives every document that passes the filters, newest first.
    pub browse: bool,
    /// Whether the results are to be [merged](crate::Results::merge), for which they need their dates and sort values.
    pub to_merge: bool,
    /// What this index counts for beside others whose results are [merged](crate::Results::merge) with its own.
    pub weight: Option<f64>,
}

impl SearchOptions {
    /// The defaults, for at most `limit` results.
    pub fn top(limit: usize) -> Self {
        Self {
            limit: Some(limit),
            ..Self::default()
        }
    }
}

/// The name that stands for a filter and its other spelling.
pub(crate) fn canonical(name: &str) -> &str {
    match name {
        "tag" => "tags",
        "language" => "lang",
        _ => name,
    }
}

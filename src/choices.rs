//! What a visitor has asked for, as plain values.

use crate::{Filter, Sort, SortBy};

/// An order that a visitor can choose.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Order {
    /// Best first.
    Relevance,
    /// Newest first, undated last.
    Newest,
    /// Oldest first, undated last.
    Oldest,
    /// By one of the index's sort fields.
    By(SortBy),
}

impl Order {
    pub(crate) fn of(sort: Sort, sort_by: Option<&SortBy>) -> Self {
        match (sort, sort_by) {
            (_, Some(by)) => Self::By(by.clone()),
            (Sort::Newest, None) => Self::Newest,
            (Sort::Oldest, None) => Self::Oldest,
            (_, None) => Self::Relevance,
        }
    }

    /// As the engine takes it.
    pub(crate) fn to_sorts(&self) -> (Sort, Option<SortBy>) {
        match self {
            Self::Relevance => (Sort::Relevance, None),
            Self::Newest => (Sort::Newest, None),
            Self::Oldest => (Sort::Oldest, None),
            Self::By(by) => (Sort::Relevance, Some(by.clone())),
        }
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Choices {
    pub query: String,
    pub filters: Vec<Filter>,
    pub order: Option<Order>,
    /// How many times they have asked for more.
    pub more: usize,
}

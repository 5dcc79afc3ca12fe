//! What an index keeps of one document, as the writers of both types take it.

use std::borrow::Cow;

use crate::format::tables::Edition;
use crate::text::amount::Form;
use crate::text::{Markup, Weight};

pub(crate) struct RecordField<'a> {
    pub path: u16,
    pub markup: Option<Box<Markup>>,
    pub text: Cow<'a, str>,
}

/// A value of one of the orders besides the date.
pub(crate) struct SortValue {
    /// The number of the sort field.
    pub sort: usize,
    pub text: String,
    pub form: Form,
}

#[derive(Default)]
pub(crate) struct Record<'a> {
    pub id: u32,
    /// JSON.
    pub key: String,
    /// In order of path.
    pub fields: Vec<RecordField<'a>>,
    /// The number of a filter, and a value.
    pub filters: Vec<(usize, String)>,
    pub sorts: Vec<SortValue>,
    /// Seconds since 1970.
    pub date: Option<i64>,
    pub language: Option<String>,
    pub weight: Option<Weight>,
    pub linked_from: u32,
    pub is_sidelined: bool,
    pub edition: Edition,
    pub warning: Option<String>,
}

impl Record<'_> {
    pub fn sort_value(&self, sort: usize) -> Option<&SortValue> {
        self.sorts.iter().find(|value| value.sort == sort)
    }

    pub fn bytes(&self) -> usize {
        self.fields.iter().map(|field| field.text.len()).sum()
    }
}

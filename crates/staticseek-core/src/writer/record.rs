//! What an index keeps of one document, as the writers of both types take it.

use std::borrow::Cow;

use crate::format::tables::Edition;
use crate::text::{Markup, Weight};

pub(crate) struct RecordField<'a> {
    pub path: u16,
    pub markup: Option<Box<Markup>>,
    pub text: Cow<'a, str>,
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
    /// The same for the orders besides the date.
    pub sorts: Vec<(usize, String)>,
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
    pub fn bytes(&self) -> usize {
        self.fields.iter().map(|field| field.text.len()).sum()
    }
}

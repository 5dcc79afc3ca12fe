//! Takes the records, and gives the pages that are in the model's language, each with the passages that
//! the model is to read of it.

use std::collections::BTreeMap;

use super::model::LANGUAGE;
use super::vector::{sum, unit};
use crate::format::schema::Schema;
use crate::writer::languages::language_of;
use crate::writer::record::{Record, RecordField};

/// A model reads only the start of a text. So a longer section is cut into passages of about this size.
const PASSAGE_BYTES: usize = 1500;
/// More than a model reads. With the rest left off, an edit there costs no new vector.
const READ_BYTES: usize = 800;
/// Of a longer page, so many passages are read, evenly spread. More made no difference to the results.
const MOST_PASSAGES: usize = 16;
/// A passage of this size counts in full. A shorter one, such as a byline, counts for less.
const FULL_BYTES: usize = 500;

pub(super) struct Page<'a> {
    /// The page in each version of the site. They share one vector.
    pub docs: Vec<u32>,
    /// That of the version that the site prefers.
    pub record: &'a Record<'a>,
    /// Each starts with the page's title. Never none.
    pub passages: Vec<String>,
}

pub(super) fn pages<'a>(records: &'a [Record], schema: &Schema) -> Vec<Page<'a>> {
    // A document that is in no version is a page by itself.
    let mut versions: BTreeMap<(u32, u32), Vec<u32>> = BTreeMap::new();
    for (doc, record) in (0..).zip(records) {
        if language_of(record, schema) == Some(LANGUAGE) {
            let page = record.edition.page;
            let alone = if page == 0 { doc } else { 0 };
            versions.entry((page, alone)).or_default().push(doc);
        }
    }
    let page = |docs: Vec<u32>| {
        let all = docs.iter().map(|&doc| &records[doc as usize]);
        let record = all.min_by_key(|record| record.edition.version)?;
        let passages = passages(record, schema);
        (!passages.is_empty()).then_some(Page {
            docs,
            record,
            passages,
        })
    };
    versions.into_values().filter_map(page).collect()
}

impl Page<'_> {
    /// `vectors` are those of its passages.
    pub fn vector(&self, vectors: &[Vec<f32>]) -> Vec<f32> {
        let weight = |passage: &String| (passage.len().min(FULL_BYTES) as f32).sqrt();
        unit(sum(self.passages.iter().map(weight).zip(vectors)))
    }
}

fn passages(record: &Record, schema: &Schema) -> Vec<String> {
    let title_path = schema.title();
    let is_title = |field: &&RecordField| Some(usize::from(field.path)) == title_path;
    let title = record.fields.iter().find(is_title);
    let title = title.map(|field| cut(&field.text, READ_BYTES).0);

    let mut texts = Vec::new();
    for field in record.fields.iter().filter(|field| !is_title(field)) {
        let mut rest = field.text.trim();
        while schema.is_own(field.path.into()) && !rest.is_empty() {
            let (text, after) = cut(rest, PASSAGE_BYTES);
            texts.push(cut(text, READ_BYTES).0);
            rest = after.trim_start();
        }
    }
    if texts.is_empty() {
        return title.map(str::to_owned).into_iter().collect();
    }

    let count = texts.len().min(MOST_PASSAGES);
    let spread = (0..count).map(|n| texts[n * texts.len() / count]);
    // A section's first line is its heading.
    let sentences = spread.map(|text| text.replacen('\n', ". ", 1));
    match title {
        Some(title) => sentences.map(|text| format!("{title}. {text}")).collect(),
        None => sentences.collect(),
    }
}

/// The first `bytes` or fewer, and the rest. The cut is after a line if it can be, or else after a word.
fn cut(text: &str, bytes: usize) -> (&str, &str) {
    if text.len() <= bytes {
        return (text, "");
    }
    let limit = (0..=bytes).rfind(|&at| text.is_char_boundary(at));
    let start = &text[..limit.unwrap_or(0)];
    let last = |space: char| start.rfind(space).filter(|&at| at > bytes * 3 / 4);
    text.split_at(last('\n').or_else(|| last(' ')).unwrap_or(start.len()))
}

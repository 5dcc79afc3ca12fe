//! Documents in, index files out.

mod date;
mod document;
mod files;
pub(crate) mod parallel;
mod plan;
mod record;

use std::str::FromStr;

pub use document::Document;
pub use files::{IndexFiles, Warning};
use plan::Plan;
pub(crate) use record::Record;
use rustc_hash::FxHashMap;

use crate::filters::FilterValues;
use crate::format::{Entry, KeyPage, Kind, Layout, PartSet};
use crate::schema::Schema;
use crate::{Error, Result, fold, hybrid, limits, linear};

/// The kind of index to build.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum IndexType {
    /// Linear up to [`Self::AUTO_LINEAR_BYTES`] of text, and hybrid above.
    #[default]
    Auto,
    /// The text, fetched whole. Finds any substring.
    Linear,
    /// Fetched in parts. Finds the starts of words, and any substring in unspaced scripts.
    Hybrid,
}

impl IndexType {
    /// The most text for which `Auto` is linear. It compresses to about a third.
    pub const AUTO_LINEAR_BYTES: usize = 1_000_000;
}

impl FromStr for IndexType {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        match name {
            "auto" => Ok(Self::Auto),
            "linear" => Ok(Self::Linear),
            "hybrid" => Ok(Self::Hybrid),
            _ => Err(Error::input(format!("unknown index type \"{name}\": choose auto, linear or hybrid"))),
        }
    }
}

/// Options for [`build`].
///
/// A field is named by its full path (`data.title`), a parent's (`data`), or its leaf (`title`).
/// A name that matches nothing is an error, unless it ends in `?`.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct IndexOptions {
    /// The kind of index.
    pub index_type: IndexType,
    /// Fields to return with each result.
    pub key_fields: Vec<String>,
    /// Fields to search. If there are none, all that hold strings.
    pub search_targets: Vec<String>,
    /// Edits allowed in a term. By default one, and two for a long term that one does not find.
    pub distance: Option<u8>,
    /// What a match in each field counts for. The first that names a field applies.
    pub weights: Vec<(String, f64)>,
    /// Fields to filter by. By default `tags`, `section` and `lang`, if they are keys or searched.
    pub filter_fields: Option<Vec<String>>,
    /// The field to sort by. By default `date`, if it is a key or searched.
    pub date_field: Option<String>,
    /// Accept what the TypeScript staticseek accepts: names that match nothing, and no text at all.
    pub lenient: bool,
}

/// Builds an index. The same input always gives the same bytes.
pub fn build(documents: &[Document], options: &IndexOptions) -> Result<IndexFiles> {
    let (records, mut schema, warnings) = read(documents, options)?;
    let text_bytes = records.iter().map(Record::bytes).sum();
    if text_bytes == 0 && !options.lenient {
        return Err(Error::input(
            "the documents have no text to search: only strings and arrays of strings are indexed".into(),
        ));
    }
    measure(&records, &mut schema);

    let mut files = Vec::new();
    let linear = options.index_type == IndexType::Linear
        || (options.index_type == IndexType::Auto && text_bytes <= IndexType::AUTO_LINEAR_BYTES);
    let (layout, mut parts) = if linear {
        Error::check_limit("bytes of text for a linear index", text_bytes, limits::LINEAR_TEXT_BYTES)?;
        (Layout::Linear { text_bytes: text_bytes as u32 }, linear::write(&records, &mut files))
    } else {
        Error::check_limit("bytes of text for a hybrid index", text_bytes, limits::HYBRID_TEXT_BYTES)?;
        hybrid::write(&records, &mut files)
    };

    // A hybrid index fetches a page for each result, and a linear one all its pages.
    let key_bytes = records.iter().map(|record| record.key.len() + 8).sum::<usize>() / records.len();
    let keys_per_part =
        ((if linear { 256 << 10 } else { 2 << 10 }) / key_bytes).max(records.len() / 4096).next_power_of_two();
    let page = |page: &[Record]| KeyPage::write(page.iter().map(|record| (record.id, record.key.as_str())));
    parts.push(PartSet::seal(Kind::Keys, records.chunks(keys_per_part).map(page).collect(), &mut files));
    let filters = (0..schema.filters.len()).map(|filter| filter_values(&records, filter).write());
    parts.push(PartSet::seal(Kind::Filter, filters.collect(), &mut files));
    for set in &parts {
        Error::check_limit("bytes in one part", set.largest as usize, limits::FILE_BYTES)?;
    }
    let entry = Entry { schema, layout, keys_per_part: keys_per_part as u32, parts };
    Ok(IndexFiles { entry, files, text_bytes, warnings })
}

/// The records, newest first.
fn read<'a>(documents: &'a [Document], options: &IndexOptions) -> Result<(Vec<Record<'a>>, Schema, Vec<Warning>)> {
    if documents.is_empty() {
        return Err(Error::input("the list of documents is empty".into()));
    }
    Error::check_limit("documents", documents.len(), limits::DOCUMENTS as usize)?;
    Error::check_limit("edits in the distance", options.distance.unwrap_or(0).into(), limits::DISTANCE.into())?;
    let (mut plan, mut walked) = (Plan::default(), Vec::new());
    for (id, (document, leaves)) in documents.iter().zip(parallel::map(documents, Document::leaves)).enumerate() {
        let leaves = leaves.and_then(|leaves| plan.observe(document, &leaves).map(|()| leaves));
        walked.push((document, leaves.map_err(|error| error.at(&format!("document {id}")))?));
    }
    plan.assign(options)?;

    let mut records = parallel::map(&walked, |(document, leaves)| Record::new(document, leaves, &plan));
    let mut warnings = Vec::new();
    for (id, record) in records.iter_mut().enumerate() {
        record.id = id as u32;
        warnings.extend(record.warning.take().map(|message| Warning { document: id, message }));
    }
    let schema = Schema {
        documents: records.len() as u32,
        dated: records.iter().filter(|record| record.date.is_some()).count() as u32,
        distance: options.distance,
        fields: plan.fields,
        filters: plan.filters,
    };
    Ok((parallel::sorted_by(records, |a, b| b.date.cmp(&a.date)), schema, warnings))
}

fn measure(records: &[Record], schema: &mut Schema) {
    let mut totals = vec![(0, 0); schema.fields.len()];
    for fields in records.iter().flat_map(|record| record.fields.chunk_by(|a, b| a.path == b.path)) {
        let (chars, documents) = &mut totals[usize::from(fields[0].path)];
        *chars += fields.iter().map(|field| field.text.chars().count()).sum::<usize>();
        *documents += 1;
    }
    for (field, (chars, documents)) in schema.fields.iter_mut().zip(totals) {
        field.average = (chars / documents.max(1)) as f64;
    }
}

/// Values that fold alike are one value.
fn filter_values(records: &[Record], filter: usize) -> FilterValues {
    let mut values: Vec<(String, Vec<u32>)> = Vec::new();
    let (mut by_spelling, mut by_folded) =
        (FxHashMap::<Box<str>, u32>::default(), FxHashMap::<Box<str>, u32>::default());
    for (doc, record) in (0..).zip(records) {
        for (_, value) in record.filters.iter().filter(|(number, _)| *number == filter) {
            let number = by_spelling.get(value.as_str()).copied().unwrap_or_else(|| {
                let folded = fold(value).into_boxed_str();
                let number = by_folded.get(&*folded).copied().unwrap_or(values.len() as u32);
                by_folded.insert(folded, number);
                by_spelling.insert(value.as_str().into(), number);
                number
            });
            match values.get_mut(number as usize) {
                Some((_, docs)) if docs.last() == Some(&doc) => {}
                Some((_, docs)) => docs.push(doc),
                None => values.push((value.clone(), vec![doc])),
            }
        }
    }
    FilterValues(values)
}

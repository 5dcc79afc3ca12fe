//! The steps of a build: read the documents, measure them, and write the parts.

use rustc_hash::FxHashMap;

use super::plan::Plan;
use super::record::record;
use super::{Document, IndexFiles, IndexOptions, IndexType, Warning};
use crate::filters::{FILTER, FilterValues};
use crate::format::{Entry, KEYS, KeyPage, Layout, PartSet};
use crate::record::Record;
use crate::schema::Schema;
use crate::{Error, Result, fold, hybrid, limits, linear, parallel};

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
    parts.push(PartSet::seal(KEYS.name, records.chunks(keys_per_part).map(page).collect(), &mut files));
    let filters = (0..schema.filters.len()).map(|filter| filter_values(&records, filter).write());
    parts.push(PartSet::seal(FILTER.name, filters.collect(), &mut files));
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

    let mut records = parallel::map(&walked, |(document, leaves)| record(document, leaves, &plan));
    let mut warnings = Vec::new();
    for (id, record) in records.iter_mut().enumerate() {
        record.id = id as u32;
        if let Some(message) = record.warning.take() {
            warnings.push(Warning { document: id, message });
        }
    }
    let schema = Schema {
        documents: records.len() as u32,
        dated: records.iter().filter(|record| record.date.is_some()).count() as u32,
        distance: options.distance,
        fields: plan.fields,
        filters: plan.filters,
    };
    parallel::sort_by(&mut records, |a, b| b.date.cmp(&a.date));
    Ok((records, schema, warnings))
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

//! The steps of a build: read the documents, measure them, and write the parts.

use std::cmp::Ordering;

use rustc_hash::FxHashMap;

use super::extract::record;
use super::languages::languages;
use super::roles::Plan;
use super::spellings::Spellings;
use super::{
    Document, IndexFiles, IndexOptions, IndexType, Warning, hybrid, linear, parallel,
    transcriptions,
};
use crate::format::bytes::Writer;
use crate::format::json::Json;
use crate::format::schema::Schema;
use crate::format::tables::{EDITIONS, FILTER, FilterValues, LINKED, ORDER, VALUES, WEIGHTS};
use crate::format::{Entry, Layout, PartSet, VERSION};
use crate::text::Weight;
use crate::writer::record::Record;
use crate::{Error, Result, fold, limits};

/// The default number of parts stays under this, with room for the element's files. Some hosts
/// take 20,000 files for a whole site.
const MOST_PARTS: usize = 9_950;
/// One of each kind.
const FEWEST_PARTS: usize = 4;

/// Builds an index. The same input always gives the same bytes.
pub fn build(documents: &[Document], options: &IndexOptions) -> Result<IndexFiles> {
    let (records, mut schema, warnings) = read(documents, options)?;
    let text_bytes = records.iter().map(Record::bytes).sum();
    if text_bytes == 0 && !options.lenient {
        return Err(Error::input(
            "the documents have no text to search: only strings are indexed".into(),
        ));
    }
    measure(&records, &mut schema);

    let languages = languages(&records, options)?;
    let spellings = Spellings::new(&records, &languages);
    schema.marked.clone_from(&spellings.marked);
    schema.transcriptions = transcriptions::tables(&languages);
    schema.languages = Some(languages);

    let mut files = Vec::new();
    let filters = (0..schema.filters.len()).map(|filter| filter_values(&records, filter).write());
    let mut parts = vec![PartSet::seal(FILTER.name, filters.collect(), &mut files)];
    let orders = (0..schema.sorts.len()).map(|sort| order(&records, sort));
    parts.push(PartSet::seal(ORDER.name, orders.collect(), &mut files));
    if records.iter().any(|record| record.weight.is_some()) {
        let weights = numbers(&records, |record| {
            record.weight.unwrap_or(Weight::ONE).0.into()
        });
        parts.push(PartSet::seal(WEIGHTS.name, vec![weights], &mut files));
    }
    if records.iter().any(|record| record.linked_from > 0) {
        parts.push(PartSet::seal(
            LINKED.name,
            vec![numbers(&records, |record| record.linked_from)],
            &mut files,
        ));
    }
    if schema.dated > 0 || !schema.sorts.is_empty() {
        let dates = texts(&records, &|record| record.date.map(|date| date.to_string()));
        let sorts =
            (0..schema.sorts.len()).map(|sort| texts(&records, &|record| sort_value(record, sort)));
        parts.push(PartSet::seal(
            VALUES.name,
            [dates].into_iter().chain(sorts).collect(),
            &mut files,
        ));
    }
    if !schema.versions.is_empty() || records.iter().any(|record| record.edition.page != 0) {
        let mut editions = Writer::default();
        records
            .iter()
            .for_each(|record| editions.numbers([record.edition.page, record.edition.version]));
        parts.push(PartSet::seal(EDITIONS.name, vec![editions.0], &mut files));
    }
    let most_files = parts_left(options, records.len(), text_bytes, files.len())?;
    let linear = options.index_type == IndexType::Linear
        || (options.index_type == IndexType::Auto && text_bytes <= IndexType::AUTO_LINEAR_BYTES);
    let (layout, keys_per_part) = if linear {
        Error::check_limit(
            "bytes of text for a linear index",
            text_bytes,
            limits::LINEAR_TEXT_BYTES,
        )?;
        let (keys_per_part, mut sets) = linear::write(&records, &spellings, most_files, &mut files);
        parts.append(&mut sets);
        (
            Layout::Linear {
                text_bytes: text_bytes as u32,
            },
            keys_per_part,
        )
    } else {
        Error::check_limit(
            "bytes of text for a hybrid index",
            text_bytes,
            limits::HYBRID_TEXT_BYTES,
        )?;
        let (layout, mut sets) =
            hybrid::write(&records, &schema, &spellings, most_files, &mut files)?;
        parts.append(&mut sets);
        (Layout::Hybrid(layout), None)
    };
    for set in &parts {
        Error::check_limit(
            "bytes in one part",
            set.largest as usize,
            limits::FILE_BYTES,
        )?;
    }
    let entry = Entry {
        version: VERSION,
        schema,
        layout,
        keys_per_part,
        parts,
    };
    Ok(IndexFiles {
        entry,
        files,
        text_bytes,
        warnings,
    })
}

/// How many more parts may be written, after `written`.
fn parts_left(
    options: &IndexOptions,
    documents: usize,
    text_bytes: usize,
    written: usize,
) -> Result<usize> {
    let Some(most) = options.max_parts else {
        let usual = MOST_PARTS.min(16 + 2 * documents + text_bytes / 80_000);
        return Ok(usual.saturating_sub(written).max(FEWEST_PARTS));
    };
    let needed = written + FEWEST_PARTS;
    if most < needed {
        return Err(Error::input(format!(
            "too few files are allowed: the index needs {} more",
            needed - most
        )));
    }
    Ok((most - written).min(limits::PARTS as usize))
}

/// For each document: one more than the number of lesser values, or zero if it has none.
fn order(records: &[Record], sort: usize) -> Vec<u8> {
    let values: Vec<Option<String>> = records
        .iter()
        .map(|record| sort_value(record, sort))
        .collect();
    let number = |value: &str| Json::parse(value).ok()?.number();
    let is_numeric = values.iter().flatten().all(|value| number(value).is_some());
    let key = |value: &String| {
        if is_numeric {
            (number(value), String::new())
        } else {
            (None, fold(value))
        }
    };
    let keys: Vec<_> = values.iter().map(|value| value.as_ref().map(key)).collect();
    let mut sorted: Vec<_> = keys.iter().flatten().collect();
    sorted.sort_by(|a, b| a.partial_cmp(b).unwrap_or(Ordering::Equal));
    let mut writer = Writer::default();
    keys.iter().for_each(|key| {
        writer.count(
            key.as_ref()
                .map_or(0, |key| 1 + sorted.partition_point(|other| *other < key)),
        )
    });
    writer.0
}

fn sort_value(record: &Record, sort: usize) -> Option<String> {
    record
        .sorts
        .iter()
        .find(|(number, _)| *number == sort)
        .map(|(_, value)| value.clone())
}

fn texts(records: &[Record], text: &dyn Fn(&Record) -> Option<String>) -> Vec<u8> {
    let mut writer = Writer::default();
    records
        .iter()
        .for_each(|record| writer.bytes(text(record).unwrap_or_default().as_bytes()));
    writer.0
}

fn numbers(records: &[Record], number: fn(&Record) -> u32) -> Vec<u8> {
    let mut writer = Writer::default();
    records
        .iter()
        .for_each(|record| writer.number(number(record)));
    writer.0
}

/// The records, newest first.
fn read<'a>(
    documents: &'a [Document],
    options: &IndexOptions,
) -> Result<(Vec<Record<'a>>, Schema, Vec<Warning>)> {
    if documents.is_empty() {
        return Err(Error::input("the list of documents is empty".into()));
    }
    Error::check_limit("documents", documents.len(), limits::DOCUMENTS as usize)?;
    Error::check_limit(
        "edits in the distance",
        options.distance.unwrap_or(0).into(),
        limits::DISTANCE.into(),
    )?;
    let mut plan = Plan::default();
    let mut walked = Vec::new();
    for (id, (document, leaves)) in documents
        .iter()
        .zip(parallel::map(documents, Document::leaves))
        .enumerate()
    {
        let leaves = leaves.and_then(|leaves| plan.observe(document, &leaves).map(|()| leaves));
        walked.push((
            document,
            leaves.map_err(|error| error.at(&format!("document {id}")))?,
        ));
    }
    plan.assign(options)?;

    let mut records = parallel::map(&walked, |(document, leaves)| {
        record(document, leaves, &plan)
    });
    let mut warnings = Vec::new();
    for (id, record) in records.iter_mut().enumerate() {
        record.id = id as u32;
        if let Some(message) = record.warning.take() {
            warnings.push(Warning {
                document: id,
                message,
            });
        }
    }
    let schema = Schema {
        documents: records.len() as u32,
        dated: records
            .iter()
            .filter(|record| record.date.is_some())
            .count() as u32,
        distance: options.distance,
        fields: plan.fields,
        filters: plan.filters,
        sorts: plan.sorts,
        synonyms: options.synonyms.clone(),
        versions: options.versions.clone(),
        ..Schema::default()
    };
    parallel::sort_by(&mut records, |a, b| b.date.cmp(&a.date));
    Ok((records, schema, warnings))
}

fn measure(records: &[Record], schema: &mut Schema) {
    let mut totals = vec![(0, 0); schema.fields.len()];
    for fields in records
        .iter()
        .flat_map(|record| record.fields.chunk_by(|a, b| a.path == b.path))
    {
        let (chars, documents) = &mut totals[usize::from(fields[0].path)];
        *chars += fields
            .iter()
            .map(|field| field.text.chars().count())
            .sum::<usize>();
        *documents += 1;
    }
    for (field, (chars, documents)) in schema.fields.iter_mut().zip(totals) {
        field.average = (chars / documents.max(1)) as f64;
    }
}

/// Values that fold alike are one value.
fn filter_values(records: &[Record], filter: usize) -> FilterValues {
    let mut values: Vec<(String, Vec<u32>)> = Vec::new();
    let mut by_spelling = FxHashMap::<Box<str>, u32>::default();
    let mut by_folded = FxHashMap::<Box<str>, u32>::default();
    for (doc, record) in (0..).zip(records) {
        for (_, value) in record
            .filters
            .iter()
            .filter(|(number, _)| *number == filter)
        {
            let number = by_spelling.get(value.as_str()).copied().unwrap_or_else(|| {
                let folded = fold(value).into_boxed_str();
                let number = by_folded
                    .get(&*folded)
                    .copied()
                    .unwrap_or(values.len() as u32);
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

//! Takes documents and options, and gives the files of an index. It reads the documents, measures
//! them, and writes the parts.

use staticseek_languages::variants::common_words;

use super::extract::record;
use super::languages::languages;
use super::meaning::{self, Model, Table};
use super::roles::Plan;
use super::spellings::Spellings;
use super::{
    Document, IndexFiles, IndexOptions, IndexType, Warning, hybrid, linear, parallel,
    transcriptions,
};
use super::{sort_values, tables};
use crate::format::meaning::MEANING;
use crate::format::schema::Schema;
use crate::format::{Entry, File, Layout, PartSet};
use crate::text::date::SECONDS_IN_A_DAY;
use crate::writer::record::Record;
use crate::{Error, Result, limits};

/// The default number of parts stays under this, with room for the element's files. Some hosts
/// take 20,000 files for a whole site.
const MOST_PARTS: usize = 9_950;
/// One of each kind.
const FEWEST_PARTS: usize = 4;
/// The table of meaning takes no more than one in so many of the parts that are allowed.
const MEANING_SHARE: usize = 4;
/// The entry point has a bound for each part of that table, and every visitor fetches that.
const MOST_MEANING_PARTS: usize = 1024;

/// Adds the table of meaning to an index, if it is to have one.
type AddMeaning<'a> = &'a dyn Fn(&[Record], &mut Schema, &mut Vec<File>) -> Result<Option<Added>>;

struct Added {
    documents: usize,
    set: PartSet,
}

/// Builds an index. The same input always gives the same bytes.
pub fn build(documents: &[Document], options: &IndexOptions) -> Result<IndexFiles> {
    build_with(documents, options, &|_, _, _| Ok(None))
}

/// As [`build`], for an index that also finds English documents by their meaning, under
/// [`Matching::Best`](crate::Matching::Best). Searching it needs no model.
pub fn build_with_meaning(
    documents: &[Document],
    options: &IndexOptions,
    model: &dyn Model,
) -> Result<IndexFiles> {
    build_with(documents, options, &|records, schema, files| {
        let table = meaning::table(records, schema, model)?;
        Ok(table.map(|table| add_meaning(&table, options, schema, files)))
    })
}

fn add_meaning(
    table: &Table,
    options: &IndexOptions,
    schema: &mut Schema,
    files: &mut Vec<File>,
) -> Added {
    let share = options.max_parts.unwrap_or(MOST_PARTS) / MEANING_SHARE;
    let (info, payloads) = table.cut(share.min(MOST_MEANING_PARTS));
    schema.meaning = Some(info);
    Added {
        documents: table.documents,
        // An edit moves the mean of the pages, and so changes every part. They may as well share a name.
        set: PartSet::seal_under(1, MEANING.name, payloads, files),
    }
}

fn build_with(
    documents: &[Document],
    options: &IndexOptions,
    add_meaning: AddMeaning,
) -> Result<IndexFiles> {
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
    let has_list = |code: &&String| common_words(code).is_some();
    schema.word_lists = languages.iter().filter(has_list).cloned().collect();
    schema.languages = Some(languages);

    let mut files = Vec::new();
    let mut parts = tables::write(&records, &schema, &mut files);
    let tables = files.len();
    let meaning = add_meaning(&records, &mut schema, &mut files)?;
    let documents_with_meaning = meaning.as_ref().map_or(0, |added| added.documents);
    parts.extend(meaning.map(|added| added.set));
    let written = Written {
        tables,
        meaning: files.len() - tables,
    };
    let most_files = parts_left(options, records.len(), text_bytes, written)?;
    let is_linear = match options.index_type {
        IndexType::Auto => text_bytes <= IndexType::AUTO_LINEAR_BYTES,
        chosen => chosen == IndexType::Linear,
    };
    let (layout, keys_per_part) = if is_linear {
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
        schema,
        layout,
        keys_per_part,
        parts,
    };
    Ok(IndexFiles {
        entry,
        files,
        text_bytes,
        documents_with_meaning,
        warnings,
    })
}

/// How many parts have been written before those of the text.
struct Written {
    tables: usize,
    meaning: usize,
}

/// How many more parts may be written.
fn parts_left(
    options: &IndexOptions,
    documents: usize,
    text_bytes: usize,
    Written { tables, meaning }: Written,
) -> Result<usize> {
    // With meaning, a hybrid index has one more kind of part.
    let heads = usize::from(meaning > 0);
    let written = tables + meaning;
    let Some(most) = options.max_parts else {
        // The text is cut as it would be without meaning.
        let usual = MOST_PARTS.min(16 + 2 * documents + text_bytes / 80_000 + meaning + heads);
        return Ok(usual.saturating_sub(written).max(FEWEST_PARTS + heads));
    };
    let needed = written + FEWEST_PARTS + heads;
    if most < needed {
        return Err(Error::input(format!(
            "too few files are allowed: the index needs {} more",
            needed - most
        )));
    }
    Ok((most - written).min(limits::PARTS as usize))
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
        record.id = documents[id].id.unwrap_or(id as u32);
        if let Some(message) = record.warning.take() {
            warnings.push(Warning {
                document: id,
                message,
            });
        }
    }
    warnings.append(&mut sort_values::settle(&mut records, &plan.sorts));
    parallel::sort_by(&mut records, |a, b| b.date.cmp(&a.date));
    let schema = Schema {
        documents: records.len() as u32,
        dated: records
            .iter()
            .filter(|record| record.date.is_some())
            .count() as u32,
        days: days(&records),
        sidelined: (0..)
            .zip(&records)
            .filter(|(_, record)| record.is_sidelined)
            .map(|(doc, _)| doc)
            .collect(),
        pins: documents.iter().any(Document::has_pin),
        distance: options.distance,
        fields: plan.fields,
        filters: plan.filters,
        sorts: plan.sorts,
        synonyms: options.synonyms.clone(),
        versions: options.versions.clone(),
        sections: options.section_names.clone(),
        ..Schema::default()
    };
    Ok((records, schema, warnings))
}

/// As [`Schema::days`], for records that are newest first.
fn days(records: &[Record]) -> Vec<u32> {
    let dates = records.iter().filter_map(|record| record.date);
    let days: Vec<i64> = dates
        .map(|date| date.div_euclid(SECONDS_IN_A_DAY))
        .collect();
    days.chunk_by(PartialEq::eq)
        .map(|same| same.len() as u32)
        .collect()
}

/// Sets the average length of each field.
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

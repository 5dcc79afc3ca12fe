//! The parts of a linear index: a table of fields, and their text end to end.

use std::cell::RefCell;

use super::Linear;
use crate::filters::{FILTER, ORDER, WEIGHTS};
use crate::format::bytes::{Reader, Writer, utf8};
use crate::format::{File, KEYS, KeyPage, PartId, PartSet, Store};
use crate::host::checkpoint;
use crate::record::Record;
use crate::schema::Schema;
use crate::text::{Alphabet, Corpus, Field, Markup};
use crate::{Error, ErrorKind, Result, Runtime};

const FIELDS: &str = "fields";
const TEXT: &str = "text";
/// Bytes in a part of the text. Parts let loading report progress and hold little at a time.
const PART_BYTES: usize = 512 << 10;

/// Writes at most `most_files` parts, if that is three or more.
pub(crate) fn write(records: &[Record], most_files: usize, files: &mut Vec<File>) -> (Option<u32>, Vec<PartSet>) {
    let key_bytes: usize = records.iter().map(|record| record.key.len() + 8).sum();
    let key_parts = key_bytes.div_ceil(PART_BYTES / 2).min(most_files / 3).max(1);
    let keys_per_part = records.len().div_ceil(key_parts);
    let keys = records
        .chunks(keys_per_part)
        .map(|page| KeyPage::write(page.iter().map(|record| (record.id, record.key.as_str()))));
    let text_bytes: usize = records.iter().map(Record::bytes).sum();
    // A part ends between characters, and so up to three bytes early.
    let part_bytes = PART_BYTES.max(text_bytes.div_ceil(most_files.saturating_sub(key_parts + 1).max(1)) + 3);

    let mut table = Writer::default();
    let (mut parts, mut part) = (Vec::new(), Vec::new());
    for record in records {
        table.count(record.fields.len());
        for field in &record.fields {
            table.number(field.path.into());
            table.count(field.text.len());
            table.markup(field.markup.as_deref().unwrap_or(&Markup::default()));
            let mut text = &*field.text;
            while part.len() + text.len() > part_bytes {
                let cut = (0..=part_bytes - part.len()).rfind(|&cut| text.is_char_boundary(cut)).unwrap_or(0);
                part.extend_from_slice(&text.as_bytes()[..cut]);
                parts.push(std::mem::take(&mut part));
                text = &text[cut..];
            }
            part.extend_from_slice(text.as_bytes());
        }
    }
    parts.push(part);
    let sets = vec![
        PartSet::seal(FIELDS, vec![table.0], files),
        PartSet::seal(TEXT, parts, files),
        PartSet::seal(KEYS.name, keys.collect(), files),
    ];
    (Some(keys_per_part as u32), sets)
}

/// Fetches all of the index, side by side.
pub(crate) async fn read(
    store: &mut Store<'_>,
    schema: &Schema,
    text_bytes: usize,
    alphabet: &RefCell<Alphabet>,
    runtime: &dyn Runtime,
) -> Result<Linear> {
    let filters: Vec<PartId> = store.all(&FILTER).chain(store.all(&ORDER)).chain(store.all(&WEIGHTS)).collect();
    let (pages, filters) = (store.take(KEYS.name)?, store.request(&filters)?);
    let corpus = read_corpus(store, schema, text_bytes, runtime).await?;
    let mut keys = KeyPage::default();
    for page in pages {
        page.read(&mut |payload| KeyPage::read(payload).map(|page| keys.0.extend(page.0))).await?;
        checkpoint(runtime).await?;
    }
    store.receive(filters, alphabet, runtime).await?;
    Linear::fold(corpus, keys, alphabet, runtime).await
}

async fn read_corpus(
    store: &mut Store<'_>,
    schema: &Schema,
    text_bytes: usize,
    runtime: &dyn Runtime,
) -> Result<Corpus> {
    let wrong_length = || Error::damaged("its text is not of the length that it declares");
    if text_bytes > store.capacity(TEXT) {
        return Err(wrong_length());
    }
    let (table, text) = (store.take(FIELDS)?, store.take(TEXT)?);
    let mut corpus = Corpus::default();
    let too_large = |_| Error::new(ErrorKind::Limit, "there is not enough memory for this index");
    corpus.text.try_reserve_exact(text_bytes).map_err(too_large)?;
    for fetch in text {
        let mut append = |payload: &[u8]| {
            if corpus.text.len() + payload.len() > text_bytes {
                return Err(wrong_length());
            }
            corpus.text.push_str(utf8(payload)?);
            Ok(())
        };
        fetch.read(&mut append).await?;
        runtime.progress(corpus.text.len() as f32 / text_bytes.max(1) as f32);
        checkpoint(runtime).await?;
    }
    for fetch in table {
        fetch.read(&mut |payload| read_table(payload, schema, &mut corpus)).await?;
    }
    if corpus.fields.last().map_or(0, |field| field.bytes.end as usize) != text_bytes {
        return Err(wrong_length());
    }
    Ok(corpus)
}

fn read_table(payload: &[u8], schema: &Schema, corpus: &mut Corpus) -> Result<()> {
    let (mut reader, mut start) = (Reader(payload), 0u32);
    for doc in 0..schema.documents {
        for _ in 0..reader.count()? {
            let path = reader.below(schema.fields.len())? as u16;
            let end = start.saturating_add(reader.number()?);
            if !corpus.text.is_char_boundary(end as usize) {
                return Err(Error::damaged("a field ends outside the text"));
            }
            corpus.fields.push(Field { doc, path, markup: reader.markup()?, bytes: start..end, ..Field::default() });
            start = end;
        }
    }
    corpus.fields.shrink_to_fit();
    Ok(())
}

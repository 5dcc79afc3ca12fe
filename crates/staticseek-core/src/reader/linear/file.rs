//! Takes the parts of a linear index, and gives it loaded. They are a table of fields, and their
//! text end to end.

use std::cell::RefCell;

use super::Linear;
use crate::format::bytes::{Reader, utf8};
use crate::format::schema::Schema;
use crate::format::tables::{EDITIONS, FILTER, LINKED, ORDER, WEIGHTS};
use crate::format::{KEYS, KeyPage, PartId, Store};
use crate::host::checkpoint;
use crate::reader::Opening;
use crate::reader::spellings::SPELLINGS;
use crate::text::{Alphabet, Corpus, Field};
use crate::{Error, ErrorKind, Result, Runtime};

pub(crate) const FIELDS: &str = "fields";
pub(crate) const TEXT: &str = "text";

pub(crate) type Read = for<'a> fn(
    &'a mut Store<'_>,
    &'a Schema,
    usize,
    &'a RefCell<Alphabet>,
    &'a dyn Runtime,
) -> Opening<'a>;

/// Fetches all of the index, side by side.
pub(crate) fn read<'a>(
    store: &'a mut Store<'_>,
    schema: &'a Schema,
    text_bytes: usize,
    alphabet: &'a RefCell<Alphabet>,
    runtime: &'a dyn Runtime,
) -> Opening<'a> {
    Box::pin(
        async move { Ok(Box::new(load(store, schema, text_bytes, alphabet, runtime).await?) as _) },
    )
}

async fn load(
    store: &mut Store<'_>,
    schema: &Schema,
    text_bytes: usize,
    alphabet: &RefCell<Alphabet>,
    runtime: &dyn Runtime,
) -> Result<Linear> {
    let filters: Vec<PartId> = [&FILTER, &ORDER, &WEIGHTS, &LINKED, &EDITIONS, &SPELLINGS]
        .into_iter()
        .flat_map(|kind| store.all(kind))
        .collect();
    let pages = store.take(KEYS.name)?;
    let filters = store.request(&filters)?;
    let corpus = read_corpus(store, schema, text_bytes, runtime).await?;
    let mut keys = KeyPage::default();
    for page in pages {
        page.read(&mut |payload| KeyPage::read(payload).map(|page| keys.0.extend(page.0)))
            .await?;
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
    let table = store.take(FIELDS)?;
    let text = store.take(TEXT)?;
    let mut corpus = Corpus::default();
    let too_large = |_| {
        Error::new(
            ErrorKind::Limit,
            "there is not enough memory for this index",
        )
    };
    corpus
        .text
        .try_reserve_exact(text_bytes)
        .map_err(too_large)?;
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
        fetch
            .read(&mut |payload| read_table(payload, schema, &mut corpus))
            .await?;
    }
    if corpus
        .fields
        .last()
        .map_or(0, |field| field.bytes.end as usize)
        != text_bytes
    {
        return Err(wrong_length());
    }
    Ok(corpus)
}

fn read_table(payload: &[u8], schema: &Schema, corpus: &mut Corpus) -> Result<()> {
    let mut reader = Reader(payload);
    let mut start = 0u32;
    for doc in 0..schema.documents {
        for _ in 0..reader.count()? {
            let path = reader.below(schema.fields.len())? as u16;
            let end = start.saturating_add(reader.number()?);
            if !corpus.text.is_char_boundary(end as usize) {
                return Err(Error::damaged("a field ends outside the text"));
            }
            corpus.fields.push(Field {
                doc,
                path,
                markup: reader.markup()?,
                bytes: start..end,
                ..Field::default()
            });
            start = end;
        }
    }
    corpus.fields.shrink_to_fit();
    Ok(())
}

//! Takes the records, and writes the parts that [`tables`](crate::format::tables) describes.

use std::cmp::Ordering;

use rustc_hash::FxHashMap;
use staticseek_languages::variants::common_words;

use super::record::Record;
use crate::fold;
use crate::format::bytes::Writer;
use crate::format::json::Json;
use crate::format::schema::Schema;
use crate::format::tables::{EDITIONS, FILTER, FilterValues, LINKED, ORDER, VALUES, WEIGHTS};
use crate::format::word_list::{self, WORD_LIST};
use crate::format::{File, Kind, PartSet};
use crate::text::Weight;

/// A table that would say the same of every document is left out.
pub(super) fn write(records: &[Record], schema: &Schema, files: &mut Vec<File>) -> Vec<PartSet> {
    let mut sets = Vec::new();
    let mut seal = |kind: &Kind, payloads| sets.push(PartSet::seal(kind.name, payloads, files));

    let filters = (0..schema.filters.len()).map(|filter| filter_values(records, filter).write());
    seal(&FILTER, filters.collect());

    let orders = (0..schema.sorts.len()).map(|sort| order(records, sort));
    seal(&ORDER, orders.collect());

    if records.iter().any(|record| record.weight.is_some()) {
        let weights = numbers(records, |record| {
            record.weight.unwrap_or(Weight::ONE).0.into()
        });
        seal(&WEIGHTS, vec![weights]);
    }
    if records.iter().any(|record| record.linked_from > 0) {
        seal(&LINKED, vec![numbers(records, |record| record.linked_from)]);
    }
    if schema.dated > 0 || !schema.sorts.is_empty() {
        seal(&VALUES, values(records, schema.sorts.len()));
    }
    if !schema.versions.is_empty() || records.iter().any(|record| record.edition.page != 0) {
        seal(&EDITIONS, vec![editions(records)]);
    }
    if !schema.word_lists.is_empty() {
        let lists = schema.word_lists.iter().flat_map(|code| common_words(code));
        seal(&WORD_LIST, lists.map(word_list::write).collect());
    }
    sets
}

/// A payload for the dates, and one for each sort field.
fn values(records: &[Record], sorts: usize) -> Vec<Vec<u8>> {
    let mut payloads = vec![texts(records, &|record| {
        record.date.map(|date| date.to_string())
    })];
    for sort in 0..sorts {
        payloads.push(texts(records, &|record| sort_value(record, sort)));
    }
    payloads
}

fn editions(records: &[Record]) -> Vec<u8> {
    let mut writer = Writer::default();
    for Record { edition, .. } in records {
        writer.numbers([edition.page, edition.version]);
    }
    writer.0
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
    for key in &keys {
        let lesser = key
            .as_ref()
            .map(|key| sorted.partition_point(|other| *other < key));
        writer.count(lesser.map_or(0, |lesser| lesser + 1));
    }
    writer.0
}

fn sort_value(record: &Record, sort: usize) -> Option<String> {
    Some(record.sort_value(sort)?.text.clone())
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

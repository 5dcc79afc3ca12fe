//! Takes the records, and gives the parts of a linear index: a table of fields, their text end to
//! end, the keys and the spellings.

use super::record::Record;
use super::spellings::Spellings;
use crate::format::bytes::Writer;
use crate::format::{File, KEYS, KeyPage, PartSet};
use crate::reader::hybrid::dictionary::Dictionary;
use crate::reader::linear::{FIELDS, TEXT};
use crate::reader::spellings::SPELLINGS;
use crate::text::Markup;

/// Bytes in a part of the text. Parts let loading report progress and hold little at a time.
const PART_BYTES: usize = 512 << 10;

/// Writes at most `most_files` parts, if that is four or more.
pub(crate) fn write(
    records: &[Record],
    spellings: &Spellings,
    most_files: usize,
    files: &mut Vec<File>,
) -> (Option<u32>, Vec<PartSet>) {
    let key_bytes: usize = records.iter().map(|record| record.key.len() + 8).sum();
    let key_parts = key_bytes
        .div_ceil(PART_BYTES / 2)
        .min(most_files / 3)
        .max(1);
    let keys_per_part = records.len().div_ceil(key_parts);
    let keys = records
        .chunks(keys_per_part)
        .map(|page| KeyPage::write(page.iter().map(|record| (record.id, record.key.as_str()))));
    let text_bytes: usize = records.iter().map(Record::bytes).sum();
    // A part ends between characters, and so up to three bytes early.
    let part_bytes =
        PART_BYTES.max(text_bytes.div_ceil(most_files.saturating_sub(key_parts + 2).max(1)) + 3);

    let mut table = Writer::default();
    let mut parts = Vec::new();
    let mut part = Vec::new();
    for record in records {
        table.count(record.fields.len());
        for field in &record.fields {
            table.number(field.path.into());
            table.count(field.text.len());
            table.markup(field.markup.as_deref().unwrap_or(&Markup::default()));
            let mut text = &*field.text;
            while part.len() + text.len() > part_bytes {
                let cut = (0..=part_bytes - part.len())
                    .rfind(|&cut| text.is_char_boundary(cut))
                    .unwrap_or(0);
                part.extend_from_slice(&text.as_bytes()[..cut]);
                parts.push(std::mem::take(&mut part));
                text = &text[cut..];
            }
            part.extend_from_slice(text.as_bytes());
        }
    }
    parts.push(part);
    let mut sets = vec![
        PartSet::seal(FIELDS, vec![table.0], files),
        PartSet::seal(TEXT, parts, files),
        PartSet::seal(KEYS.name, keys.collect(), files),
    ];
    let spellings: Vec<_> = spellings.listings().collect();
    if !spellings.is_empty() {
        sets.push(PartSet::seal(
            SPELLINGS.name,
            vec![Dictionary::write(&spellings)],
            files,
        ));
    }
    (Some(keys_per_part as u32), sets)
}

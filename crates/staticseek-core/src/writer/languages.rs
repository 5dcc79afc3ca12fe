//! Takes the records and the options, and gives the languages of the index.

use super::IndexOptions;
use crate::format::schema::Schema;
use crate::text::language::{code_of, detect, of_text};
use crate::writer::record::Record;
use crate::{Error, Result};

/// Documents to detect the language of. They are spread over the whole input.
const SAMPLES: usize = 300;

/// The codes of those that have word forms, commonest first.
pub(super) fn languages(records: &[Record], options: &IndexOptions) -> Result<Vec<String>> {
    if let Some(tag) = options.languages.iter().find(|tag| !is_tag(tag)) {
        return Err(Error::input(format!(
            "\"{tag}\" is not a language tag, such as en or pt-BR"
        )));
    }
    let mut codes: Vec<&str> = options
        .languages
        .iter()
        .filter_map(|tag| code_of(tag))
        .collect();
    if options.languages.is_empty() {
        codes = declared(records);
        let undeclared: Vec<&Record> = records
            .iter()
            .filter(|record| tag(record).is_none())
            .collect();
        let texts: Vec<&str> = undeclared
            .iter()
            .step_by(undeclared.len() / SAMPLES + 1)
            .filter_map(|record| longest_text(record))
            .collect();
        codes.extend(detect(&texts));
    }
    let mut distinct: Vec<String> = Vec::new();
    for code in codes {
        if !distinct.iter().any(|known| known == code) {
            distinct.push(code.to_owned());
        }
    }
    Ok(distinct)
}

/// That of one document, if it is among the index's. One that neither says nor shows which is taken
/// to be in the commonest.
pub(super) fn language_of<'a>(record: &Record, schema: &'a Schema) -> Option<&'a str> {
    let known = schema.languages.as_deref()?;
    let commonest = known.first()?;
    let code = match tag(record) {
        Some(tag) => code_of(tag)?,
        None => of_text(longest_text(record)?, commonest).unwrap_or(commonest),
    };
    known
        .iter()
        .map(String::as_str)
        .find(|known| *known == code)
}

/// A field called `language` may as well hold "Python".
fn is_tag(text: &str) -> bool {
    text.split(['-', '_']).next().is_some_and(|primary| {
        matches!(primary.len(), 2 | 3) && primary.bytes().all(|byte| byte.is_ascii_alphabetic())
    })
}

fn tag<'a>(record: &'a Record) -> Option<&'a str> {
    record.language.as_deref().filter(|tag| is_tag(tag))
}

fn declared(records: &[Record]) -> Vec<&'static str> {
    let mut counts: Vec<(usize, &str)> = Vec::new();
    for code in records.iter().filter_map(|record| code_of(tag(record)?)) {
        match counts.iter_mut().find(|(_, known)| *known == code) {
            Some((count, _)) => *count += 1,
            None => counts.push((1, code)),
        }
    }
    let order = crate::sort::order(counts.iter().map(|&(count, _)| !(count as u32)));
    order
        .into_iter()
        .map(|(_, n)| counts[n as usize].1)
        .collect()
}

fn longest_text<'a>(record: &'a Record) -> Option<&'a str> {
    record
        .fields
        .iter()
        .map(|field| &*field.text)
        .max_by_key(|text| text.len())
}

//! Takes the records, and writes the values of each sort field that holds numbers as JSON does.

use super::Warning;
use super::record::Record;
use crate::text::amount::{self, Written};

/// A field holds numbers if most of its values are. A record whose value is not one then lacks the field. Each field
/// gets one warning for those, and one for values that had to be guessed.
pub(super) fn settle(records: &mut [Record], fields: &[String]) -> Vec<Warning> {
    let mut warnings = Vec::new();
    for (sort, field) in fields.iter().enumerate() {
        let mut documents = Vec::new();
        let mut values = Vec::new();
        for (document, record) in records.iter().enumerate() {
            if let Some(value) = record.sort_value(sort) {
                documents.push(document);
                values.push(Written {
                    text: &value.text,
                    form: value.form,
                    language: record.language.as_deref(),
                });
            }
        }
        let amounts = amount::read_all(&values);
        if amounts.iter().flatten().count() * 2 <= amounts.len() {
            continue;
        }
        let mut warn = |(at, doubt): (usize, String)| {
            warnings.push(Warning {
                document: documents[at],
                message: format!("\"{field}\": {doubt}"),
            });
        };
        amount::doubts(&values, &amounts).for_each(&mut warn);
        for (document, amount) in documents.into_iter().zip(amounts) {
            let sorts = &mut records[document].sorts;
            sorts.retain(|value| value.sort != sort || amount.is_some());
            let value = sorts.iter_mut().find(|value| value.sort == sort);
            if let Some((value, amount)) = value.zip(amount) {
                value.text = amount.number.to_string();
            }
        }
    }
    warnings
}

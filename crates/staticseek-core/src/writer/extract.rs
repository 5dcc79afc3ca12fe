//! Takes a document and what each path is for, and gives the record that the index keeps of it.

use std::ops::Range;

use super::document::{Leaf, child_path, texts};
use super::images::is_image;
use super::roles::Plan;
use super::{Document, Passage};
use crate::Section;
use crate::format::json::Json;
use crate::format::schema::leaf;
use crate::text::amount::Form;
use crate::text::date;
use crate::text::{Markup, Stress, Weight};
use crate::writer::record::{Record, RecordField, SortValue};

pub(super) fn record<'a>(document: &'a Document, leaves: &[Leaf], plan: &Plan) -> Record<'a> {
    let mut record = Record {
        key: key(document, leaves, plan).unwrap_or_else(|| "{}".to_owned()),
        ..Record::default()
    };
    for leaf in leaves {
        add_value(&mut record, leaf, plan);
    }
    if let Some(path) = plan.role(Document::BODY_PATH).searched {
        record
            .fields
            .extend(document.body.iter().map(|passage| RecordField {
                path,
                markup: markup(passage),
                text: passage.text.into(),
            }));
    }
    for (names, path) in [
        (&document.links, plan.links),
        (&document.aliases, plan.aliases),
    ] {
        let field = |&(name, weight)| name_field(name, weight, path.unwrap_or(0));
        record.fields.extend(names.iter().map(field));
    }
    record.fields.extend(plan.place.map(|path| RecordField {
        path,
        markup: None,
        text: document.place.into(),
    }));
    record.linked_from = document.linked_from;
    record.is_sidelined = document.is_sidelined;
    record.edition = document.edition;
    record.weight = document.weight.map(Weight::new);
    record.fields.retain(|field| !field.text.is_empty());
    record.fields.sort_by_key(|field| field.path);
    if matches!(leaves, [Leaf { path, value, .. }] if path.is_empty() && value.string().is_none()) {
        record.warning = Some("it is not a JSON object, so nothing in it can be found".to_owned());
    }
    record
}

/// A link's text or an alias: a section that is all heading.
fn name_field(name: &Section, weight: f32, path: u16) -> RecordField<'_> {
    let passage = Passage {
        section: Some(name),
        text: &name.title,
        defines: false,
        weights: &[(0..name.title.len(), weight)],
    };
    RecordField {
        text: name.title.as_str().into(),
        markup: markup(&passage),
        path,
    }
}

fn markup(passage: &Passage) -> Option<Box<Markup>> {
    let stress = |(span, weight): &(Range<usize>, f32)| Stress {
        span: span.start as u32..span.end as u32,
        weight: Weight::new(*weight),
    };
    let stresses: Vec<Stress> = passage
        .weights
        .iter()
        .map(stress)
        .filter(|stress| stress.weight != Weight::ONE)
        .collect();
    let markup = Markup {
        section: passage.section.cloned(),
        defines: passage.defines,
        stresses,
    };
    (markup.section.is_some() || !markup.stresses.is_empty()).then(|| markup.into())
}

fn add_value(
    record: &mut Record,
    &Leaf {
        ref path,
        value,
        list,
    }: &Leaf,
    plan: &Plan,
) {
    let role = plan.role(path);
    if matches!(leaf(path), "lang" | "language") && list.is_none() && record.language.is_none() {
        record.language = value.string();
    }
    if role.searched.is_none() && role.filter.is_none() && role.sort.is_none() && !role.date {
        return;
    }
    let mut values = texts(value);
    if let Some(filter) = role.filter {
        let trimmed = values
            .iter()
            .map(|value| value.trim())
            .filter(|value| !value.is_empty());
        record
            .filters
            .extend(trimmed.map(|value| (filter, value.to_owned())));
    }
    let first = values.first().map(|text| text.trim());
    if let Some((sort, text)) = role.sort.zip(first.filter(|text| !text.is_empty())) {
        record.sorts.push(SortValue {
            sort,
            text: text.to_owned(),
            form: value.number().map_or(Form::Text, |_| Form::Number),
        });
    }
    if let Some(text) = values
        .first()
        .filter(|text| role.date && !text.trim().is_empty())
    {
        match date::parse(text) {
            Ok(instant) => record.date = Some(instant),
            Err(cause) => {
                record.warning = Some(format!(
                    "\"{path}\": the date \"{text}\" {cause}; write it as YYYY-MM-DD"
                ))
            }
        }
    }
    if plan.skips_images {
        values.retain(|value| !is_image(path, value));
    }
    if let Some(path) = role.searched {
        let text = if values.len() == 1 {
            values.remove(0)
        } else {
            values.join(" ")
        };
        record.fields.push(RecordField {
            path,
            markup: None,
            text: text.into(),
        });
    }
}

fn key(document: &Document, leaves: &[Leaf], plan: &Plan) -> Option<String> {
    let wanted = leaves
        .iter()
        .any(|Leaf { path, .. }| !path.is_empty() && plan.role(path).key);
    if wanted {
        project(document.json().ok()?, "", plan)
    } else {
        None
    }
}

/// `json` with only its key fields, if it has any.
fn project(json: Json, path: &str, plan: &Plan) -> Option<String> {
    let Some(object) = json.object() else {
        return plan.role(path).key.then(|| compact(json.raw()));
    };
    let mut members = Vec::new();
    for (name, value) in object.0 {
        if let Some(value) = project(value, &child_path(path, &name), plan) {
            members.push(format!("{}:{value}", serde_json::Value::from(name)));
        }
    }
    (!members.is_empty()).then(|| format!("{{{}}}", members.join(",")))
}

/// Drops the white space between tokens, so that a file's layout does not reach the index.
fn compact(json: &str) -> String {
    let mut in_string = false;
    let mut escaped = false;
    let keep = |&c: &char| {
        in_string ^= c == '"' && !escaped;
        escaped = c == '\\' && !escaped;
        in_string || !c.is_ascii_whitespace()
    };
    json.chars().filter(keep).collect()
}

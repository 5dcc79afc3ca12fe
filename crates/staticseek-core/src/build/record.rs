//! What the index keeps of one document.

use std::borrow::Cow;

use super::Document;
use super::date::{self, Instant};
use super::document::{child_path, texts};
use super::plan::Plan;
use crate::Section;
use crate::json::{Json, to_json};
use crate::sort::sorted_by;

pub(crate) struct RecordField<'a> {
    pub path: u16,
    pub section: Option<&'a Section>,
    pub text: Cow<'a, str>,
}

#[derive(Default)]
pub(crate) struct Record<'a> {
    pub id: u32,
    /// JSON.
    pub key: String,
    /// In order of path.
    pub fields: Vec<RecordField<'a>>,
    /// The number of a filter, and a value.
    pub filters: Vec<(usize, String)>,
    pub date: Option<Instant>,
    pub warning: Option<String>,
}

impl<'a> Record<'a> {
    pub(super) fn new(document: &'a Document, leaves: &[(String, Json)], plan: &Plan) -> Self {
        let mut record = Self::default();
        for (path, value) in leaves {
            let role = plan.role(path);
            let values =
                if role.searched.is_some() || role.filter.is_some() || role.date { texts(*value) } else { continue };
            if let Some(filter) = role.filter {
                record.filters.extend(
                    values.iter().map(|value| (filter, value.trim().to_owned())).filter(|(_, value)| !value.is_empty()),
                );
            }
            if let Some(text) = values.first().filter(|text| role.date && !text.trim().is_empty()) {
                match date::parse(text) {
                    Ok(instant) => record.date = Some(instant),
                    Err(cause) => {
                        record.warning =
                            Some(format!("\"{path}\": the date \"{text}\" {cause}; write it as YYYY-MM-DD"))
                    }
                }
            }
            if let Some(path) = role.searched {
                let text = match <[String; 1]>::try_from(values) {
                    Ok([only]) => only,
                    Err(several) => several.join(" "),
                };
                record.fields.push(RecordField { path, section: None, text: text.into() });
            }
        }
        if let Some(path) = plan.role(Document::BODY_PATH).searched {
            record.fields.extend(document.body.iter().map(|&(section, text)| RecordField {
                path,
                section,
                text: text.into(),
            }));
        }
        record.fields.retain(|field| !field.text.is_empty());
        record.fields = sorted_by(record.fields, |a, b| a.path.cmp(&b.path));
        if matches!(leaves, [(path, value)] if path.is_empty() && value.string().is_none()) {
            record.warning = Some("it is not a JSON object, so nothing in it can be found".to_owned());
        }
        let wanted = leaves.iter().any(|(path, _)| !path.is_empty() && plan.role(path).key);
        record.key = document
            .json()
            .ok()
            .filter(|_| wanted)
            .and_then(|json| project(json, "", plan))
            .unwrap_or_else(|| "{}".to_owned());
        record
    }

    pub fn bytes(&self) -> usize {
        self.fields.iter().map(|field| field.text.len()).sum()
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
            members.push(format!("{}:{value}", to_json(&name)));
        }
    }
    (!members.is_empty()).then(|| format!("{{{}}}", members.join(",")))
}

/// Drops the white space between tokens, so that a file's layout does not reach the index.
fn compact(json: &str) -> String {
    let (mut in_string, mut escaped) = (false, false);
    let keep = |&c: &char| {
        in_string ^= c == '"' && !escaped;
        escaped = c == '\\' && !escaped;
        in_string || !c.is_ascii_whitespace()
    };
    json.chars().filter(keep).collect()
}

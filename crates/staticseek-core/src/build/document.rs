//! A document as it is given, and the walk over its JSON.

use std::borrow::Cow;

use crate::json::Json;
use crate::{Error, ErrorKind, Result, Section, limits};

/// One thing that a search can find: a JSON object, and optionally a body in sections.
///
/// Strings and arrays of strings are searched, at any depth of nested objects.
#[derive(Clone, Debug)]
pub struct Document<'a> {
    json: Cow<'a, str>,
    pub(super) body: Vec<(Option<&'a Section>, &'a str)>,
}

impl<'a> Document<'a> {
    /// The path under which a body is indexed.
    pub const BODY_PATH: &'static str = "content";

    /// A document from the text of a JSON object, which [`build`](crate::build) checks.
    pub fn from_json(json: impl Into<Cow<'a, str>>) -> Self {
        Self { json: json.into(), body: Vec::new() }
    }

    /// The documents in a JSON array.
    pub fn list_from_json(json: &'a str) -> Result<Vec<Self>> {
        let list = Json::parse(json).map_err(|error| Error::input(error.to_string()))?.array();
        let list = list.ok_or_else(|| Error::new(ErrorKind::Input, "the documents must be a JSON array"))?;
        Ok(list.into_iter().map(|json| Self::from_json(json.raw())).collect())
    }

    /// Adds a stretch of the body. A result in it leads to `section`, whose title counts for more
    /// if `text` starts with it.
    pub fn push_body(&mut self, section: Option<&'a Section>, text: &'a str) {
        self.body.push((section, text));
    }

    pub(super) fn json(&self) -> Result<Json<'_>> {
        Json::parse(&self.json).map_err(|error| Error::input(error.to_string()))
    }

    /// Each value that is not an object, with its path.
    pub(super) fn leaves(&self) -> Result<Vec<(String, Json<'_>)>> {
        let mut leaves = Vec::new();
        walk(self.json()?, String::new(), 0, &mut leaves)?;
        Ok(leaves)
    }
}

pub(super) fn child_path(parent: &str, name: &str) -> String {
    if parent.is_empty() { name.to_owned() } else { format!("{parent}.{name}") }
}

fn walk<'a>(json: Json<'a>, path: String, depth: usize, leaves: &mut Vec<(String, Json<'a>)>) -> Result<()> {
    Error::check_limit("levels of nesting", depth, limits::DOCUMENT_DEPTH)?;
    match json.object() {
        Some(object) => {
            object.0.into_iter().try_for_each(|(name, value)| walk(value, child_path(&path, &name), depth + 1, leaves))
        }
        None => {
            leaves.push((path, json));
            Ok(())
        }
    }
}

/// The strings and numbers in a value or an array of values.
pub(super) fn texts(json: Json) -> Vec<String> {
    json.array().unwrap_or_else(|| vec![json]).into_iter().filter_map(Json::text).collect()
}

/// Whether a value is a string or an array with one in it.
pub(super) fn has_string(json: Json) -> bool {
    json.array().unwrap_or_else(|| vec![json]).iter().any(|item| item.raw().starts_with('"'))
}

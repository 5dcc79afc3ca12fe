//! The key fields that a result returns. A [`Key`] holds them as JSON, and gives one by its path.

use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;

use crate::format::json::Json;
use crate::limits;

/// A document's key fields: a JSON object, nested as the document was.
#[derive(Clone, Debug, Serialize)]
#[serde(transparent)]
pub struct Key(pub(crate) Box<RawValue>);

impl Key {
    /// The key as JSON text.
    pub fn as_json(&self) -> &str {
        self.0.get()
    }

    /// The key as a type of your own, or as a `serde_json::Value`.
    pub fn parse<'a, T: Deserialize<'a>>(&'a self) -> serde_json::Result<T> {
        serde_json::from_str(self.as_json())
    }

    /// The string or number at a full path (`data.title`) or, failing that, a leaf name (`title`).
    pub fn text(&self, field: &str) -> Option<String> {
        self.find(field, Json::text)
    }

    /// As [`Self::text`], for an array of strings.
    pub fn texts(&self, field: &str) -> Option<Vec<String>> {
        self.find(field, Json::strings)
    }

    fn find<'a, T>(&'a self, field: &str, read: fn(Json<'a>) -> Option<T>) -> Option<T> {
        let mut level = vec![Json::of(&self.0)];
        for _ in 0..limits::DOCUMENT_DEPTH {
            let at_path = |&root: &Json<'a>| {
                read(
                    field
                        .split('.')
                        .try_fold(root, |json, name| json.object()?.get(name))?,
                )
            };
            if let found @ Some(_) = level.iter().find_map(at_path) {
                return found;
            }
            let mut below = Vec::new();
            for object in level.into_iter().filter_map(Json::object) {
                below.extend(object.0.iter().map(|&(_, value)| value));
            }
            level = below;
        }
        None
    }
}

impl PartialEq for Key {
    fn eq(&self, other: &Self) -> bool {
        self.as_json() == other.as_json()
    }
}

#[test]
fn finds_text_by_path_or_leaf() {
    let json = r#"{"a": {"title": "inner", "b": {"id": 7}}, "title": "outer", "tags": ["x"], "cut": "\ud83c"}"#;
    let key = Key(Json::parse(json).unwrap().to_raw());
    let found = ["title", "a.title", "id", "b.id", "cut", "tags", "none"]
        .map(|field| key.text(field).unwrap_or_default());
    assert_eq!(found, ["outer", "inner", "7", "7", "\u{FFFD}", "", ""]);
}

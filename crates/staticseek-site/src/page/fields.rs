//! A page's `url`, `title`, `tags` and the like, as the index's builder takes them.

use serde_json::{Map, Value};

use crate::limits;
use crate::words::tidy;

#[derive(Default)]
pub(crate) struct Fields(pub Map<String, Value>);

impl Fields {
    pub fn text(&self, name: &str) -> Option<&str> {
        self.0.get(name)?.as_str()
    }

    pub fn list(&self, name: &str) -> impl Iterator<Item = &str> {
        let values = self.0.get(name).and_then(Value::as_array);
        values.into_iter().flatten().filter_map(Value::as_str)
    }

    pub fn has(&self, name: &str) -> bool {
        self.0.contains_key(name)
    }

    pub fn set(&mut self, name: &str, value: impl Into<Value>) {
        self.0.insert(name.to_owned(), value.into());
    }

    pub fn remove(&mut self, name: &str) {
        self.0.remove(name);
    }

    /// Sets a field, unless it is set or `value` is blank.
    pub fn offer(&mut self, name: &str, value: &str) {
        if !value.trim().is_empty() && !self.has(name) {
            self.set(name, tidy(value));
        }
    }

    /// Adds to a field that is a list.
    pub fn add(&mut self, name: &str, value: &str) {
        let value = Value::from(tidy(value));
        if value != ""
            && let Value::Array(values) = self.0.entry(name).or_insert(Value::Array(Vec::new()))
            && values.len() < limits::VALUES
            && !values.contains(&value)
        {
            values.push(value);
        }
    }

    pub fn add_tags(&mut self, list: &str) {
        list.split(',').for_each(|tag| self.add("tags", tag));
    }
}

/// The items of a list; or a value that is no list, as the only one.
pub(crate) fn items(value: &Value) -> &[Value] {
    value
        .as_array()
        .map_or(std::slice::from_ref(value), Vec::as_slice)
}

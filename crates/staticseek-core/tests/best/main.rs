//! What people really type, in both types of index. The expected answers are model-labelled.

mod age;
#[path = "../common/mod.rs"]
mod common;
mod corrections;
mod queries;
mod signs;
mod spellings;
mod tail;

use common::*;
use serde_json::{Value, json};
use staticseek_core::*;

/// The same texts in each type of index, with two more that no query is about.
struct Site([Index<'static>; 2]);

impl Site {
    fn new(texts: &[&str]) -> Self {
        Self::with(texts, |_| {})
    }

    /// A text may start with a title and a bar.
    fn with(texts: &[&str], configure: impl Fn(&mut IndexOptions)) -> Self {
        let document = |text: &&str| match text.split_once(" | ") {
            Some((title, text)) => json!({"title": title, "text": text}),
            None => json!({"text": text}),
        };
        let docs: Value = texts
            .iter()
            .chain(&["0000", "1111"])
            .map(document)
            .collect();
        Self::of(&docs, configure)
    }

    fn of(docs: &Value, configure: impl Fn(&mut IndexOptions)) -> Self {
        Self(TYPES.map(|index_type| open(&files(docs, index_type, &configure))))
    }

    #[track_caller]
    fn search_with(&self, query: &str, options: &SearchOptions) -> Results {
        let [linear, hybrid] = self
            .0
            .each_ref()
            .map(|index| index.search(query, options).unwrap());
        assert_eq!(ids(&linear), ids(&hybrid), "{query}");
        hybrid
    }

    #[track_caller]
    fn search(&self, query: &str) -> Results {
        self.search_with(query, &best())
    }

    #[track_caller]
    fn gives(&self, query: &str, expected: &[u32]) {
        assert_eq!(ids(&self.search(query)), expected, "{query}");
    }

    #[track_caller]
    fn leads_to(&self, query: &str, first: u32) {
        assert_eq!(ids(&self.search(query)).first(), Some(&first), "{query}");
    }
}

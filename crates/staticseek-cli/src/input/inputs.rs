//! All that was read.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use staticseek_core::Document;

use super::page::Page;

pub(super) enum Content {
    Json {
        text: String,
        documents: Vec<Range<usize>>,
    },
    /// With its file, from the input that it is in.
    Page {
        page: Box<Page>,
        file: String,
    },
}

#[derive(Default)]
pub(crate) struct Inputs {
    /// Each with the name of its file.
    pub(super) contents: Vec<(String, Content)>,
    /// A file, and why it was left out.
    pub skipped: Vec<(String, &'static str)>,
    /// Lists, of which only their own words are indexed.
    pub trimmed: Vec<String>,
    /// Files that could not be read, with the cause.
    pub problems: Vec<String>,
    /// The name and the folder of each version, the one to prefer first.
    pub versions: Vec<(String, String)>,
    /// The sub-path that its pages' URLs have, without slashes at its ends.
    pub base: Option<String>,
    /// Whether any page is from a generator's sources.
    pub has_sources: bool,
    pub extra_keys: BTreeSet<String>,
    pub extra_targets: BTreeSet<String>,
    pub extra_filters: BTreeSet<String>,
    pub sorts: BTreeSet<String>,
    /// What the owner should know, though nothing is lost: each with the first file that it is about.
    pub notices: BTreeMap<String, String>,
}

impl Inputs {
    pub fn has_json(&self) -> bool {
        self.contents.iter().any(|(_, content)| matches!(content, Content::Json { .. }))
    }

    /// Each page that is indexed, with the name of its file.
    pub fn pages(&self) -> impl Iterator<Item = (&str, &Page)> {
        self.contents.iter().filter_map(|(name, content)| match content {
            Content::Page { page, .. } => Some((name.as_str(), &**page)),
            Content::Json { .. } => None,
        })
    }

    /// The documents, in order.
    pub fn documents(&self) -> Vec<Document<'_>> {
        let mut all = Vec::new();
        for (_, content) in &self.contents {
            match content {
                Content::Json { text, documents } => {
                    all.extend(documents.iter().map(|span| Document::from_json(&text[span.clone()])))
                }
                Content::Page { page, .. } => all.push(page.document()),
            }
        }
        all
    }

    /// Where a document came from.
    pub fn origin(&self, mut document: usize) -> String {
        for (name, content) in &self.contents {
            match content {
                Content::Page { .. } if document == 0 => return name.clone(),
                Content::Page { .. } => document -= 1,
                Content::Json { text, documents } => match documents.get(document) {
                    Some(span) => {
                        return format!(
                            "{name}: document {document} on line {}",
                            text[..span.start].matches('\n').count() + 1
                        );
                    }
                    None => document -= documents.len(),
                },
            }
        }
        String::new()
    }

    /// A few words from across the site.
    pub fn sample_words(&self) -> Vec<String> {
        let mut texts: Vec<&str> = Vec::new();
        for (_, content) in &self.contents {
            match content {
                Content::Json { text, documents } => texts.extend(documents.iter().map(|span| &text[span.clone()])),
                Content::Page { page, .. } => {
                    texts.extend(page.body.stretches.iter().map(|stretch| stretch.text.as_str()))
                }
            }
        }
        let word = |text: &&str| {
            let words: Vec<&str> =
                text.split(|c: char| !c.is_alphabetic()).filter(|word| word.len() > 5).take(200).collect();
            words.get(words.len() / 2).map(|word| word.chars().take(if word.is_ascii() { 12 } else { 4 }).collect())
        };
        texts.iter().step_by(texts.len() / 9 + 1).filter_map(word).collect()
    }
}

//! All that was read.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use staticseek_core::Document;

use crate::page::Page;

pub(crate) enum Content {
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

/// What was done with a page.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Action {
    /// It is indexed like any other.
    Indexed,
    /// It counts for less than others.
    Lowered,
    /// It is a list, and is indexed without the text of the pages that it lists.
    Trimmed,
    /// It is not indexed.
    Skipped,
}

/// What was done with a page, and why.
pub struct Outcome<'a> {
    /// The path of its file.
    pub file: &'a str,
    /// Where its result leads.
    pub url: Option<&'a str>,
    /// What was done.
    pub action: Action,
    /// Why.
    pub reason: &'static str,
    /// The version of the site that it is in.
    pub version: Option<&'a str>,
}

/// All that was read.
#[derive(Default)]
pub struct Site {
    /// Each with the name of its file.
    pub(crate) contents: Vec<(String, Content)>,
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
    /// A generator's rules that could not be evaluated, and that the owner said to ignore.
    pub unknown_rules: Vec<String>,
    /// Fields that pages have made keys.
    pub extra_keys: BTreeSet<String>,
    /// Those of them that are searched.
    pub extra_targets: BTreeSet<String>,
    /// Fields that pages have made filters.
    pub extra_filters: BTreeSet<String>,
    /// Fields that pages have made orders.
    pub sorts: BTreeSet<String>,
    /// What the owner should know, though nothing is lost: each with the first file that it is about.
    pub notices: BTreeMap<String, String>,
}

impl Site {
    /// Whether any document is from JSON.
    pub fn has_json(&self) -> bool {
        self.contents.iter().any(|(_, content)| matches!(content, Content::Json { .. }))
    }

    /// What was done with each page, in order of its file's name.
    pub fn outcomes(&self) -> Vec<Outcome<'_>> {
        let mut outcomes = Vec::new();
        for (file, content) in &self.contents {
            let Content::Page { page, .. } = content else { continue };
            let (action, reason) = match page.lowered.filter(|_| page.weight.is_none()) {
                _ if self.trimmed.contains(file) => (Action::Trimmed, "a list: the text of other pages was left out"),
                Some(reason) => (Action::Lowered, reason),
                None => (Action::Indexed, "a page of the site"),
            };
            let version = page.version.and(page.text("version"));
            outcomes.push(Outcome { file, url: page.text("url"), action, reason, version });
        }
        for (file, reason) in &self.skipped {
            outcomes.push(Outcome { file, url: None, action: Action::Skipped, reason, version: None });
        }
        outcomes.sort_by_key(|outcome| outcome.file);
        outcomes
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

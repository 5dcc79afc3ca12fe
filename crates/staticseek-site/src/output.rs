//! What reading gives: a [`Site`], whose documents go to the index's builder.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use serde_json::Value;
use staticseek_core::{Document, Section};

use crate::body::{self, Passage};
use crate::outcome::Outcome;
use crate::page::{Edition, Page};
use crate::published::fields::Standing;

/// What a page counts for that a guess has lowered.
const LOWERED: f32 = 0.3;

/// All that was read.
#[derive(Default)]
#[non_exhaustive]
pub struct Site {
    /// What is indexed, each with the name of its file.
    pub(crate) contents: Vec<(String, Content)>,
    /// What was done with each page, in order of its file's name.
    pub outcomes: Vec<Outcome>,
    /// The share of the pages' text that is not indexed, from 0 to 1.
    pub share_set_aside: f64,
    /// Files that could not be read, or not wholly, each with the cause.
    pub problems: Vec<String>,
    /// What the owner should know, though nothing is lost: each with the first file that it is about.
    pub notices: BTreeMap<String, String>,
    /// The name and the folder of each version, the one to prefer first.
    pub versions: Vec<(String, String)>,
    /// The sub-path that its pages' URLs have, without slashes at its ends.
    pub base: Option<String>,
    /// The fields that the owner has added to pages.
    pub extra_fields: ExtraFields,
}

/// The names of the fields that markers and selectors have added to pages.
#[derive(Default)]
#[non_exhaustive]
pub struct ExtraFields {
    /// Those to return with a result.
    pub keys: BTreeSet<String>,
    /// Those to search.
    pub targets: BTreeSet<String>,
    /// Those to filter by.
    pub filters: BTreeSet<String>,
    /// Those to sort by.
    pub sorts: BTreeSet<String>,
}

pub(crate) enum Content {
    Json {
        text: String,
        documents: Vec<JsonDocument>,
    },
    Page(Box<IndexedPage>),
}

pub(crate) struct JsonDocument {
    /// Where it is in its file's text.
    pub span: Range<usize>,
    pub standing: Standing,
}

impl JsonDocument {
    fn is_public(&self) -> bool {
        self.standing.withheld.is_none()
    }
}

/// What is left of a [`Page`] once it has been judged.
pub(crate) struct IndexedPage {
    json: String,
    passages: Vec<Passage>,
    names: Vec<(Section, f32)>,
    linked_from: u32,
    place: String,
    edition: Option<Edition>,
    weight: Option<f32>,
}

impl IndexedPage {
    pub fn new(page: Page) -> Self {
        Self {
            passages: body::passages(&page.blocks, page.subject.as_deref()),
            json: Value::from(page.fields).to_string(),
            names: page.names,
            linked_from: page.linked_from,
            place: page.place,
            edition: page.edition,
            weight: page.weight.or(page.lowered.map(|_| LOWERED)),
        }
    }

    fn document(&self) -> Document<'_> {
        let mut document = Document::from_json(&self.json);
        for own in &self.passages {
            let mut passage = staticseek_core::Passage::default();
            passage.section = own.section.as_ref();
            passage.text = &own.text;
            passage.defines = own.defines;
            passage.weights = &own.weights;
            document.push_passage(passage);
        }
        for (name, weight) in &self.names {
            document.push_link(name, *weight);
        }
        document.set_linked_from(self.linked_from);
        document.set_place(&self.place);
        if let Some(edition) = self.edition {
            document.set_version(edition.page as u32, edition.rank as u32);
        }
        if let Some(weight) = self.weight {
            document.set_weight(weight);
        }
        document
    }
}

impl Site {
    /// Whether any document is from JSON.
    pub fn has_json(&self) -> bool {
        self.contents
            .iter()
            .any(|(_, content)| matches!(content, Content::Json { .. }))
    }

    /// The documents, in order. One that is left out of JSON keeps its id, so the others' are their positions still.
    pub fn documents(&self) -> Vec<Document<'_>> {
        let mut all = Vec::new();
        let mut left_out = 0;
        for (_, content) in &self.contents {
            let documents = match content {
                Content::Page(page) => vec![Some(page.document())],
                Content::Json { text, documents } => {
                    let read = |it: &JsonDocument| {
                        it.is_public()
                            .then(|| Document::from_json(&text[it.span.clone()]))
                    };
                    documents.iter().map(read).collect()
                }
            };
            for document in documents {
                match document {
                    Some(mut document) => {
                        document.set_id(all.len() as u32 + left_out);
                        all.push(document);
                    }
                    None => left_out += 1,
                }
            }
        }
        all
    }

    /// Where one of the [`documents`](Self::documents) came from.
    pub fn origin(&self, mut document: usize) -> String {
        for (name, content) in &self.contents {
            match content {
                Content::Page(_) if document == 0 => return name.clone(),
                Content::Page(_) => document -= 1,
                Content::Json { text, documents } => {
                    let public = || {
                        documents
                            .iter()
                            .enumerate()
                            .filter(|(_, it)| it.is_public())
                    };
                    if let Some((number, found)) = public().nth(document) {
                        let line = text[..found.span.start].matches('\n').count() + 1;
                        return format!("{name}: document {number} on line {line}");
                    }
                    document -= public().count();
                }
            }
        }
        String::new()
    }

    /// A few words from across the site.
    pub fn sample_words(&self) -> Vec<String> {
        let mut texts: Vec<&str> = Vec::new();
        for (_, content) in &self.contents {
            match content {
                Content::Json { text, documents } => {
                    let public = documents.iter().filter(|it| it.is_public());
                    texts.extend(public.map(|it| &text[it.span.clone()]))
                }
                Content::Page(page) => {
                    texts.extend(page.passages.iter().map(|passage| passage.text.as_str()))
                }
            }
        }
        let word = |text: &&str| {
            let words: Vec<&str> = text
                .split(|c: char| !c.is_alphabetic())
                .filter(|word| word.len() > 5)
                .take(200)
                .collect();
            words.get(words.len() / 2).map(|word| {
                word.chars()
                    .take(if word.is_ascii() { 12 } else { 4 })
                    .collect()
            })
        };
        texts
            .iter()
            .step_by(texts.len() / 9 + 1)
            .filter_map(word)
            .collect()
    }
}

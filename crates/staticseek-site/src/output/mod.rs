//! What does reading give? A [`Site`], whose documents go to the index's builder.

mod body;
mod find;
mod indexed_page;
mod outcome;

use std::collections::{BTreeMap, BTreeSet};

use rayon::prelude::*;
use staticseek_core::Document;

pub use self::find::Located;
use self::indexed_page::IndexedPage;
pub use self::outcome::{Action, Outcome, SetAside};
use crate::files::File;
use crate::readers::json::Documents;
use crate::stages::Described;

/// All that was read.
#[derive(Default)]
#[non_exhaustive]
pub struct Site {
    /// What is indexed, each with the position and the name of its file.
    pub(crate) contents: Vec<(usize, String, Content)>,
    /// What was done with each page, in order of its file's name.
    pub outcomes: Vec<Outcome>,
    /// The share of the pages' text that is not indexed where it stands, from 0 to 1.
    pub share_set_aside: f64,
    /// Files that could not be read, or not wholly, each with the cause.
    pub problems: Vec<String>,
    /// What the owner should know, though nothing is lost: each with the first file or the flag that it is about.
    pub notices: BTreeMap<String, String>,
    /// The name and the folder of each version, the one to prefer first.
    pub versions: Vec<(String, String)>,
    /// The folders that are sections, each with what the site calls it.
    pub section_names: Vec<(String, String)>,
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
    Json(Documents),
    Page(Box<IndexedPage>),
}

/// What one document is made of.
enum Source<'a> {
    Page(&'a IndexedPage),
    Json(&'a str),
}

impl Source<'_> {
    fn json(&self) -> &str {
        match self {
            Self::Page(page) => &page.json,
            Self::Json(json) => json,
        }
    }
}

impl Site {
    /// `with_text` is whether the outcomes have the text that was set aside.
    pub(crate) fn add_pages(&mut self, described: Described, with_text: bool) {
        let Described { pages, .. } = described;
        let outcomes = pages.iter().map(|it| Outcome::of(it, &pages, with_text));
        self.outcomes.extend(outcomes);
        let indexed = Vec::from_iter(pages.into_iter().filter(|(_, about)| about.is_indexed));
        self.share_set_aside = outcome::share_set_aside(indexed.iter().map(|(page, _)| page));
        for (page, _) in &indexed {
            for notice in &page.notices {
                let first = self.notices.entry(notice.clone());
                first.or_insert_with(|| page.file.name());
            }
        }
        let contents = indexed.into_par_iter().map(|(page, about)| {
            let (source, name) = (page.source, page.file.name());
            (
                source,
                name,
                Content::Page(IndexedPage::new(page, about).into()),
            )
        });
        self.contents.par_extend(contents);
        self.versions = described.versions;
        self.section_names = described.section_names;
        self.base = described.map.base().map(str::to_owned);
        self.extra_fields = described.extra_fields;
    }

    pub(crate) fn add_unreadable(&mut self, file: &File, cause: &anyhow::Error) {
        self.problems.push(format!("{}: {cause:#}", file.name()));
        self.outcomes.push(Outcome::of_skipped(file, "unreadable"));
    }

    /// How many of the documents are PDFs.
    pub fn pdfs(&self) -> usize {
        let outcomes = self.outcomes.iter();
        outcomes
            .filter(|it| it.is_pdf && it.action != Action::Skipped)
            .count()
    }

    /// Whether any document is from JSON.
    pub fn has_json(&self) -> bool {
        let mut contents = self.contents.iter();
        contents.any(|(_, _, content)| matches!(content, Content::Json(_)))
    }

    /// The documents, in order. One that is left out of JSON keeps its id, so the others' are their positions still.
    pub fn documents(&self) -> Vec<Document<'_>> {
        let document = |(id, source)| {
            let mut document = match source {
                Source::Page(page) => page.document(),
                Source::Json(json) => Document::from_json(json),
            };
            document.set_id(id);
            document
        };
        self.sources().into_iter().map(document).collect()
    }

    /// The id and the source of each of those.
    fn sources(&self) -> Vec<(u32, Source<'_>)> {
        let mut all = Vec::new();
        let mut first_id = 0;
        for (_, _, content) in &self.contents {
            let mut add = |number: usize, source| all.push(((first_id + number) as u32, source));
            first_id += match content {
                Content::Page(page) => {
                    add(0, Source::Page(page));
                    1
                }
                Content::Json(json) => {
                    for (number, span) in json.public() {
                        add(number, Source::Json(&json.text[span]));
                    }
                    json.all.len()
                }
            };
        }
        all
    }

    /// Where one of the [`documents`](Self::documents) came from.
    pub fn origin(&self, mut document: usize) -> String {
        for (_, name, content) in &self.contents {
            match content {
                Content::Page(_) if document == 0 => return name.clone(),
                Content::Page(_) => document -= 1,
                Content::Json(json) => {
                    if let Some((number, span)) = json.public().nth(document) {
                        let line = json.text[..span.start].matches('\n').count() + 1;
                        return format!("{name}: document {number} on line {line}");
                    }
                    document -= json.public().count();
                }
            }
        }
        String::new()
    }

    /// A few words from across the site.
    pub fn sample_words(&self) -> Vec<String> {
        let mut texts: Vec<&str> = Vec::new();
        for (_, _, content) in &self.contents {
            match content {
                Content::Json(json) => texts.extend(json.public().map(|(_, at)| &json.text[at])),
                Content::Page(page) => texts.extend(page.passages.iter().map(|it| &*it.text)),
            }
        }
        let word = |text: &&str| {
            let words = text.split(|c: char| !c.is_alphabetic());
            let words = Vec::from_iter(words.filter(|word| word.len() > 5).take(200));
            let word = words.get(words.len() / 2)?;
            let length = if word.is_ascii() { 12 } else { 4 };
            Some(word.chars().take(length).collect())
        };
        let sample = texts.iter().step_by(texts.len() / 9 + 1);
        sample.filter_map(word).collect()
    }
}

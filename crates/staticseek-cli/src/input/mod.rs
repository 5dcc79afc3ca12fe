//! Reads what the user named into documents.

pub(crate) mod decode;
mod files;
mod front_matter;
mod html;
mod json;
mod markdown;
mod page;
mod site;
mod url;

use std::collections::BTreeSet;
use std::ops::Range;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::Path;

use anyhow::{Context, Result, anyhow, ensure};
use encoding_rs::Encoding;
use files::{File, Format};
use page::{Page, Reading};
use rayon::prelude::*;
use staticseek_core::Document;

use crate::System;
use crate::arguments::IndexArguments;
use crate::report::Progress;

enum Content {
    Json { text: String, documents: Vec<Range<usize>> },
    Page(Page),
}

#[derive(Default)]
pub(crate) struct Inputs {
    /// Each with the name of its file.
    contents: Vec<(String, Content)>,
    /// A file, and why it was left out.
    pub skipped: Vec<(String, &'static str)>,
    /// Files that could not be read, with the cause.
    pub problems: Vec<String>,
    pub extra_keys: BTreeSet<String>,
    pub extra_filters: BTreeSet<String>,
}

struct Reader<'a> {
    system: &'a dyn System,
    arguments: &'a IndexArguments,
    rules: html::Rules,
    encoding: Option<&'static Encoding>,
    skip: Vec<glob::Pattern>,
}

impl Reader<'_> {
    fn json(&self, file: &File) -> Result<Content> {
        let bytes = if file.path == Path::new("-") { self.system.read_stdin() } else { self.system.read(&file.path) };
        let text = decode::text(bytes?, self.encoding)?;
        let documents = json::documents(&text, file.format == Format::JsonLines, self.arguments.list.as_deref())?;
        Ok(Content::Json { text, documents })
    }

    fn page(&self, file: &File) -> Result<Reading> {
        let (bytes, base_url) = (self.system.read(&file.path)?, self.arguments.base_url.as_deref().unwrap_or("/"));
        let text = (if file.format == Format::Html { decode::html } else { decode::text })(bytes, self.encoding)?;
        ensure!(text.bytes().take(1024).filter(|&byte| byte < 9).count() < 8, "this is binary data, not text");
        let mut reading = match file.format {
            Format::Html => html::read(&text, &file.relative, base_url, &self.rules),
            _ => markdown::read(&text, &file.relative, base_url)?,
        };
        if let Reading::Page(page) = &mut reading {
            if page.body.sections.is_empty() && page.text("title").is_none() {
                return Ok(Reading::Skipped("no text"));
            }
            site::complete(page, &file.relative);
        }
        Ok(reading)
    }
}

impl Inputs {
    pub fn read(arguments: &IndexArguments, out: &Path, system: &dyn System, progress: &Progress) -> Result<Self> {
        let encoding = |label: &str| {
            Encoding::for_label(label.as_bytes()).with_context(|| format!("--encoding: \"{label}\" is not an encoding"))
        };
        let pattern = |glob: &String| glob::Pattern::new(glob).with_context(|| format!("--skip: \"{glob}\""));
        let reader = Reader {
            system,
            arguments,
            rules: html::Rules::new(arguments)?,
            encoding: arguments.encoding.as_deref().map(encoding).transpose()?,
            skip: arguments.skip.iter().map(pattern).collect::<Result<_>>()?,
        };
        let (mut inputs, mut files) = (Self::default(), Vec::new());
        for input in &arguments.input {
            files.append(&mut files::find(input, out, system, &mut inputs.problems)?);
        }

        progress.stage("Reading", files.len());
        let read = |file: &File| {
            progress.step();
            if reader.skip.iter().any(|pattern| pattern.matches(&file.relative)) {
                return Some(Ok(Reading::Skipped("matches --skip")));
            }
            // A fault in a parser costs one page, not the site.
            let guarded = || {
                catch_unwind(AssertUnwindSafe(|| reader.page(file)))
                    .unwrap_or_else(|_| Err(anyhow!("the parser failed on it")))
            };
            file.format.is_page().then(guarded)
        };
        let pages: Vec<Option<Result<Reading>>> = files.par_iter().map(read).collect();
        for (file, page) in files.iter().zip(pages) {
            let name =
                if file.path == Path::new("-") { "standard input".to_owned() } else { file.path.display().to_string() };
            match page {
                None => inputs.contents.push((name.clone(), reader.json(file).context(name)?)),
                Some(Ok(Reading::Page(page))) => inputs.contents.push((name, Content::Page(page))),
                Some(Ok(Reading::Skipped(reason))) => inputs.skipped.push((name, reason)),
                Some(Err(error)) => {
                    inputs.problems.push(format!("{name}: {error:#}"));
                    inputs.skipped.push((name, "unreadable"));
                }
            }
        }
        site::reconcile(&mut inputs);
        Ok(inputs)
    }

    pub fn has_json(&self) -> bool {
        self.contents.iter().any(|(_, content)| matches!(content, Content::Json { .. }))
    }

    /// The documents, in order.
    pub fn documents(&self) -> Vec<Document<'_>> {
        let mut all = Vec::new();
        for (_, content) in &self.contents {
            match content {
                Content::Json { text, documents } => {
                    all.extend(documents.iter().map(|span| Document::from_json(&text[span.clone()])))
                }
                Content::Page(page) => {
                    let mut document = Document::from_json(serde_json::Value::from(page.fields.clone()).to_string());
                    page.body.sections.iter().for_each(|(section, text)| document.push_body(section.as_ref(), text));
                    all.push(document);
                }
            }
        }
        all
    }

    /// Where a document came from.
    pub fn origin(&self, mut document: usize) -> String {
        for (name, content) in &self.contents {
            match content {
                Content::Page(_) if document == 0 => return name.clone(),
                Content::Page(_) => document -= 1,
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
                Content::Page(page) => texts.extend(page.body.sections.iter().map(|(_, text)| text.as_str())),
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

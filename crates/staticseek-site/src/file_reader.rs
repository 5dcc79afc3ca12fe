//! Takes one file, and gives its page or its documents, from the reader for its format.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::Path;

use anyhow::{Context, Result, anyhow, ensure};
use encoding_rs::Encoding;
use glob::Pattern;

use crate::files::{File, Format};
use crate::generator::Project;
use crate::output::Content;
use crate::page::{Page, Reading};
use crate::{FileSystem, Options, decode, feed, front_matter, html, json, limits, markdown};

pub(crate) struct FileReader<'a> {
    system: &'a dyn FileSystem,
    options: &'a Options,
    rules: html::Rules,
    encoding: Option<&'static Encoding>,
    skip: Vec<Pattern>,
    weights: Vec<(Pattern, f32)>,
}

impl<'a> FileReader<'a> {
    pub fn new(options: &'a Options, system: &'a dyn FileSystem) -> Result<Self> {
        let encoding = |label: &str| {
            Encoding::for_label(label.as_bytes())
                .with_context(|| format!("--encoding: \"{label}\" is not an encoding"))
        };
        let pattern = |flag: &str, glob: &str| {
            Pattern::new(glob).with_context(|| format!("{flag}: \"{glob}\""))
        };
        let weight = |(glob, weight): &(String, f64)| {
            let weight = crate::page::weight(&weight.to_string())
                .with_context(|| format!("--page-weight: {weight} is not from 0 to 600"))?;
            Ok((pattern("--page-weight", glob)?, weight))
        };
        Ok(Self {
            system,
            options,
            rules: html::Rules::new(options)?,
            encoding: options.encoding.as_deref().map(encoding).transpose()?,
            skip: options
                .skip
                .iter()
                .map(|glob| pattern("--skip", glob))
                .collect::<Result<_>>()?,
            weights: options
                .page_weight
                .iter()
                .map(weight)
                .collect::<Result<_>>()?,
        })
    }

    pub fn json(&self, file: &File) -> Result<Content> {
        let bytes = if file.path == Path::new("-") {
            self.system.read_stdin()
        } else {
            self.system.read(&file.path)
        };
        let text = decode::text(bytes?, self.encoding)?;
        let find_documents =
            |text: &str| json::documents(text, file.format, self.options.list.as_deref());
        // First as it is, so that an error has the file's own line and column.
        let documents = find_documents(&text)?;
        Ok(
            match feed::without_markup(&text, &self.options.key_fields) {
                Some(plain) => Content::Json {
                    documents: find_documents(&plain)?,
                    text: plain,
                },
                None => Content::Json { text, documents },
            },
        )
    }

    pub fn page(&self, file: &File, project: &Project) -> Result<Reading> {
        if self
            .skip
            .iter()
            .any(|pattern| pattern.matches(&file.relative))
        {
            return Ok(Reading::Skipped("matches --skip"));
        }
        // A fault in a parser costs one page, not the site.
        let reading = catch_unwind(AssertUnwindSafe(|| self.parse_page(file, project)));
        reading.unwrap_or_else(|_| Err(anyhow!("the parser failed on it")))
    }

    fn parse_page(&self, file: &File, project: &Project) -> Result<Reading> {
        if let Err(reason) = project.refuse(&file.relative) {
            return Ok(Reading::Skipped(reason));
        }
        let bytes = self.system.read(&file.path)?;
        limits::check("bytes in the page", bytes.len(), limits::PAGE_BYTES)?;
        let (text, fault) = (if file.format == Format::Html {
            decode::html
        } else {
            decode::markdown
        })(bytes, self.encoding)?;
        ensure!(
            text.bytes().take(1024).filter(|&byte| byte < 9).count() < 8,
            "this is binary data, not text"
        );
        let mut reading = match file.format {
            Format::Html => self.html(&text, &file.relative, project)?,
            _ => markdown::read(&text, &file.relative, project)?,
        };
        if let Reading::Page(page) = &mut reading {
            if is_blank(page) {
                return Ok(Reading::Skipped("no text"));
            }
            page.problem =
                fault.map(|fault| format!("{fault}. It is indexed as a browser shows it"));
            page.file = file.relative.clone();
            page.base_url = self
                .options
                .base_url
                .clone()
                .or_else(|| project.base().filter(|_| !page.is_html));
            let matching = self.weights.iter().find(|(pattern, _)| {
                pattern.matches(&file.relative) || pattern.matches(&format!("/{}", page.path))
            });
            page.weight = page.weight.or(matching.map(|&(_, weight)| weight));
        }
        Ok(reading)
    }

    /// Among a generator's sources, HTML may have front matter and comments that are never published.
    fn html(&self, text: &str, file: &str, project: &Project) -> Result<Reading> {
        let (matter, rest) = if project.runs_liquid() {
            front_matter::split(text)?
        } else {
            (None, text)
        };
        match project.place_html(file, matter.as_ref()) {
            Err(reason) => Ok(Reading::Skipped(reason)),
            Ok(path) if matter.is_some() => {
                let mut reading = html::read(&markdown::without_comments(rest), file, &self.rules)?;
                if let (Reading::Page(page), Some(path)) = (&mut reading, path) {
                    page.path = path;
                }
                Ok(reading)
            }
            Ok(_) => html::read(text, file, &self.rules),
        }
    }
}

fn is_blank(page: &Page) -> bool {
    let has_text = page
        .blocks
        .iter()
        .any(|block| block.is_indexed() && !block.text.is_empty());
    !has_text
        && [page.title(), &page.window_title, &page.social_title]
            .iter()
            .all(|title| title.is_empty())
}

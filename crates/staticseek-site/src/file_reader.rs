//! Takes one file, and gives its page or its documents, from the reader for its format.

use std::ops::Range;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::Path;

use anyhow::{Context, Result, anyhow, bail};
use encoding_rs::Encoding;
use rayon::prelude::*;

use crate::decode::{Decoded, decode};
use crate::files::{File, Format};
use crate::globs::Globs;
use crate::output::{Content, JsonDocument};
use crate::page::{Page, Reading, SKIPPED_BY_OWNER};
use crate::published::fields::Standing;
use crate::published::host::Host;
use crate::{FileSystem, Options, feed, html, json, limits, markdown};

pub(crate) struct FileReader<'a> {
    system: &'a dyn FileSystem,
    options: &'a Options,
    rules: html::Rules,
    encoding: Option<&'static Encoding>,
    weights: Vec<(Globs, f32)>,
    pub skip: Globs,
    /// Seconds since 1970.
    now: i64,
}

impl<'a> FileReader<'a> {
    pub fn new(options: &'a Options, system: &'a dyn FileSystem) -> Result<Self> {
        let encoding = |label: &str| {
            Encoding::for_label(label.as_bytes())
                .with_context(|| format!("--encoding: \"{label}\" is not an encoding"))
        };
        let weight = |(glob, weight): &(String, f64)| {
            let weight = crate::page::weight(&weight.to_string())
                .with_context(|| format!("--page-weight: {weight} is not from 0 to 600"))?;
            Ok((Globs::new("--page-weight", &[glob])?, weight))
        };
        Ok(Self {
            system,
            options,
            rules: html::Rules::new(options)?,
            encoding: options.encoding.as_deref().map(encoding).transpose()?,
            skip: Globs::with_contents("--skip", &options.skip)?,
            now: system.unix_time() as i64,
            weights: options
                .page_weight
                .iter()
                .map(weight)
                .collect::<Result<_>>()?,
        })
    }

    /// The documents, and anything that their owner should know.
    pub fn json(&self, file: &File) -> Result<(Content, Option<String>)> {
        let bytes = if file.path == Path::new("-") {
            self.system.read_stdin()
        } else if self.options.input.contains(&file.path) {
            self.system.read_named(&file.path)
        } else {
            self.system.read(&file.path)
        };
        let Decoded { text, fault, guess } = decode(bytes?, |_| self.encoding)?;
        if let Some(fault) = fault {
            bail!(fault);
        }
        let find_documents =
            |text: &str| json::documents(text, file.format, self.options.list.as_deref());
        // First as it is, so that an error has the file's own line and column.
        let spans = find_documents(&text)?;
        let (spans, text) = match feed::without_markup(&text, &self.options.key_fields) {
            Some(plain) => (find_documents(&plain)?, plain),
            None => (spans, text),
        };
        let document = |span: Range<usize>| JsonDocument {
            standing: Standing::of(&text[span.clone()], self.now, self.options),
            span,
        };
        let documents = spans.into_par_iter().map(document).collect();
        Ok((Content::Json { text, documents }, guess))
    }

    pub fn page(&self, file: &File, host: &Host) -> Result<Reading> {
        if self.skip.matches(&file.relative) {
            return Ok(Reading::Skipped(SKIPPED_BY_OWNER));
        }
        if let Some(reason) = host.withholds(&file.relative, self.options) {
            return Ok(Reading::Skipped(reason));
        }
        // A fault in a parser costs one page, not the site.
        let reading = catch_unwind(AssertUnwindSafe(|| self.parse_page(file)));
        reading.unwrap_or_else(|_| Err(anyhow!("the parser failed on it")))
    }

    fn parse_page(&self, file: &File) -> Result<Reading> {
        let bytes = self.system.read(&file.path)?;
        limits::check("bytes in the page", bytes.len(), limits::PAGE_BYTES)?;
        let declared =
            |bytes: &[u8]| html::declared_encoding(bytes).filter(|_| file.format == Format::Html);
        let Decoded { text, fault, guess } =
            decode(bytes, |bytes| declared(bytes).or(self.encoding))?;
        let mut reading = match file.format {
            Format::Html => html::read(&text, &file.relative, &self.rules)?,
            _ => markdown::read(&text, &file.relative, self.now, self.options)?,
        };
        if let Reading::Page(page) = &mut reading {
            if is_blank(page) {
                return Ok(Reading::Skipped("no text"));
            }
            page.problem =
                fault.map(|fault| format!("{fault}. It is indexed as a browser shows it"));
            page.notices.extend(guess);
            page.file = file.relative.clone();
            let matches =
                |globs: &Globs| globs.matches(&file.relative) || globs.matches(&page.path);
            let matching = self.weights.iter().find(|(globs, _)| matches(globs));
            page.weight = page.weight.or(matching.map(|&(_, weight)| weight));
        }
        Ok(reading)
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

//! What does each file say by itself? Each format has a folder, with one function `read` from bytes to a [`Reading`].

mod block_writer;
mod decode;
mod html;
pub(crate) mod json;
mod markdown;
mod tex;

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::Path;

use anyhow::{Context, Result, anyhow};
use encoding_rs::Encoding;

pub use self::decode::text_of_file;
use crate::files::{File, Format};
use crate::globs::Globs;
use crate::page::{self, Draft};
use crate::published::host::Host;
use crate::{FileSystem, Options, limits};

/// Two reasons to skip a file, which also bear on the Markdown beside it.
pub(crate) const SHELL: &str = "an empty shell that loads Markdown";
pub(crate) const SKIPPED_BY_OWNER: &str = "matches --skip";

pub(crate) enum Reading {
    Page(Box<Draft>),
    Documents(json::Documents),
    /// Left out on purpose, for this reason.
    Skipped(&'static str),
}

/// The owner's options, checked and ready for use.
pub(crate) struct Settings<'a> {
    options: &'a Options,
    rules: html::Rules,
    encoding: Option<&'static Encoding>,
    weights: Vec<(Globs, f32)>,
    pub skip: Globs,
    /// Seconds since 1970.
    now: i64,
}

impl<'a> Settings<'a> {
    pub fn new(options: &'a Options, system: &dyn FileSystem) -> Result<Self> {
        let encoding = |label: &str| {
            Encoding::for_label(label.as_bytes())
                .with_context(|| format!("--encoding: \"{label}\" is not an encoding"))
        };
        let weights = options.page_weight.iter().map(|(glob, weight)| {
            let weight = page::weight(&weight.to_string())
                .with_context(|| format!("--page-weight: {weight} is not from 0 to 600"))?;
            Ok((Globs::new("--page-weight", &[glob])?, weight))
        });
        Ok(Self {
            options,
            rules: html::Rules::new(options)?,
            encoding: options.encoding.as_deref().map(encoding).transpose()?,
            skip: Globs::with_contents("--skip", &options.skip)?,
            now: system.unix_time() as i64,
            weights: weights.collect::<Result<_>>()?,
        })
    }
}

pub(crate) fn read(
    file: &File,
    host: &Host,
    settings: &Settings,
    system: &dyn FileSystem,
) -> Result<Reading> {
    if settings.skip.matches(&file.relative) {
        return Ok(Reading::Skipped(SKIPPED_BY_OWNER));
    }
    let read_page = match file.format {
        Format::Html => html::read,
        Format::Markdown => markdown::read,
        Format::Json | Format::JsonLines => {
            let bytes = match &file.path {
                path if path == Path::new("-") => system.read_stdin(),
                path if settings.options.input.contains(path) => system.read_named(path),
                path => system.read(path),
            };
            return json::read(bytes?, file, settings);
        }
    };
    if let Some(reason) = host.withholds(&file.relative, settings.options) {
        return Ok(Reading::Skipped(reason));
    }
    let bytes = system.read(&file.path)?;
    limits::check("bytes in the page", bytes.len(), limits::PAGE_BYTES)?;
    // A fault in a parser costs one page, not the site.
    let reading = catch_unwind(AssertUnwindSafe(|| read_page(bytes, file, settings)));
    let mut reading = reading.unwrap_or_else(|_| Err(anyhow!("the parser failed on it")))?;
    if let Reading::Page(page) = &mut reading {
        if is_blank(page) {
            return Ok(Reading::Skipped("no text"));
        }
        page.file = file.clone();
        let matches = |globs: &Globs| globs.matches(&file.relative) || globs.matches(&page.path);
        let matching = settings.weights.iter().find(|(globs, _)| matches(globs));
        page.asked.weight = page.asked.weight.or(matching.map(|&(_, weight)| weight));
    }
    Ok(reading)
}

fn is_blank(page: &Draft) -> bool {
    let mut indexed = page.blocks.iter().filter(|block| block.is_indexed());
    indexed.all(|block| block.text.is_empty())
        && !page.fields.has("title")
        && page.head.window_title.is_empty()
        && page.head.social_title.is_empty()
}

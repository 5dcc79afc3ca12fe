//! What does each file say by itself? Each format has a folder, with one function `read` from bytes to a [`Reading`], or
//! to an [`Attachment`].

mod block_writer;
mod decode;
mod html;
pub(crate) mod json;
mod markdown;
mod pdf;
mod tex;

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::Path;

use anyhow::{Context, Result, anyhow};
use encoding_rs::Encoding;

pub use self::decode::text_of_file;
use crate::files::{File, Format};
use crate::globs::Globs;
use crate::page::{self, Attachment, Draft};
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
    pub options: &'a Options,
    rules: html::Rules,
    encoding: Option<&'static Encoding>,
    weights: Vec<(Globs, f32)>,
    pub skip: Globs,
    keep_noindex: Globs,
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
            keep_noindex: Globs::with_contents("--keep-noindex", &options.keep_noindex)?,
            now: system.unix_time() as i64,
            weights: weights.collect::<Result<_>>()?,
        })
    }

    /// Whether a `noindex` keeps this file out.
    pub fn heeds_noindex(&self, file: &str) -> bool {
        !self.options.ignore_noindex && !self.keep_noindex.matches(file)
    }

    /// The flag and the text of each selector that has matched nothing so far.
    pub fn unmatched_selectors(&self) -> impl Iterator<Item = (&str, &str)> {
        self.rules.unmatched()
    }

    /// What the owner has said that a file counts for, by any of its `paths`.
    pub fn weight_of(&self, paths: &[&str]) -> Option<f32> {
        let matches = |globs: &Globs| paths.iter().any(|path| globs.matches(path));
        Some(self.weights.iter().find(|(globs, _)| matches(globs))?.1)
    }
}

/// Why a file is not to be read at all. No host serves JSON as it is given here.
pub(crate) fn reason_to_skip(
    file: &File,
    host: &Host,
    settings: &Settings,
) -> Option<&'static str> {
    let is_served = file.format.is_page() || file.format.is_attachment();
    if settings.skip.matches(&file.relative) {
        Some(SKIPPED_BY_OWNER)
    } else {
        let heeds_noindex = settings.heeds_noindex(&file.relative);
        is_served.then(|| host.withholds(&file.relative, settings.options, heeds_noindex))?
    }
}

pub(crate) fn read(
    file: &File,
    host: &Host,
    settings: &Settings,
    system: &dyn FileSystem,
) -> Result<Reading> {
    if let Some(reason) = reason_to_skip(file, host, settings) {
        return Ok(Reading::Skipped(reason));
    }
    let read_page = match file.format {
        Format::Html => html::read,
        Format::Markdown => markdown::read,
        _ => {
            let bytes = match &file.path {
                path if path == Path::new("-") => system.read_stdin(),
                path if settings.options.input.contains(path) => system.read_named(path),
                path => system.read(path),
            };
            return json::read(bytes?, file, settings);
        }
    };
    limits::check("bytes in the page", size(file, system)?, limits::PAGE_BYTES)?;
    let bytes = system.read(&file.path)?;
    let mut reading = guarded(|| read_page(bytes, file, settings))?;
    if let Reading::Page(page) = &mut reading {
        if is_blank(page) {
            return Ok(Reading::Skipped("no text"));
        }
        page.file = file.clone();
        let weight = settings.weight_of(&[&file.relative, &page.path]);
        page.asked.weight = page.asked.weight.or(weight);
    }
    Ok(reading)
}

/// What exact copies have in common.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Stamp {
    pub bytes: usize,
    hash: u64,
}

/// One that is past a limit has no text, but visitors can open it, so it is no error.
pub(crate) fn read_attachment(file: &File, system: &dyn FileSystem) -> Result<(Attachment, Stamp)> {
    let mut stamp = Stamp {
        bytes: size(file, system)?,
        hash: page::hash(&file.path),
    };
    let attachment = guarded(|| {
        limits::check("bytes in the file", stamp.bytes, limits::ATTACHMENT_BYTES)?;
        let bytes = system.read(&file.path)?;
        stamp.hash = page::hash(&bytes);
        pdf::read(bytes, || system.unix_time())
    });
    let unread = |limit: limits::Exceeded| Attachment {
        blocks: Vec::new(),
        problem: Some(format!("its text is not read: {limit}")),
    };
    Ok((
        attachment.or_else(|error| error.downcast().map(unread))?,
        stamp,
    ))
}

fn size(file: &File, system: &dyn FileSystem) -> Result<usize> {
    Ok(system.size(&file.path)?.try_into().unwrap_or(usize::MAX))
}

/// A fault in a parser costs one file, not the site.
fn guarded<T>(read: impl FnOnce() -> Result<T>) -> Result<T> {
    catch_unwind(AssertUnwindSafe(read)).unwrap_or_else(|_| Err(anyhow!("the parser failed on it")))
}

fn is_blank(page: &Draft) -> bool {
    let mut indexed = page.blocks.iter().filter(|block| block.is_indexed());
    indexed.all(|block| block.text.is_empty())
        && !page.fields.has("title")
        && page.head.window_title.is_empty()
        && page.head.social_title.is_empty()
}

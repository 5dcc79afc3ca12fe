//! Hands each file to the reader for its format.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::Path;

use anyhow::{Context, Result, anyhow, ensure};
use encoding_rs::Encoding;
use rayon::prelude::*;

use super::files::{self, File, Format};
use super::inputs::{Content, Inputs};
use super::page::Reading;
use super::{html, json, markdown, site};
use crate::arguments::IndexArguments;
use crate::progress::Progress;
use crate::{System, decode};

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

pub(crate) fn read(arguments: &IndexArguments, out: &Path, system: &dyn System, progress: &Progress) -> Result<Inputs> {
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
    let (mut inputs, mut files) = (Inputs::default(), Vec::new());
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

//! Hands each file to the reader for its format.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, anyhow, ensure};
use encoding_rs::Encoding;
use glob::Pattern;
use rayon::prelude::*;

use crate::Options;
use crate::files::{self, File, Format};
use crate::generator::Project;
use crate::output::{Content, Site};
use crate::page::Reading;
use crate::{FileSystem, decode};
use crate::{front_matter, html, json, limits, markdown, site};

const WAY_FORWARD: &str = "Nothing was written, since an index is public. Index the built HTML instead; or leave out \
    what is unpublished with --skip, and go on with --ignore-unknown-rules";

struct Reader<'a> {
    system: &'a dyn FileSystem,
    options: &'a Options,
    rules: html::Rules,
    encoding: Option<&'static Encoding>,
    skip: Vec<Pattern>,
    weights: Vec<(Pattern, f32)>,
}

/// Reads a site. `progress` is called as each file is begun, with the number of files in all.
pub fn read(options: &Options, system: &dyn FileSystem, progress: &(dyn Fn(usize) + Sync)) -> Result<Site> {
    let reader = Reader::new(options, system)?;
    let (mut inputs, mut files) = (Site::default(), Vec::new());
    let folder_of = |input: &'_ PathBuf| {
        if system.is_folder(input) { input.clone() } else { input.parent().unwrap_or(input).to_owned() }
    };
    let projects: Vec<Project> = options.input.iter().map(|input| Project::of(&folder_of(input), system)).collect();
    for (input, project) in options.input.iter().zip(&projects) {
        files.extend(
            files::find(input, options.entry_point.as_deref(), system, &mut inputs.problems)?
                .into_iter()
                .map(|file| (file, project)),
        );
    }

    let read = |(file, project): &(File, &Project)| {
        progress(files.len());
        if reader.skip.iter().any(|pattern| pattern.matches(&file.relative)) {
            return Some(Ok(Reading::Skipped("matches --skip")));
        }
        // A fault in a parser costs one page, not the site.
        let guarded = || {
            catch_unwind(AssertUnwindSafe(|| reader.page(file, project)))
                .unwrap_or_else(|_| Err(anyhow!("the parser failed on it")))
        };
        file.format.is_page().then(guarded)
    };
    let pages: Vec<Option<Result<Reading>>> = files.par_iter().map(read).collect();
    for ((file, _), page) in files.into_iter().zip(pages) {
        let name =
            if file.path == Path::new("-") { "standard input".to_owned() } else { file.path.display().to_string() };
        match page {
            None => inputs.contents.push((name.clone(), reader.json(&file).context(name)?)),
            Some(Ok(Reading::Page(mut page))) => {
                inputs.problems.extend(page.problem.take().map(|problem| format!("{name}: {problem}")));
                for notice in std::mem::take(&mut page.notices) {
                    inputs.notices.entry(notice).or_insert_with(|| name.clone());
                }
                inputs.contents.push((name, Content::Page { page, file: file.relative }));
            }
            Some(Ok(Reading::Skipped(reason))) => inputs.skipped.push((name, reason)),
            Some(Err(error)) => {
                inputs.problems.push(format!("{name}: {error:#}"));
                inputs.skipped.push((name, "unreadable"));
            }
        }
    }
    let unknown: Vec<String> = projects.iter().flat_map(Project::unknown_rules).collect();
    ensure!(unknown.is_empty() || options.ignore_unknown_rules, "{}\n{WAY_FORWARD}", unknown.join("\n"));
    inputs.unknown_rules = unknown;
    inputs.has_sources = projects.iter().any(Project::has_sources);
    site::reconcile(&mut inputs, options);
    Ok(inputs)
}

impl<'a> Reader<'a> {
    fn new(options: &'a Options, system: &'a dyn FileSystem) -> Result<Self> {
        let encoding = |label: &str| {
            Encoding::for_label(label.as_bytes()).with_context(|| format!("--encoding: \"{label}\" is not an encoding"))
        };
        let pattern = |flag: &str, glob: &str| Pattern::new(glob).with_context(|| format!("{flag}: \"{glob}\""));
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
            skip: options.skip.iter().map(|glob| pattern("--skip", glob)).collect::<Result<_>>()?,
            weights: options.page_weight.iter().map(weight).collect::<Result<_>>()?,
        })
    }

    fn json(&self, file: &File) -> Result<Content> {
        let bytes = if file.path == Path::new("-") { self.system.read_stdin() } else { self.system.read(&file.path) };
        let text = decode::text(bytes?, self.encoding)?;
        let documents = json::documents(&text, file.format, self.options.list.as_deref())?;
        Ok(Content::Json { text, documents })
    }

    fn page(&self, file: &File, project: &Project) -> Result<Reading> {
        if let Err(reason) = project.refuse(&file.relative) {
            return Ok(Reading::Skipped(reason));
        }
        let bytes = self.system.read(&file.path)?;
        limits::check("bytes in the page", bytes.len(), limits::PAGE_BYTES)?;
        let (text, fault) =
            (if file.format == Format::Html { decode::html } else { decode::markdown })(bytes, self.encoding)?;
        ensure!(text.bytes().take(1024).filter(|&byte| byte < 9).count() < 8, "this is binary data, not text");
        let mut reading = match file.format {
            Format::Html => self.html(&text, &file.relative, project)?,
            _ => markdown::read(&text, &file.relative, project)?,
        };
        if let Reading::Page(page) = &mut reading {
            if page.body.is_empty() && page.text("title").is_none() {
                return Ok(Reading::Skipped("no text"));
            }
            page.problem = fault.map(|fault| format!("{fault}. It is indexed as a browser shows it"));
            let base_url = self.options.base_url.clone().or_else(|| project.base().filter(|_| !page.is_html));
            site::complete(page, &file.relative, base_url.as_deref());
            let matching = self
                .weights
                .iter()
                .find(|(pattern, _)| pattern.matches(&file.relative) || pattern.matches(&format!("/{}", page.path)));
            page.weight = page.weight.or(matching.map(|&(_, weight)| weight));
        }
        Ok(reading)
    }

    /// Among a generator's sources, HTML may have front matter and comments that are never published.
    fn html(&self, text: &str, file: &str, project: &Project) -> Result<Reading> {
        let (matter, rest) = if project.runs_liquid() { front_matter::split(text)? } else { (None, text) };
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

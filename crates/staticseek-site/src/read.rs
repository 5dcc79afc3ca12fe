//! From the owner's inputs to a [`Site`]: finds the files, reads each, and judges the pages together.

use std::path::Path;

use anyhow::{Context, Result};
use rayon::prelude::*;

use crate::file_reader::FileReader;
use crate::files::{self, File};
use crate::outcome::{self, Outcome};
use crate::output::{Content, IndexedPage, Site};
use crate::page::{Page, Reading, SKIPPED_BY_OWNER};
use crate::published::host::Host;
use crate::published::{generators, markdown, withheld};
use crate::{FileSystem, Options, site};

/// Reads a site. `progress` is called as each file is begun, with the number of files in all.
///
/// A page that cannot be read is left out, and named in [`Site::problems`]. It is an error if an option is invalid, if
/// an input is missing, if JSON cannot be read, or if an input is a generator's sources.
pub fn read(
    options: &Options,
    system: &dyn FileSystem,
    progress: &(dyn Fn(usize) + Sync),
) -> Result<Site> {
    withheld::check_names(options)?;
    let reader = FileReader::new(options, system)?;
    let mut site = Site::default();

    let mut inputs = Vec::new();
    for input in &options.input {
        let mut found = files::find(input, options, system)?;
        generators::refuse_sources(input, &found.files, &reader.skip, system)?;
        site.problems.append(&mut found.problems);
        inputs.push((Host::new(&found, system)?, found.files));
    }
    let Read {
        names,
        pages,
        mut contents,
    } = read_files(&inputs, &reader, options, progress, &mut site)?;

    let judged = site::judge(pages, options);
    note_outcomes(&judged, &names, options, &mut site);

    let indexed = judged.pages.into_par_iter().filter(Page::is_indexed);
    contents.par_extend(
        indexed.map(|page| (page.source, Content::Page(IndexedPage::new(page).into()))),
    );
    contents.sort_by_key(|&(source, _)| source);
    site.contents = contents
        .into_iter()
        .map(|(source, content)| (names[source].clone(), content))
        .collect();
    Ok(Site {
        versions: judged.versions,
        base: judged.base,
        extra_fields: judged.extra_fields,
        ..site
    })
}

/// What the files hold.
#[derive(Default)]
struct Read {
    /// The name of each file, by its number.
    names: Vec<String>,
    pages: Vec<Page>,
    /// The JSON, each with the number of its file.
    contents: Vec<(usize, Content)>,
}

/// Reads the files of each input. What is skipped or cannot be read is noted in `site`.
fn read_files(
    inputs: &[(Host, Vec<File>)],
    reader: &FileReader,
    options: &Options,
    progress: &(dyn Fn(usize) + Sync),
    site: &mut Site,
) -> Result<Read> {
    let total = inputs.iter().map(|(_, files)| files.len()).sum();
    let mut read = Read::default();
    for (host, files) in inputs {
        let pages = files.par_iter().filter(|file| file.format.is_page());
        let mut readings: Vec<_> = pages
            .inspect(|_| progress(total))
            .map(|file| (file, reader.page(file, host)))
            .collect();
        markdown::leave_out(&mut readings, options);
        for (file, reading) in readings {
            read.add_page(name_of(file), reading, site);
        }
        for file in files.iter().filter(|file| !file.format.is_page()) {
            progress(total);
            if reader.skip.matches(&file.relative) {
                site.outcomes
                    .push(Outcome::skipped(&name_of(file), SKIPPED_BY_OWNER));
                continue;
            }
            let (json, notice) = reader.json(file).with_context(|| name_of(file))?;
            site.notices
                .extend(notice.map(|notice| (notice, name_of(file))));
            read.contents.push((read.names.len(), json));
            read.names.push(name_of(file));
        }
    }
    read.leave_out_json(site);
    Ok(read)
}

impl Read {
    /// Settles which documents of JSON are unpublished, and notes those in `site`.
    fn leave_out_json(&mut self, site: &mut Site) {
        let mut all = Vec::new();
        for (source, content) in &mut self.contents {
            if let Content::Json { documents, .. } = content {
                all.extend(
                    documents
                        .iter_mut()
                        .enumerate()
                        .map(|(number, it)| (*source, number, &mut it.standing)),
                );
            }
        }
        let any_published = all.iter().any(|(_, _, standing)| standing.says_published);
        for (source, number, standing) in all {
            standing.withheld = standing.among_others(any_published);
            if let Some(withheld) = standing.withheld {
                let name = format!("{}: document {number}", self.names[source]);
                site.outcomes.push(Outcome::skipped(&name, withheld.reason));
            }
        }
    }

    fn add_page(&mut self, name: String, reading: Result<Reading>, site: &mut Site) {
        match reading {
            Ok(Reading::Page(page)) => {
                site.problems.extend(
                    page.problem
                        .iter()
                        .map(|problem| format!("{name}: {problem}")),
                );
                self.pages.push(Page {
                    source: self.names.len(),
                    ..*page
                });
            }
            Ok(Reading::Skipped(reason)) => site.outcomes.push(Outcome::skipped(&name, reason)),
            Err(error) => {
                site.problems.push(format!("{name}: {error:#}"));
                site.outcomes.push(Outcome::skipped(&name, "unreadable"));
            }
        }
        self.names.push(name);
    }
}

/// Notes in `site` what became of each page, for the summary and the report.
fn note_outcomes(judged: &site::Judged, names: &[String], options: &Options, site: &mut Site) {
    for (page, reason) in &judged.superseded {
        site.outcomes
            .push(Outcome::skipped(&names[page.source], reason));
    }
    for page in &judged.pages {
        let name = &names[page.source];
        site.outcomes
            .push(Outcome::of(page, name, &judged.pages, options.report));
        if page.is_indexed() {
            for notice in &page.notices {
                site.notices
                    .entry(notice.clone())
                    .or_insert_with(|| name.clone());
            }
        }
    }
    site.outcomes.sort_by(|a, b| a.file.cmp(&b.file));
    site.share_set_aside = outcome::share_set_aside(&judged.pages);
}

fn name_of(file: &File) -> String {
    if file.path == Path::new("-") {
        "standard input".to_owned()
    } else {
        file.path.display().to_string()
    }
}

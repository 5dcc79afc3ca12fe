//! From the owner's inputs to a [`Site`]: finds the files, reads each, and judges the pages together.

use std::path::Path;

use anyhow::{Context, Result, ensure};
use rayon::prelude::*;

use crate::file_reader::FileReader;
use crate::files::{self, File};
use crate::generator::Project;
use crate::outcome::{self, Outcome};
use crate::output::{Content, IndexedPage, Site};
use crate::page::{Page, Reading};
use crate::{FileSystem, Options, site};

const WAY_FORWARD: &str = "Nothing was written, since an index is public. Index the built HTML instead; or leave out \
    what is unpublished with --skip, and go on with --ignore-unknown-rules";

/// Reads a site. `progress` is called as each file is begun, with the number of files in all.
///
/// A page that cannot be read is left out, and named in [`Site::problems`]. It is an error if an option is invalid, if
/// an input is missing, if JSON cannot be read, or if it cannot be told which of a generator's sources are published.
pub fn read(
    options: &Options,
    system: &dyn FileSystem,
    progress: &(dyn Fn(usize) + Sync),
) -> Result<Site> {
    let reader = FileReader::new(options, system)?;
    let mut site = Site::default();

    let projects: Vec<Project> = options
        .input
        .iter()
        .map(|input| project_of(input, system))
        .collect();
    let mut files = Vec::new();
    for (input, project) in options.input.iter().zip(&projects) {
        let found = files::find(
            input,
            options.entry_point.as_deref(),
            system,
            &mut site.problems,
        )?;
        files.extend(found.into_iter().map(|file| (file, project)));
    }
    let names: Vec<String> = files.iter().map(|(file, _)| name_of(file)).collect();

    let Read {
        pages,
        mut contents,
    } = read_files(&files, &names, &reader, progress, &mut site)?;

    site.has_sources = projects.iter().any(Project::has_sources);
    site.unknown_rules = projects.iter().flat_map(Project::unknown_rules).collect();
    ensure!(
        site.unknown_rules.is_empty() || options.ignore_unknown_rules,
        "{}\n{WAY_FORWARD}",
        site.unknown_rules.join("\n")
    );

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

fn project_of<'a>(input: &Path, system: &'a dyn FileSystem) -> Project<'a> {
    let folder = if system.is_folder(input) {
        input
    } else {
        input.parent().unwrap_or(input)
    };
    Project::of(folder, system)
}

/// What the files hold.
#[derive(Default)]
struct Read {
    pages: Vec<Page>,
    /// The JSON, each with the number of its file.
    contents: Vec<(usize, Content)>,
}

/// Reads each file alone. The pages that are skipped or cannot be read are noted in `site`.
fn read_files(
    files: &[(File, &Project)],
    names: &[String],
    reader: &FileReader,
    progress: &(dyn Fn(usize) + Sync),
    site: &mut Site,
) -> Result<Read> {
    let read_page = |(file, project): &(File, &Project)| {
        progress(files.len());
        file.format.is_page().then(|| reader.page(file, project))
    };
    let readings: Vec<Option<Result<Reading>>> = files.par_iter().map(read_page).collect();

    let mut read = Read::default();
    for (source, reading) in readings.into_iter().enumerate() {
        let name = &names[source];
        match reading {
            None => {
                let json = reader
                    .json(&files[source].0)
                    .with_context(|| name.clone())?;
                read.contents.push((source, json));
            }
            Some(Ok(Reading::Page(page))) => {
                site.problems.extend(
                    page.problem
                        .iter()
                        .map(|problem| format!("{name}: {problem}")),
                );
                read.pages.push(Page { source, ..*page });
            }
            Some(Ok(Reading::Skipped(reason))) => {
                site.outcomes.push(Outcome::skipped(name, reason))
            }
            Some(Err(error)) => {
                site.problems.push(format!("{name}: {error:#}"));
                site.outcomes.push(Outcome::skipped(name, "unreadable"));
            }
        }
    }
    Ok(read)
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

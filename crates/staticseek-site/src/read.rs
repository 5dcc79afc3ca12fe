//! From the owner's inputs to a [`Site`]: finds the files, reads each, and takes the pages through the stages.

use anyhow::Result;
use rayon::prelude::*;

use crate::files::{self, File};
use crate::output::{Content, Outcome, Site};
use crate::page::Draft;
use crate::published::host::Host;
use crate::published::{generators, markdown, withheld};
use crate::readers::json::Documents;
use crate::readers::{self, Reading, Settings};
use crate::{FileSystem, Options, aliases, attachments, stages};

/// Reads a site. `progress` is called as each file is begun, with the number of files in all.
///
/// A page or a PDF that cannot be read is left out, and named in [`Site::problems`]. It is an error if an option is invalid, if
/// an input is missing, if JSON cannot be read, or if an input is a generator's sources.
pub fn read(
    options: &Options,
    system: &dyn FileSystem,
    progress: &(dyn Fn(usize) + Sync),
) -> Result<Site> {
    withheld::check_names(options)?;
    let settings = Settings::new(options, system)?;
    let mut site = Site::default();

    let mut inputs = Vec::new();
    for input in &options.input {
        let mut found = files::find(input, options, system)?;
        generators::refuse_sources(input, &found.files, &settings.skip, system)?;
        site.problems.append(&mut found.problems);
        inputs.push((Host::new(&found, system)?, found));
    }
    let total = inputs.iter().map(|(_, found)| found.files.len()).sum();
    let mut readings = Vec::new();
    for (host, found) in &inputs {
        let files = found.files.par_iter().inspect(|_| progress(total));
        let read = |file| (file, readers::read(file, host, &settings, system));
        let mut of_input: Vec<_> = files.map(read).collect();
        markdown::leave_out(&mut of_input, options);
        readings.append(&mut of_input);
    }

    let mut drafts = Vec::new();
    let mut json = Vec::new();
    for (source, (file, reading)) in readings.into_iter().enumerate() {
        let name = file.name();
        match reading {
            Ok(Reading::Page(draft)) => {
                let named = |problem| format!("{name}: {problem}");
                site.problems.extend(draft.problem.iter().map(named));
                drafts.push(Draft { source, ..*draft });
            }
            Ok(Reading::Documents(documents)) => json.push((source, file, documents)),
            Ok(Reading::Skipped(reason)) => site.outcomes.push(Outcome::skipped(name, reason)),
            Err(error) if file.format.is_page() => site.add_unreadable(file, &error),
            Err(error) => return Err(error.context(name)),
        }
    }
    for (flag, selector) in settings.unmatched_selectors() {
        let notice = format!("\"{selector}\" matches nothing on any page");
        site.notices.insert(notice, flag.to_owned());
    }
    add_json(json, &mut site);
    let mut described = stages::run(drafts, options, &mut site.outcomes);
    let progress = |more| progress(total + more);
    attachments::add(
        &mut described,
        &inputs,
        &settings,
        system,
        &progress,
        &mut site,
    );
    aliases::add(&mut described.pages, options.lang.first());
    site.add_pages(described, options.report);
    site.contents.sort_by_key(|&(source, _, _)| source);
    site.outcomes.sort_by(|a, b| a.file.cmp(&b.file));
    Ok(site)
}

/// Which documents are unpublished shows only beside the others.
fn add_json(json: Vec<(usize, &File, Documents)>, site: &mut Site) {
    let mut all = json.iter().flat_map(|(_, _, documents)| &documents.all);
    let any_published = all.any(|(_, standing)| standing.says_published);
    for (source, file, mut documents) in json {
        for (number, (_, standing)) in documents.all.iter_mut().enumerate() {
            standing.withheld = standing.among_others(any_published);
            if let Some(withheld) = standing.withheld {
                let name = format!("{}: document {number}", file.name());
                site.outcomes.push(Outcome::skipped(name, withheld.reason));
            }
        }
        let notice = documents.notice.take().map(|notice| (notice, file.name()));
        site.notices.extend(notice);
        let content = Content::Json(documents);
        site.contents.push((source, file.name(), content));
    }
}

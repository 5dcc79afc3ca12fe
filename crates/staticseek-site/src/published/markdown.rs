//! Takes what was read from the files of one input, and leaves out the Markdown that is no page of the site. That
//! shows only beside the other files.

use std::collections::HashSet;

use anyhow::Result;

use super::withheld::{UNLINKED, UNLISTED, Withheld};
use crate::files::{File, Format};
use crate::page::Draft;
use crate::readers::{Reading, SHELL, SKIPPED_BY_OWNER};
use crate::url::Target;
use crate::{Options, url};

/// Each file of HTML or Markdown, with what was read from it.
type Readings<'a> = [(&'a File, Result<Reading>)];

/// A built site has a front page, or no less HTML than Markdown. Markdown with a stray page of HTML is none.
pub(super) fn is_built_site(files: &[&File]) -> bool {
    let html = addresses(files);
    let is_alone =
        |file: &&&File| file.format == Format::Markdown && !html.contains(&address(file));
    html.contains("") || html.len() >= files.iter().filter(is_alone).count().max(1)
}

fn addresses(files: &[&File]) -> HashSet<String> {
    let html = files.iter().filter(|file| file.format == Format::Html);
    html.map(|file| address(file)).collect()
}

/// The same for a page and for its Markdown twin: `a` for `a.html`, `a.md`, `a/index.md` and `a/index.html.md`.
fn address(file: &File) -> String {
    let name = file.relative.to_lowercase();
    let stem = name.rsplit_once('.').map_or(&*name, |(stem, _)| stem);
    url::address(&format!("{}.html", stem.trim_end_matches(".html"))).to_owned()
}

pub(crate) fn leave_out(readings: &mut Readings, options: &Options) {
    if readings
        .iter()
        .all(|(file, _)| file.format != Format::Markdown)
    {
        return;
    }
    let files_but = |reasons: &[&str]| -> Vec<&File> {
        let is_left = |reading: &Result<Reading>| matches!(reading, Ok(Reading::Skipped(why)) if reasons.contains(why));
        readings
            .iter()
            .filter(|(_, reading)| !is_left(reading))
            .map(|&(file, _)| file)
            .collect()
    };
    let is_built = is_built_site(&files_but(&[SHELL, SKIPPED_BY_OWNER]));
    // A twin stays out even where its page does, as for `noindex`.
    let html = addresses(&files_but(if is_built {
        &[SHELL]
    } else {
        &[SHELL, SKIPPED_BY_OWNER]
    }));
    let any_published = pages(readings).any(|page| page.standing.says_published);
    let sections = withheld_sections(readings);

    skip(readings, |file, page| {
        if html.contains(&address(file)) {
            Some("the source of an HTML page")
        } else if let Some(withheld) = page.standing.among_others(any_published) {
            Some(withheld.reason)
        } else {
            let section = sections
                .iter()
                .find(|(folder, _)| file.relative.starts_with(folder));
            section.map(|(_, withheld)| withheld.reason)
        }
    });
    if is_built {
        if UNLINKED.holds(options) {
            let linked = linked(readings, options);
            skip(readings, |file, _| {
                (!linked.contains(&file.relative)).then_some(UNLINKED.reason)
            });
        }
        // Nothing is going to turn it into HTML, so it is served as it is.
        for (file, reading) in readings
            .iter_mut()
            .filter(|(file, _)| file.format == Format::Markdown)
        {
            if let Ok(Reading::Page(page)) = reading {
                page.path.clone_from(&file.relative);
            }
        }
    }
}

fn pages<'a>(readings: &'a Readings) -> impl Iterator<Item = &'a Draft> {
    readings.iter().filter_map(|(_, reading)| match reading {
        Ok(Reading::Page(page)) => Some(&**page),
        _ => None,
    })
}

/// Skips each page of Markdown for which there is a reason.
fn skip(readings: &mut Readings, reason: impl Fn(&File, &Draft) -> Option<&'static str>) {
    for (file, reading) in readings
        .iter_mut()
        .filter(|(file, _)| file.format == Format::Markdown)
    {
        if let Ok(Reading::Page(page)) = reading
            && let Some(reason) = reason(file, page)
        {
            *reading = Ok(Reading::Skipped(reason));
        }
    }
}

/// A folder's `_index.md` speaks for all that is in it, unless it is only that page that is unlisted.
fn withheld_sections<'a>(readings: &Readings<'a>) -> Vec<(&'a str, Withheld)> {
    let section = |(file, reading): &(&'a File, Result<Reading>)| {
        let Ok(Reading::Skipped(reason)) = reading else {
            return None;
        };
        let withheld = Withheld::with_reason(reason).filter(|&withheld| withheld != UNLISTED)?;
        Some((file.relative.strip_suffix("_index.md")?, withheld))
    };
    readings.iter().filter_map(section).collect()
}

/// The files of Markdown that links lead to from the pages of HTML, in one step or in several.
fn linked(readings: &Readings, options: &Options) -> HashSet<String> {
    let base = options.base_url.as_deref().map(url::folder_of);
    let (mut reached, mut others): (Vec<_>, Vec<_>) =
        pages(readings).partition(|page| page.file.format == Format::Html);
    let base = base.as_deref().or_else(|| {
        reached
            .iter()
            .find_map(|page| Some(page.own_canonical()?.0))
    });
    let mut linked = HashSet::new();
    while let Some(page) = reached.pop() {
        let own_host = page
            .stated
            .canonical
            .as_ref()
            .and_then(|it| it.host.as_ref());
        let targets = page.stated.file_links.iter().map(|link| &link.target);
        for Target { path, .. } in
            targets.filter(|it| it.host.is_none() || it.host.as_ref() == own_host)
        {
            let file = path.strip_prefix(base.unwrap_or_default()).unwrap_or(path);
            if linked.insert(file.to_owned()) {
                reached.extend(others.extract_if(.., |other| other.file.relative == file));
            }
        }
    }
    linked
}

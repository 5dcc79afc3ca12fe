//! Which of a site's other files are searched, and what is each called? An attachment is a file that pages link to,
//! such as a PDF. It says little of itself, so it is read last, when the pages that link to it are known.

mod aliases;
mod candidates;
mod dates;
mod describe;
mod links;
mod naming;
mod phrase;
mod surroundings;
mod titles;
mod vocabulary;

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use self::describe::{Attached, Taken};
use crate::files::Found;
use crate::output::{Outcome, Site};
use crate::published::host::Host;
use crate::readers::{self, Settings};
use crate::stages::Described;
use crate::{FileSystem, text_of_file};

/// What a line such as "4 March 2019" counts for in a list of files. Whoever types that wants the file.
const DATED_LINK: f32 = 0.5;

/// Reads the attachments that are published, and adds them to the `described` pages. Those that are left out are added
/// to the outcomes of `site`. `progress` is given the number to read, as each is begun.
pub(crate) fn add(
    described: &mut Described,
    inputs: &[(Host, Found)],
    settings: &Settings,
    system: &dyn FileSystem,
    progress: &(dyn Fn(usize) + Sync),
    site: &mut Site,
) {
    let candidates = candidates::list(inputs, system);
    let mentions = links::find(described, &candidates, &site_urls(inputs, settings, system));
    let mut wanted = Vec::new();
    for (it, mentions) in candidates.iter().zip(mentions) {
        let is_unlinked = mentions.is_empty() && !it.is_named;
        let unlinked = is_unlinked.then_some(Outcome::UNLINKED);
        match readers::reason_to_skip(it.file, it.host, settings).or(unlinked) {
            Some(reason) => site.outcomes.push(Outcome::of_skipped(it.file, reason)),
            None => wanted.push((it.file, mentions)),
        }
    }

    let files = wanted.par_iter().inspect(|_| progress(wanted.len()));
    let readings =
        Vec::from_par_iter(files.map(|(file, _)| readers::read_attachment(file, system)));
    let mut taken: Vec<Taken> = Vec::new();
    let mut by_contents = FxHashMap::default();
    for ((file, mentions), reading) in wanted.into_iter().zip(readings) {
        let (attachment, stamp) = match reading {
            Ok(read) => read,
            Err(error) => {
                site.add_unreadable(file, &error);
                continue;
            }
        };
        let named = |problem| format!("{}: {problem}", file.name());
        site.problems.extend(attachment.problem.iter().map(named));
        let number = *by_contents.entry(stamp).or_insert(taken.len());
        match taken
            .get_mut(number)
            .filter(|_| !settings.options.keep_repeats)
        {
            Some(original) => {
                original.files.push(file);
                original.mentions.extend(mentions);
            }
            None => taken.push(Taken {
                files: vec![file],
                mentions,
                bytes: stamp.bytes,
                blocks: attachment.blocks,
            }),
        }
    }
    let attached = describe::all(taken, described, settings, &mut site.outcomes);
    if !attached.is_empty() {
        join(attached, described);
    }
}

/// A site that has attachments can be filtered by `type`.
fn join(attached: Vec<Attached>, site: &mut Described) {
    site.extra_fields.filters.insert("type".to_owned());
    for (page, _) in &mut site.pages {
        page.fields.offer("type", page.file.format.type_name());
    }
    for Attached {
        page,
        about,
        dated_links,
    } in attached
    {
        site.pages.push((page, about));
        for (page, block) in dated_links {
            let line = &mut site.pages[page].0.blocks[block];
            if !line.is_prose() && line.weights.is_empty() {
                line.weights.push((0..line.text.len(), DATED_LINK));
            }
        }
    }
}

/// What the owner has said of the site's address, in a flag or in the file that GitHub Pages reads.
fn site_urls(
    inputs: &[(Host, Found)],
    settings: &Settings,
    system: &dyn FileSystem,
) -> Vec<String> {
    let files = inputs
        .iter()
        .filter_map(|(_, found)| found.domain_file.as_ref());
    let domains = files.filter_map(|path| text_of_file(system.read(path).ok()?).ok());
    let urls = domains.map(|domain| format!("//{}", domain.trim()));
    urls.chain(settings.options.base_url.clone()).collect()
}

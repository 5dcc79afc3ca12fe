//! Takes the pages, and lowers the text of those that list changes. A changelog names everything
//! that a project has, and explains none of it.

use rayon::prelude::*;
use staticseek_core::Version;

use super::definitions::demote;
use crate::page::{Block, Page};
use crate::words;

/// What such a page's title or path has in it.
const NAMES: [&[&str]; 6] = [
    &["changelog"],
    &["change", "log"],
    &["release", "notes"],
    &["release", "history"],
    &["version", "history"],
    &["releaselog"],
];
/// So many headings for releases, newest first, make a changelog of a page by any name.
const FEWEST_RELEASES: usize = 3;
/// What its text counts for.
const WEIGHT: f32 = 0.5;

/// The title and the headings of the releases keep their weight, so the page is still first for those.
pub(super) fn lower(pages: &mut [Page]) {
    let is_changelog =
        |page: &&mut Page| page.asked.weight.is_none() && (is_named_so(page) || has_releases(page));
    pages.par_iter_mut().filter(is_changelog).for_each(|page| {
        for block in &mut page.blocks {
            if block.is_own() && block.weights.is_empty() && release(block).is_none() {
                block.weights.push((0..block.text.len(), WEIGHT));
                demote(block);
            }
        }
    });
}

/// The name has to be a folder, a file, or all of the title after any version. "Writing a changelog" is a guide.
fn is_named_so(page: &Page) -> bool {
    let hashes = |name: &[&str]| words::hashes(&name.join(" "));
    let title: Vec<&str> = words::split(page.title()).collect();
    let path: Vec<Vec<u32>> = page.path.split(['/', '.']).map(words::hashes).collect();
    NAMES.iter().any(|name| {
        let (before, ending) = title.split_at(title.len().saturating_sub(name.len()));
        let follows_version = before.last().is_none_or(|word| words::is_number(word));
        let name = hashes(name);
        (follows_version && hashes(ending) == name) || path.contains(&name)
    })
}

/// Numbered sections look like releases too, but count upwards.
fn has_releases(page: &Page) -> bool {
    let releases: Vec<Version> = page.own_blocks().filter_map(release).collect();
    let descents = releases.windows(2).filter(|pair| pair[0] > pair[1]).count();
    releases.len() >= FEWEST_RELEASES && descents * 4 >= (releases.len() - 1) * 3
}

/// The number in a heading such as "Version 2.4.1" or "[v2.4.1] 2024-03-25".
fn release(block: &Block) -> Option<Version> {
    block.level()?;
    let words = block.text.split([' ', '[', ']', '(', ')', ':', ',']);
    words
        .filter(|word| word.contains('.'))
        .find_map(Version::parse)
}

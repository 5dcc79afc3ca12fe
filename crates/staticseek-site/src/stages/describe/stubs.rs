//! Takes the pages, and lowers those that are only a title and a notice of where their subject has
//! gone, or that it is not found.

use crate::page::{Block, Fate, Page, Why, title_number};
use crate::stages::judge::Judged;
use crate::stages::tally::counts;

/// A longer page has something of its own to say.
const MOST_BYTES: usize = 900;
/// So many pages with the same first line are a notice.
const SHARING_PAGES: usize = 5;

/// A stub is short, and no page links to it. It links to a longer page on the subject of its title, or starts as many
/// others do.
pub(super) fn lower(site: &mut Judged, linked_from: &[u32]) {
    let length = |page: &Page| page.own_text().map(str::len).sum();
    let bytes: Vec<usize> = site.pages.iter().map(length).collect();
    let candidates = Vec::from_iter(site.pages.iter().filter(|page| {
        linked_from[page.number] == 0
            && page.lowered.is_none()
            && bytes[page.number] <= MOST_BYTES
            && page.stated.subject.is_none()
            && !page.blocks.iter().any(Block::defines)
            && site.own_links(page).next().is_some()
    }));
    let notices = counts(candidates.iter().filter_map(|page| first_sentence(page)));
    let is_stub = |page: &&Page| {
        let title = page.title().to_lowercase();
        let replaces = |other: usize| {
            bytes[other] > bytes[page.number]
                && site.pages[other].title().to_lowercase().contains(&title)
        };
        first_sentence(page).is_some_and(|sentence| notices[&sentence] >= SHARING_PAGES)
            || site.own_links(page).any(|(_, _, target)| replaces(target))
    };
    for stub in Vec::from_iter(candidates.into_iter().filter(is_stub).map(|it| it.number)) {
        site.pages[stub].lowered = Some("it only points to another page");
    }
    // Each part of a site may have an error page of its own.
    for page in site
        .pages
        .iter_mut()
        .filter(|it| linked_from[it.number] == 0)
    {
        let title = page.title().to_lowercase();
        if page.locale.path.ends_with("/404") && (title == "404" || title.contains("not found")) {
            page.lowered = Some("it seems to be an error page");
        }
    }
}

/// The hash of what comes right after the title, if that is a sentence. A common notice has been taken for the theme's.
fn first_sentence(page: &Page) -> Option<u64> {
    let title = title_number(&page.blocks).unwrap_or(0);
    let is_text = |block: &&Block| {
        block.is_in_content() && matches!(block.fate, Fate::Own | Fate::SetAside(Why::Theme))
    };
    page.blocks[title..]
        .iter()
        .find(is_text)
        .filter(|block| block.ends_as_sentence())
        .map(|block| block.hash)
}

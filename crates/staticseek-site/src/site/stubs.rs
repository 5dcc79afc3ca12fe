//! Takes the pages, and lowers those that are only a title and a notice of where their subject has
//! gone.

use rustc_hash::FxHashMap;

use super::links;
use crate::block::{Block, Fate, Why, Zone, title_number};
use crate::page::Page;

/// A longer page has something of its own to say.
const MOST_BYTES: usize = 900;
/// So many pages with the same first line are a notice.
const SHARING_PAGES: usize = 5;

/// A stub is short, and no page links to it. It links to a longer page on the subject of its title, or starts as many
/// others do.
pub(super) fn lower(mut pages: Vec<Page>) -> Vec<Page> {
    let bytes: Vec<usize> = pages
        .iter()
        .map(|page| page.own_text().map(str::len).sum())
        .collect();
    let may_be_stub = |page: &&Page| {
        page.linked_from == 0
            && page.lowered.is_none()
            && bytes[page.number] <= MOST_BYTES
            && page.subject.is_none()
            && !page.blocks.iter().any(Block::defines)
            && links::in_content(page).next().is_some()
    };
    let candidates: Vec<&Page> = pages.iter().filter(may_be_stub).collect();
    let mut notices: FxHashMap<u64, usize> = FxHashMap::default();
    for sentence in candidates.iter().filter_map(|page| first_sentence(page)) {
        *notices.entry(sentence).or_default() += 1;
    }
    let is_stub = |page: &&Page| {
        let title = page.title().to_lowercase();
        let replaces = |other: usize| {
            bytes[other] > bytes[page.number]
                && pages[other].title().to_lowercase().contains(&title)
        };
        first_sentence(page).is_some_and(|sentence| notices[&sentence] >= SHARING_PAGES)
            || links::in_content(page).any(|(_, _, target)| replaces(target))
    };
    let stubs: Vec<usize> = candidates
        .into_iter()
        .filter(is_stub)
        .map(|page| page.number)
        .collect();
    for number in stubs {
        pages[number].lowered = Some("it only points to another page");
    }
    pages
}

/// The hash of what comes right after the title, if that is a sentence. A common notice has been taken for the theme's.
fn first_sentence(page: &Page) -> Option<u64> {
    let title = title_number(&page.blocks).unwrap_or(0);
    let is_text = |block: &&Block| {
        block.position.zone == Zone::Content
            && matches!(block.fate, Fate::Own | Fate::SetAside(Why::Theme))
    };
    page.blocks[title..]
        .iter()
        .find(is_text)
        .filter(|block| block.ends_as_sentence())
        .map(|block| block.hash)
}

//! Finds the pages that are only a title and a pointer to where their subject has gone.

use rustc_hash::FxHashMap;

use super::map::SiteMap;
use crate::page::Page;

/// A longer page has something of its own to say.
const MOST_BYTES: usize = 900;
/// So many pages with the same first line are a notice.
const SHARING_PAGES: usize = 5;

/// A stub is short, and no page links to it. It links to a longer page on the subject of its
/// title, or starts as many others do.
pub(super) fn lower(pages: &mut [&mut Page], map: &SiteMap) {
    let bytes = |page: &Page| page.body.stretches.iter().map(|stretch| stretch.text.len()).sum::<usize>();
    let is_pointer = |page: &Page| {
        page.linked_from == 0
            && page.weight.is_none()
            && bytes(page) <= MOST_BYTES
            && page.body.stretches.iter().all(|stretch| !stretch.defines)
            && page.links.iter().any(|link| map.find(&link.path).is_some())
    };
    let pointers: Vec<usize> = (0..pages.len()).filter(|&number| is_pointer(pages[number])).collect();
    let mut notices: FxHashMap<&str, usize> = FxHashMap::default();
    pointers
        .iter()
        .filter_map(|&number| first_sentence(pages[number]))
        .for_each(|line| *notices.entry(line).or_default() += 1);
    let is_stub = |&number: &usize| {
        let (page, title) = (&*pages[number], title_of(pages[number]));
        let replaces = |other: usize| bytes(pages[other]) > bytes(page) && title_of(pages[other]).contains(&title);
        first_sentence(page).is_some_and(|line| notices[line] >= SHARING_PAGES)
            || page.links.iter().filter_map(|link| map.find(&link.path)).any(replaces)
    };
    for number in pointers.into_iter().filter(is_stub).collect::<Vec<_>>() {
        pages[number].lowered = Some("it only points to another page");
    }
}

fn title_of(page: &Page) -> String {
    page.text("title").unwrap_or_default().to_lowercase()
}

fn first_sentence(page: &Page) -> Option<&str> {
    page.body
        .stretches
        .iter()
        .flat_map(|stretch| stretch.text.lines())
        .next()
        .filter(|line| line.ends_with(['.', '。']))
}

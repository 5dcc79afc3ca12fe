//! Takes the pages, and marks those that are mostly pointers to others and excerpts of them: a
//! tag's page, an archive, an index.

use rayon::prelude::*;
use rustc_hash::FxHashMap;
use staticseek_core::date::is_date;

use crate::page::{Block, Fate, Page, Why};
use crate::stages::pages::Pages;
use crate::stages::tally::counts;
use crate::url::address;

/// The share of a list's text that is about other pages.
const BORROWED: f64 = 0.6;
/// The pointers of a page that are looked at.
const SAMPLES: usize = 40;
/// More are the site's tag cloud, and not the page's own.
const MOST_TAGS: usize = 25;

/// Lowers each list that has no prose of its own. Gives, for each page, whether it is a list.
pub(super) fn lower(pages: &mut Pages) -> Vec<bool> {
    let seems_list = |page: &Page| {
        page.stated.subject.is_none() && is_mostly_borrowed(page) && !points_to_peers(page, pages)
    };
    let mut is_list: Vec<bool> = pages.themed().par_iter().map(seems_list).collect();
    is_list.resize(pages.len(), false);
    for (page, is_list) in pages.iter_mut().zip(&mut is_list).filter(|(_, it)| **it) {
        if page.own_blocks().any(Block::is_prose) {
            *is_list = page.blocks.iter().any(Block::is_excerpt);
        } else {
            page.lowered = page.lowered.or(Some("a list of other pages"));
        }
        for name in page.stated.from_content.iter().filter(|_| *is_list) {
            page.fields.remove(name);
        }
    }
    keep_tags(pages, &is_list);
    is_list
}

fn is_mostly_borrowed(page: &Page) -> bool {
    let mut borrowed = 0;
    let mut own = 0;
    for block in page.content() {
        let leads_away = block.is_control && block.targets().next().is_some();
        if block.is_borrowed() || (block.is_own() && leads_away) {
            borrowed += block.text.len();
        } else if block.is_own() && block.level().is_none() && !is_date(&block.text) {
            own += block.text.len();
        }
    }
    borrowed > 0 && borrowed as f64 >= BORROWED * (borrowed + own) as f64
}

/// Whether it is a short page with "related" links, as a product's is. Those lead to pages in its own
/// folder that have such links in the same place.
fn points_to_peers(page: &Page, pages: &[Page]) -> bool {
    let is_peer = |&(&target, &place): &(&usize, &u64)| {
        let other = &pages[target];
        folder(other) == folder(page) && pointers(other).any(|(_, theirs)| theirs == place)
    };
    let places: FxHashMap<usize, u64> = pointers(page).collect();
    places.iter().filter(is_peer).count() * 2 > places.len()
}

/// The first few pages that it names, each with the place where it does.
fn pointers(page: &Page) -> impl Iterator<Item = (usize, u64)> {
    let borrowed = page.blocks.iter().filter(|block| block.is_borrowed());
    borrowed
        .filter_map(|block| Some((block.names?, block.position.place)))
        .take(SAMPLES)
}

fn folder(page: &Page) -> &str {
    let path = address(&page.path).trim_end_matches('/');
    path.rsplit_once('/').map_or("", |(folder, _)| folder)
}

/// A link to a list is the page's tag or its category, and says what it is about. So it becomes a keyword.
fn keep_tags(pages: &mut [Page], is_list: &[bool]) {
    let is_pointer =
        |block: &&Block| block.fate == Fate::SetAside(Why::Pointer) && block.names.is_some();
    let leads_to_lists = |block: &Block| block.targets().all(|target| is_list[target]);
    let posts = pages.iter().filter(|page| !is_list[page.number]);
    let pointers = posts.flat_map(|page| &page.blocks).filter(is_pointer);
    let uses = counts(pointers.map(|block| (block.position.place, leads_to_lists(block))));
    // "Next" leads to a list now and then, but a tag always does.
    let is_tags = |block: &&Block| {
        let place = block.position.place;
        is_pointer(block)
            && leads_to_lists(block)
            && uses.get(&(place, true)) > uses.get(&(place, false))
    };
    for page in pages.iter_mut().filter(|page| !is_list[page.number]) {
        let tags = Vec::from_iter(page.blocks.iter().filter(is_tags).flat_map(Block::links));
        for (_, tag) in tags.iter().filter(|_| tags.len() <= MOST_TAGS) {
            page.fields.add("keywords", tag);
        }
    }
}

/// Undoes what was done to lists, for an owner who wants them as they are.
pub(super) fn keep_whole(pages: &mut [Page], is_list: &mut [bool]) {
    for (page, is_list) in pages.iter_mut().zip(is_list) {
        page.lowered = page.lowered.filter(|_| !*is_list);
        *is_list = false;
        for block in &mut page.blocks {
            if block.is_in_content() && block.is_borrowed() {
                block.fate = Fate::Own;
            }
        }
    }
}

//! Takes the pages, and marks those that are mostly pointers to others and excerpts of them: a
//! tag's page, an archive, an index.

use rustc_hash::FxHashMap;
use staticseek_core::date::is_date;

use crate::block::{Block, Fate, Why, Zone};
use crate::page::Page;
use crate::url::address;

/// The share of a list's text that is about other pages.
const BORROWED: f64 = 0.6;
/// The pointers of a page that are looked at.
const SAMPLES: usize = 40;
/// More are the site's tag cloud, and not the page's own.
const MOST_TAGS: usize = 25;

/// Sets [`Page::is_list`], and lowers a list that has no prose of its own.
pub(super) fn lower(mut pages: Vec<Page>) -> Vec<Page> {
    let lists: Vec<usize> = pages
        .iter()
        .filter(|page| page.is_html && page.subject.is_none())
        .filter(|page| is_list(page) && !points_to_peers(page, &pages))
        .map(|page| page.number)
        .collect();
    for number in lists {
        let page = &mut pages[number];
        let has_prose = page.own_blocks().any(Block::is_prose);
        let has_excerpts = page
            .blocks
            .iter()
            .any(|block| block.fate == Fate::SetAside(Why::Excerpt));
        page.is_list = has_excerpts || !has_prose;
        if !has_prose {
            page.lowered = page.lowered.or(Some("a list of other pages"));
        }
        if page.is_list {
            for name in std::mem::take(&mut page.from_content) {
                page.fields.remove(name);
            }
        }
    }
    keep_tags(pages)
}

fn is_list(page: &Page) -> bool {
    let mut borrowed = 0;
    let mut own = 0;
    for block in page
        .blocks
        .iter()
        .filter(|block| block.position.zone == Zone::Content)
    {
        let leads_away = block.is_control && block.targets().next().is_some();
        match block.fate {
            _ if block.is_borrowed() => borrowed += block.text.len(),
            Fate::Own if leads_away => borrowed += block.text.len(),
            Fate::Own if block.level().is_none() && !is_date(&block.text) => {
                own += block.text.len()
            }
            _ => {}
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
fn keep_tags(mut pages: Vec<Page>) -> Vec<Page> {
    let is_list: Vec<bool> = pages.iter().map(|page| page.is_list).collect();
    let mut places = FxHashMap::<u64, (usize, usize)>::default();
    let is_pointer =
        |block: &Block| block.fate == Fate::SetAside(Why::Pointer) && block.names.is_some();
    let leads_to_lists = |block: &Block| block.targets().all(|target| is_list[target]);
    for block in pages
        .iter()
        .filter(|page| !page.is_list)
        .flat_map(|page| &page.blocks)
        .filter(|block| is_pointer(block))
    {
        let (to_lists, all) = places.entry(block.position.place).or_default();
        *to_lists += usize::from(leads_to_lists(block));
        *all += 1;
    }
    // "Next" leads to a list now and then, but a tag always does.
    let is_place_of_tags = |place: u64| {
        places
            .get(&place)
            .is_some_and(|(to_lists, all)| to_lists * 2 > *all)
    };
    let is_tags = |block: &&Block| {
        is_pointer(block) && leads_to_lists(block) && is_place_of_tags(block.position.place)
    };
    for page in pages.iter_mut().filter(|page| !page.is_list) {
        let links = page.blocks.iter().filter(is_tags).flat_map(Block::links);
        let tags: Vec<String> = links.map(|(_, text)| text.to_owned()).collect();
        if tags.len() <= MOST_TAGS {
            tags.iter().for_each(|tag| page.add("keywords", tag));
        }
    }
    pages
}

/// Undoes what was done to lists, for an owner who wants them as they are.
pub(super) fn keep_whole(mut pages: Vec<Page>) -> Vec<Page> {
    for page in &mut pages {
        page.lowered = page.lowered.filter(|_| !page.is_list);
        page.is_list = false;
        for block in page
            .blocks
            .iter_mut()
            .filter(|block| block.position.zone == Zone::Content)
        {
            if block.is_borrowed() {
                block.fate = Fate::Own;
            }
        }
    }
    pages
}

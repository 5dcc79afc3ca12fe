//! Makes one result of the pages that have the same text: the same page at two paths, a second view of a lesson, an
//! untranslated copy.
//!
//! A search gives a copy in its original's place when it has more of the query.

use std::cmp::Reverse;

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::untranslated;
use super::version_names::version_folder;
use crate::page::{Block, Kind, Page};
use crate::stages::identify::{Lookalikes, SiteMap};
use crate::stages::judge::Judged;
use crate::stages::language;
use crate::stages::wording::{is_most, is_nearly_all};
use crate::url::address;

#[derive(Clone, Copy)]
pub(crate) struct CopyOf {
    /// The number of the page that it repeats.
    pub original: usize,
    pub reason: &'static str,
    /// Whether its `rel=canonical` is the original.
    pub says_so: bool,
}

pub(super) fn find(site: &mut Judged) -> Vec<Option<CopyOf>> {
    let pages = &site.pages;
    let mut copies: Vec<Option<CopyOf>> = vec![None; pages.len()];
    let mut by_title = Lookalikes::default();
    let mut by_path = FxHashMap::default();
    let mut lists = FxHashMap::default();
    let mut translations = Vec::new();
    for page in originals_first(site) {
        let (number, version) = (page.number, version_of(page));
        let canonical = canonical(page, &site.map);
        let translated = *by_path.entry(&page.locale.path).or_insert(number);
        let name = format!("{version}/{}", page.title());
        let lookalike = by_title.add(number, &name, page.own_blocks());
        // The later pages of a list have its title, are in its folder, and may have no text left to compare.
        let first_page =
            site.is_list[number].then(|| *lists.entry(list_key(page)).or_insert(number));

        copies[number] = [canonical, Some(translated), lookalike, first_page]
            .into_iter()
            .flatten()
            .map(|other| copies[other].map_or(other, |copy| copy.original))
            .filter(|&other| other != number && version_of(&pages[other]) == version)
            .find_map(|other| {
                let [is_canonical, is_same_list] =
                    [canonical, first_page].map(|it| it == Some(other));
                compare(page, &pages[other], is_canonical, is_same_list)
            });
        translations.push((number, translated));
    }
    let found: Vec<_> = translations
        .into_par_iter()
        .map(|(page, original)| (page, untranslated::blocks(&pages[page], &pages[original])))
        .collect();
    for (page, blocks) in found {
        for (block, fate) in blocks {
            site.pages[page].blocks[block].fate = fate;
        }
    }
    copies
}

fn version_of(page: &Page) -> &str {
    let named = page.fields.text("version");
    named.or_else(|| version_folder(page)).unwrap_or_default()
}

fn canonical(page: &Page, map: &SiteMap) -> Option<usize> {
    map.find_own(&page.stated.canonical.as_ref()?.path)
        .filter(|&other| other != page.number)
}

/// Its title, and its path less an ending such as `page/2`.
fn list_key(page: &Page) -> (&str, &str) {
    let path = address(&page.path);
    let unnumbered = path.trim_end_matches(|c: char| c.is_ascii_digit());
    let first = unnumbered.trim_end_matches('/').strip_suffix("page");
    (page.title(), first.unwrap_or(path).trim_end_matches('/'))
}

/// Of copies, the original is the one that is in its folder's language; then the English one; then the nearest the root;
/// then the one that most pages link to.
fn originals_first(site: &Judged) -> Vec<&Page> {
    let linked_from = site.linked_from(&|page| page);
    let standing = |page: &Page| {
        let by_language = page.locale.folder.as_ref().map(|_| {
            let folder = &page.locale.language;
            let is_untranslated = language::of_blocks(page.own_blocks(), folder)
                .is_some_and(|found| found != *folder);
            (is_untranslated, folder != "en")
        });
        // A home page that only shows another page is the copy.
        let is_home = page.path.is_empty() && !site.is_list[page.number];
        (
            canonical(page, &site.map).is_some(),
            by_language,
            is_home,
            depth(page),
            Reverse(linked_from[page.number]),
        )
    };
    let mut order = Vec::from_iter(site.pages.themed());
    order.par_sort_by_cached_key(|page| standing(page));
    order
}

fn depth(page: &Page) -> usize {
    address(&page.path).matches('/').count()
}

/// Of the text of a page's content, the bytes that another page has too, and all of them.
fn shared(page: &Page, other: &Page) -> (usize, usize) {
    let theirs = other.indexed_hashes();
    let text = || {
        page.content()
            .filter(|it| it.is_indexed() && it.position.kind != Kind::Label)
    };
    let bytes = |block: &Block| block.text.len();
    let in_both = text().filter(|block| theirs.contains(&block.hash));
    (in_both.map(bytes).sum(), text().map(bytes).sum())
}

fn compare(page: &Page, original: &Page, is_canonical: bool, is_same_list: bool) -> Option<CopyOf> {
    let sides = [shared(page, original), shared(original, page)];
    let is_within = |(shared, all): (usize, usize)| shared == all;
    let only_adds = sides.into_iter().any(is_within);
    // Less will do if a canonical link says that they are one page, or if one only adds to the other.
    let is_enough = if is_canonical || only_adds {
        is_most
    } else {
        is_nearly_all
    };
    let is_mostly = |(shared, all): (usize, usize)| all > 0 && is_enough(shared, all);

    let folders = [page, original].map(|page| &page.locale.folder);
    let is_translation =
        folders[0] != folders[1] && page.locale.language != original.locale.language;
    let is_regional = folders[0] != folders[1] && !is_translation;
    // A translation may be of an older, shorter text.
    let is_alike = is_mostly(sides[0]) && (is_translation || is_mostly(sides[1]));
    let is_same = sides.into_iter().all(is_within);
    let reason = if is_same_list {
        "a later page of a list"
    } else if !is_alike
        || (page.fields.text("date") != original.fields.text("date") && !is_canonical)
    {
        return None;
    } else if is_canonical {
        "its rel=canonical is another page"
    } else if is_translation {
        "an untranslated copy of another page"
    } else if is_same || (!is_regional && (only_adds || depth(page) != depth(original))) {
        // Pages side by side that each say something else, as those for two years do, differ in what matters.
        "the same as another page"
    } else {
        return None;
    };
    Some(CopyOf {
        original: original.number,
        reason,
        says_so: is_canonical,
    })
}

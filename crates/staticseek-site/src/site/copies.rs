//! Makes one result of the pages that have the same text: the same page at two paths, a second view of a lesson, an
//! untranslated copy.
//!
//! A copy that has nothing of its own is left to its original. One that has a little is indexed too, and a search gives
//! it in the original's place when it has more of the query.

use std::cmp::Reverse;

use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use super::families::Lookalikes;
use super::map::SiteMap;
use super::{language, links, untranslated, versions};
use crate::block::Block;
use crate::page::{CopyOf, Edition, Page};
use crate::url::address;

/// The share of each page's text that the other has, if they are one page. Less will do if a canonical link says that
/// they are, or if one only adds to the other.
const SAME: f64 = 0.8;
const SAME_WITH_A_SIGN: f64 = 0.5;
/// The fields that say where a page is, and so differ between copies.
const FIELDS_OF_PLACE: [&str; 5] = ["url", "lang", "section", "breadcrumb", "version"];

/// Sets [`Page::copy`].
pub(super) fn fold(mut pages: Vec<Page>, map: &SiteMap) -> Vec<Page> {
    let mut by_title = Lookalikes::default();
    let mut by_path: FxHashMap<String, usize> = FxHashMap::default();
    let mut lists: FxHashMap<(String, String), usize> = FxHashMap::default();
    let mut translations = Vec::new();
    for number in originals_first(&pages, map) {
        let page = &pages[number];
        let version = versions::of(page);
        let canonical = canonical(page, map);
        let translated = Some(
            *by_path
                .entry(language::path_without_folder(page))
                .or_insert(number),
        )
        .filter(|&first| first != number);
        let lookalike = by_title.add(
            number,
            &format!("{version}/{}", page.title()),
            page.own_blocks(),
        );
        // The later pages of a list have its title, are in its folder, and may have no text left to compare.
        let first_page = page
            .is_list
            .then(|| *lists.entry(list_key(page)).or_insert(number));

        let candidates = [canonical, translated, lookalike, first_page]
            .into_iter()
            .flatten();
        let originals =
            candidates.map(|other| pages[other].copy.map_or(other, |copy| copy.original));
        let mut originals =
            originals.filter(|&other| other != number && versions::of(&pages[other]) == version);
        let copy = originals.find_map(|other| {
            compare(
                page,
                &pages[other],
                Some(other) == canonical,
                Some(other) == first_page,
            )
        });

        pages[number].copy = copy;
        translations.extend(translated.map(|original| (number, original)));
    }
    let found: Vec<_> = translations
        .par_iter()
        .map(|&(page, original)| untranslated::blocks(&pages[page], &pages[original]))
        .collect();
    for ((page, _), blocks) in translations.into_iter().zip(found) {
        for (block, fate) in blocks {
            pages[page].blocks[block].fate = fate;
        }
    }
    pages
}

fn canonical(page: &Page, map: &SiteMap) -> Option<usize> {
    map.find_own(&page.canonical.as_ref()?.path)
        .filter(|&other| other != page.number)
}

/// Its title, and its path less an ending such as `page/2`.
fn list_key(page: &Page) -> (String, String) {
    let path = address(&page.path).trim_end_matches(|c: char| c.is_ascii_digit());
    let path = path
        .trim_end_matches('/')
        .strip_suffix("page")
        .unwrap_or(address(&page.path));
    (
        page.title().to_owned(),
        path.trim_end_matches('/').to_owned(),
    )
}

/// Of copies, the original is the one that is in its folder's language; then the English one; then the nearest the root;
/// then the one that most pages link to.
fn originals_first(pages: &[Page], map: &SiteMap) -> Vec<usize> {
    let linked_from = links::sources(pages);
    let standing = |page: &Page| {
        let by_language = language::folder(page).map(language::primary).map(|folder| {
            let is_untranslated = language::of_blocks(page.own_blocks(), &folder)
                .is_some_and(|found| found != folder);
            (is_untranslated, folder != "en")
        });
        // A home page that only shows another page is the copy.
        let is_home = page.path.is_empty() && !page.is_list;
        (
            canonical(page, map).is_some(),
            by_language,
            is_home,
            depth(page),
            Reverse(linked_from[page.number]),
        )
    };
    let mut order: Vec<usize> = (0..pages.len())
        .filter(|&number| pages[number].is_html)
        .collect();
    order.par_sort_by_cached_key(|&number| standing(&pages[number]));
    order
}

fn depth(page: &Page) -> usize {
    address(&page.path).matches('/').count()
}

/// Of a page's own text, the bytes that another page lacks, and all of them.
fn lacking(page: &Page, other: &FxHashSet<u64>) -> (usize, usize) {
    let bytes = |block: &Block| block.text.len();
    (
        page.own_blocks()
            .filter(|block| !other.contains(&block.hash))
            .map(bytes)
            .sum(),
        page.own_blocks().map(bytes).sum(),
    )
}

fn compare(page: &Page, original: &Page, is_canonical: bool, is_same_list: bool) -> Option<CopyOf> {
    let originals = original.indexed_hashes();
    let (added, length) = lacking(page, &originals);
    let (dropped, original_length) = lacking(original, &page.indexed_hashes());
    let only_adds = added == 0 || dropped == 0;
    let needed = if is_canonical || only_adds {
        SAME_WITH_A_SIGN
    } else {
        SAME
    };
    let is_mostly =
        |lacking: usize, all: usize| all > 0 && (all - lacking) as f64 >= needed * all as f64;

    let folders = [page, original].map(language::folder);
    let is_translation =
        folders[0] != folders[1] && language::of_theme(page) != language::of_theme(original);
    let is_regional = folders[0] != folders[1] && !is_translation;
    // A translation may be of an older, shorter text.
    let is_alike =
        is_mostly(added, length) && (is_translation || is_mostly(dropped, original_length));
    let is_same = added == 0 && dropped == 0 && length > 0;
    let reason = if is_same_list {
        "a later page of a list"
    } else if !is_alike || (page.text("date") != original.text("date") && !is_canonical) {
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
    let has_own_text = page.blocks.iter().any(|block| {
        block.is_indexed() && !block.text.is_empty() && !originals.contains(&block.hash)
    });
    let differs = |(name, value): (&String, _)| {
        !FIELDS_OF_PLACE.contains(&name.as_str()) && original.fields.get(name) != Some(value)
    };
    let has_own_fields = page.fields.iter().any(differs)
        || page.filters != original.filters
        || page.subject != original.subject;
    Some(CopyOf {
        original: original.number,
        reason,
        is_indexed: has_own_text || (has_own_fields && !is_canonical),
    })
}

/// Makes each copy that is indexed an edition of its original, which is preferred to it as any version is.
pub(super) fn make_editions(mut pages: Vec<Page>, versions: usize) -> Vec<Page> {
    for number in 0..pages.len() {
        let Some(CopyOf {
            original,
            is_indexed: true,
            ..
        }) = pages[number].copy
        else {
            continue;
        };
        let edition = *pages[original].edition.get_or_insert(Edition {
            page: original,
            rank: versions,
        });
        pages[number].edition = Some(Edition {
            page: edition.page,
            rank: versions + 1,
        });
    }
    pages
}

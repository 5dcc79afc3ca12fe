//! Makes one result of the pages that have the same text: the same page at two paths, a second view of a lesson, an
//! untranslated copy.
//!
//! A copy that has nothing of its own is left to its original. One that has a little is indexed too, and a search gives
//! it in the original's place when it has more of the query.

use std::cmp::Reverse;

use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use super::untranslated;
use super::versions::{self, Edition};
use crate::page::{Block, Page};
use crate::stages::identify::{Lookalikes, SiteMap};
use crate::stages::judge::Judged;
use crate::stages::language;
use crate::url::address;

/// The share of each page's text that the other has, if they are one page. Less will do if a canonical link says that
/// they are, or if one only adds to the other.
const SAME: f64 = 0.8;
const SAME_WITH_A_SIGN: f64 = 0.5;
/// The fields that say where a page is, and so differ between copies.
const FIELDS_OF_PLACE: [&str; 5] = ["url", "lang", "section", "breadcrumb", "version"];

#[derive(Clone, Copy)]
pub(crate) struct CopyOf {
    /// The number of the page that it repeats.
    pub original: usize,
    pub reason: &'static str,
    /// Whether it has anything that the original lacks.
    pub is_indexed: bool,
}

pub(super) fn find(site: &mut Judged) -> Vec<Option<CopyOf>> {
    let pages = &site.pages;
    let mut copies: Vec<Option<CopyOf>> = vec![None; pages.len()];
    let mut by_title = Lookalikes::default();
    let mut by_path = FxHashMap::default();
    let mut lists = FxHashMap::default();
    let mut translations = Vec::new();
    for page in originals_first(site) {
        let (number, version) = (page.number, versions::of(page));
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
            .filter(|&other| other != number && versions::of(&pages[other]) == version)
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

    let folders = [page, original].map(|page| &page.locale.folder);
    let is_translation =
        folders[0] != folders[1] && page.locale.language != original.locale.language;
    let is_regional = folders[0] != folders[1] && !is_translation;
    // A translation may be of an older, shorter text.
    let is_alike =
        is_mostly(added, length) && (is_translation || is_mostly(dropped, original_length));
    let is_same = added == 0 && dropped == 0 && length > 0;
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
    let has_own_text = page.blocks.iter().any(|block| {
        block.is_indexed() && !block.text.is_empty() && !originals.contains(&block.hash)
    });
    let differs = |(name, value): (&String, _)| {
        !FIELDS_OF_PLACE.contains(&name.as_str()) && original.fields.0.get(name) != Some(value)
    };
    let has_own_fields = page.fields.0.iter().any(differs)
        || page.asked.filters != original.asked.filters
        || page.stated.subject != original.stated.subject;
    Some(CopyOf {
        original: original.number,
        reason,
        is_indexed: has_own_text || (has_own_fields && !is_canonical),
    })
}

/// Makes each copy that is indexed an edition of its original, which is preferred to it as any version is.
pub(super) fn make_editions(
    copies: &[Option<CopyOf>],
    versions: usize,
    editions: &mut [Option<Edition>],
) {
    for (number, copy) in copies.iter().enumerate() {
        if let Some(CopyOf { original: page, .. }) = copy.filter(|copy| copy.is_indexed) {
            let rank = versions;
            let Edition { page, .. } = *editions[page].get_or_insert(Edition { page, rank });
            let rank = versions + 1;
            editions[number] = Some(Edition { page, rank });
        }
    }
}

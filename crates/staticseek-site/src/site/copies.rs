//! Finds the pages that are another page again.

use rustc_hash::FxHashMap;

use super::map::SiteMap;
use super::shingles::Shingles;
use crate::page::Page;
use crate::url::address;

/// The most words of its own that an untranslated copy has: a notice that it is one.
const NOTICE_WORDS: usize = 25;
/// Shorter pages may be the same by chance.
const DUPLICATE_BYTES: usize = 200;

/// For each page that is a copy of one that stays, why.
pub(super) fn find(
    pages: &[&mut Page],
    map: &SiteMap,
    is_left_out: &dyn Fn(usize) -> bool,
) -> Vec<Option<&'static str>> {
    let original = |number: usize| {
        map.find_own(pages[number].canonical.as_ref()?).filter(|&other| other != number && !is_left_out(other))
    };
    // A theme may name the home page as every page's canonical one, so the text has to agree.
    let repeats = |number: usize, other: usize| {
        let (missing, all) = Shingles::of(pages[other]).missing_from(pages[number]);
        let is_version = pages[number].version.zip(pages[other].version).is_some_and(|(a, b)| a.0 == b.0);
        original(other).is_none() && !is_version && missing * 2 <= all
    };
    let canonical =
        |number| original(number).filter(|&other| repeats(number, other)).map(|_| "its rel=canonical is another page");
    let mut reasons: Vec<_> = (0..pages.len()).map(canonical).collect();

    let (mut translations, mut twins) = (FxHashMap::default(), FxHashMap::default());
    // The original is the page with no language in its path; then English; then the one with a name.
    let mut order: Vec<usize> = (0..pages.len())
        .filter(|&number| pages[number].is_html && reasons[number].is_none() && !is_left_out(number))
        .collect();
    order.sort_by_key(|&number| {
        let standing =
            |(folder, _): (&str, String)| (!is_own_language(folder, pages[number]), !folder.starts_with("en"));
        (language_folder(pages[number]).map(standing), pages[number].path.is_empty())
    });
    for number in order {
        let page = &*pages[number];
        let (folder, path) = language_folder(page).unwrap_or_else(|| ("", address(&page.path).to_owned()));
        // Where the folder may as well be `go` or `js`, a copy has to be exact.
        let notice = if is_own_language(folder, page) { NOTICE_WORDS } else { 0 };
        let first = *translations.entry((path, page.text("title"))).or_insert(number);
        let texts: Vec<&str> = page.body.stretches.iter().map(|stretch| &*stretch.text).collect();
        if first != number && is_untranslated(page, pages[first], notice) {
            reasons[number] = Some("an untranslated copy of another page");
        } else if texts.iter().map(|text| text.len()).sum::<usize>() >= DUPLICATE_BYTES
            && page.canonical.is_none()
            && *twins.entry((page.text("title"), texts)).or_insert(number) != number
            && page.path.is_empty()
        {
            reasons[number] = Some("the same as another page");
        }
    }
    reasons
}

/// The first folder of a page's path that looks like a language's, and the path without it.
fn language_folder(page: &Page) -> Option<(&str, String)> {
    let mut parts: Vec<&str> = address(&page.path).split('/').collect();
    let is_tag = |folder: &&str| {
        let (primary, region) = folder.split_once(['-', '_']).unwrap_or((folder, ""));
        is_own_language(folder, page)
            || (primary.len() == 2 && region.len() <= 4 && primary.bytes().all(|byte| byte.is_ascii_lowercase()))
    };
    let folder = parts.remove(parts.iter().take(3).position(is_tag)?);
    Some((folder, parts.join("/")))
}

fn is_own_language(folder: &str, page: &Page) -> bool {
    page.text("lang").is_some_and(|language| is_language(folder, language))
}

/// Whether a folder is named for a language tag.
pub(super) fn is_language(folder: &str, tag: &str) -> bool {
    let primary = |tag: &str| tag.split(['-', '_']).next().unwrap_or_default().to_ascii_lowercase();
    folder.len() <= "zh-hant-tw".len() && primary(folder) == primary(tag)
}

fn is_untranslated(page: &Page, original: &Page, notice: usize) -> bool {
    // The other way round too, since a short translation has few words of its own.
    let ((own, _), (lost, all)) =
        (Shingles::of(original).missing_from(page), Shingles::of(page).missing_from(original));
    own <= notice && lost * 20 <= all
}

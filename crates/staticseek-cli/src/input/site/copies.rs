//! Finds the pages that are another page again.

use rustc_hash::FxHashMap;

use super::map::SiteMap;
use super::shingles::Shingles;
use crate::input::page::Page;
use crate::input::url::address;

/// The most words of its own that an untranslated copy has: a notice that it is one.
const NOTICE_WORDS: usize = 25;
/// Shorter pages may be the same by chance.
const DUPLICATE_BYTES: usize = 200;

/// For each page that is a copy, why.
pub(super) fn find(pages: &[&mut Page], map: &SiteMap) -> Vec<Option<&'static str>> {
    let original = |number: usize| map.find_own(pages[number].canonical.as_ref()?).filter(|&other| other != number);
    // A theme may name the home page as every page's canonical one, so the text has to agree.
    let repeats = |number: usize, other: usize| {
        let (missing, all) = Shingles::of(pages[other]).missing_from(pages[number]);
        original(other).is_none() && missing * 2 <= all
    };
    let canonical =
        |number| original(number).filter(|&other| repeats(number, other)).map(|_| "its rel=canonical is another page");
    let mut reasons: Vec<_> = (0..pages.len()).map(canonical).collect();

    let (mut translations, mut twins) = (FxHashMap::default(), FxHashMap::default());
    // The original is the page with no language in its path; then English; then the one with a name.
    let mut order: Vec<usize> =
        (0..pages.len()).filter(|&number| pages[number].is_html && reasons[number].is_none()).collect();
    order.sort_by_key(|&number| {
        (language_folder(pages[number]).map(|(folder, _)| !folder.starts_with("en")), pages[number].path.is_empty())
    });
    for number in order {
        let page = &*pages[number];
        let path = language_folder(page).map_or(address(&page.path), |(_, rest)| rest);
        let first = *translations.entry((path, page.text("title"))).or_insert(number);
        let texts: Vec<&str> = page.body.stretches.iter().map(|stretch| &*stretch.text).collect();
        if first != number && is_untranslated(page, pages[first]) {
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

/// The first folder of a page's path if that is its language, and the rest.
fn language_folder(page: &Page) -> Option<(&str, &str)> {
    let (path, language) = (address(&page.path), page.text("lang")?.to_ascii_lowercase());
    let (folder, rest) = path.split_once('/').unwrap_or((path, ""));
    let primary = |tag: &str| tag.split(['-', '_']).next().unwrap_or_default().to_ascii_lowercase();
    (primary(folder) == primary(&language)).then_some((folder, rest))
}

fn is_untranslated(page: &Page, original: &Page) -> bool {
    // The other way round too, since a short translation has few words of its own.
    let ((own, _), (lost, all)) =
        (Shingles::of(original).missing_from(page), Shingles::of(page).missing_from(original));
    own <= NOTICE_WORDS && lost * 20 <= all
}

//! Drops what is the site's and no page's own: its description, and its name at either end of titles.

use rustc_hash::FxHashMap;

use crate::page::Page;

/// Text on this many pages, and on most, is the site's. On every page, fewer will do.
const SHARING_PAGES: usize = 5;
const FEWEST_PAGES: usize = 3;
const SEPARATORS: [&str; 10] = [" — ", " – ", " - ", " | ", " · ", " • ", " » ", " :: ", ": ", " ("];

/// Gives the site's names.
pub(super) fn drop_shared(pages: &mut [&mut Page]) -> Vec<String> {
    let description = shared(pages, SHARING_PAGES, |page| Vec::from_iter(page.text("description")));
    let least = pages.len().clamp(FEWEST_PAGES, SHARING_PAGES);
    let ending = shared(pages, least, |page| separators(titled(page)).map(|at| &titled(page)[at.start..]).collect());
    let opening = shared(pages, least, |page| separators(titled(page)).map(|at| &titled(page)[..at.end]).collect());
    let opening = opening.filter(|opening| ending.is_none() && !opening.ends_with('('));
    for page in pages {
        if description.is_some() && page.text("description") == description.as_deref() {
            page.fields.remove("description");
        }
        let Some(title) = page.text("title") else { continue };
        let own = ending.as_deref().and_then(|ending| title.strip_suffix(ending)).unwrap_or(title);
        // "Recipe: " in every heading is the author's own word.
        let opening = opening.as_deref().filter(|_| page.is_html && !page.is_headed);
        let own = opening.and_then(|opening| own.strip_prefix(opening)).unwrap_or(own);
        if !own.is_empty() && own != title {
            page.fields.insert("title".to_owned(), own.into());
        }
    }
    let bare = |text: String| text.trim_matches(|c: char| !c.is_alphanumeric()).to_owned();
    ending.into_iter().chain(opening).map(bare).collect()
}

/// `<title>` has the site's name even where the heading has not.
fn titled(page: &Page) -> &str {
    if page.window_title.is_empty() { page.text("title").unwrap_or_default() } else { &page.window_title }
}

fn separators(title: &str) -> impl Iterator<Item = std::ops::Range<usize>> {
    SEPARATORS.iter().flat_map(|separator| title.match_indices(separator)).map(|(at, found)| at..at + found.len())
}

/// Of the texts that most pages have, the longest of those that nearly as many have as any.
fn shared(pages: &[&mut Page], least: usize, texts: impl Fn(&Page) -> Vec<&str>) -> Option<String> {
    let mut uses: FxHashMap<&str, usize> = FxHashMap::default();
    pages.iter().flat_map(|page| texts(page)).for_each(|text| *uses.entry(text).or_default() += 1);
    let least = least.max(pages.len() / 2 + 1).max(uses.values().max()? * 19 / 20);
    uses.into_iter()
        .filter(|&(_, count)| count >= least)
        .map(|(text, _)| text)
        .max_by_key(|&text| (text.len(), text))
        .map(str::to_owned)
}

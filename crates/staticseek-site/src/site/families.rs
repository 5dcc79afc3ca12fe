//! Takes the pages, and gives each its family. A family is one page in all its versions,
//! translations and copies.
//!
//! They repeat real text. If each counted, that text would look like the theme's.

use rustc_hash::FxHashMap;

use super::language;
use crate::block::{Block, Fate, Zone, hash};
use crate::page::Page;
use crate::url::address;

/// Sets [`Page::family`].
pub(super) fn find(mut pages: Vec<Page>) -> Vec<Page> {
    let paths: Vec<String> = pages.iter().map(language::path_without_folder).collect();
    let mut families = Families((0..pages.len()).collect());
    let mut translations = FxHashMap::default();
    for (number, path) in paths.iter().enumerate() {
        families.join(number, *translations.entry(path).or_insert(number));
    }

    let slug = |number: usize| {
        address(&paths[number])
            .rsplit('/')
            .next()
            .unwrap_or_default()
    };
    let mut by_slug = Lookalikes::default();
    let mut by_title = Lookalikes::default();
    let sites_title = sites_title(&pages, &slug);
    for (number, page) in pages.iter().enumerate() {
        let is_text = |block: &&Block| {
            block.fate == Fate::Own && block.position.zone == Zone::Content && !block.is_control
        };
        let blocks = || page.blocks.iter().filter(is_text);
        if let Some(other) = by_slug.add(number, slug(number), blocks()) {
            families.join(number, other);
        }
        if !page.window_title.is_empty()
            && Some(&*page.window_title) != sites_title
            && let Some(other) = by_title.add(number, &page.window_title, blocks())
        {
            families.join(number, other);
        }
    }
    for (number, page) in pages.iter_mut().enumerate() {
        page.family = families.first(number);
    }
    pages
}

/// Some sites have the same `<title>` on most of their pages, and it says nothing of them.
fn sites_title<'a>(pages: &'a [Page], slug: &dyn Fn(usize) -> &'a str) -> Option<&'a str> {
    /// So many names for one page are too many for versions or copies.
    const MANY_SLUGS: usize = 3;
    let mut slugs: FxHashMap<&str, Vec<&str>> = FxHashMap::default();
    for (number, page) in pages.iter().enumerate() {
        slugs
            .entry(&page.window_title)
            .or_default()
            .push(slug(number));
    }
    let (title, mut slugs) = slugs
        .into_iter()
        .find(|(_, slugs)| slugs.len() * 2 > pages.len())?;
    slugs.sort_unstable();
    slugs.dedup();
    (slugs.len() > MANY_SLUGS).then_some(title)
}

/// Finds, among the pages that have one name, those with much the same text, without comparing each pair.
#[derive(Default)]
pub(super) struct Lookalikes {
    /// For a name and a block's text, the first page that had both.
    first: FxHashMap<u64, usize>,
}

impl Lookalikes {
    /// Gives the earlier page of that name that has most of these blocks, if earlier ones have half of their text.
    pub fn add<'a>(
        &mut self,
        page: usize,
        name: &str,
        blocks: impl Iterator<Item = &'a Block>,
    ) -> Option<usize> {
        let name = hash(name);
        let mut bytes: FxHashMap<usize, usize> = FxHashMap::default();
        for block in blocks {
            let first = *self.first.entry(hash((name, block.hash))).or_insert(page);
            *bytes.entry(first).or_default() += block.text.len();
        }
        let new = bytes.remove(&page).unwrap_or(0);
        let known: usize = bytes.values().sum();
        let likest = bytes
            .into_iter()
            .max_by_key(|&(other, bytes)| (bytes, std::cmp::Reverse(other)));
        likest.filter(|_| known >= new).map(|(other, _)| other)
    }
}

/// For each page, an earlier one of its family, or itself.
struct Families(Vec<usize>);

impl Families {
    fn first(&mut self, mut page: usize) -> usize {
        while self.0[page] != page {
            self.0[page] = self.0[self.0[page]];
            page = self.0[page];
        }
        page
    }

    fn join(&mut self, a: usize, b: usize) {
        let a = self.first(a);
        let b = self.first(b);
        self.0[a.max(b)] = a.min(b);
    }
}

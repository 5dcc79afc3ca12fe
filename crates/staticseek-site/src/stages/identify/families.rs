//! Takes the pages, and gives each its family. A family is one page in all its versions,
//! translations and copies.
//!
//! They repeat real text. If each counted, that text would look like the theme's.

use rustc_hash::FxHashMap;

use crate::page::{Block, Page, hash};
use crate::stages::tally::{counts, majority};
use crate::stages::wording::is_most;

/// So many names for one page are too many for versions or copies.
const MANY_SLUGS: usize = 3;

/// Sets [`Page::family`].
pub(super) fn find(pages: &mut [Page]) {
    let mut families = Families((0..pages.len()).collect());
    let mut translations = FxHashMap::default();
    let mut by_slug = Lookalikes::default();
    let mut by_title = Lookalikes::default();
    let sites_title = sites_title(pages);
    for (number, page) in pages.iter().enumerate() {
        let text = || page.content().filter(|it| it.is_own() && !it.is_control);
        let title = &*page.window_title;
        let has_title = !title.is_empty() && Some(title) != sites_title;
        let relatives = [
            Some(*translations.entry(&page.locale.path).or_insert(number)),
            by_slug.add(number, page.slug(), text()),
            has_title
                .then(|| by_title.add(number, title, text()))
                .flatten(),
        ];
        for other in relatives.into_iter().flatten() {
            families.join(number, other);
        }
    }
    for page in pages {
        page.family = families.first(page.number);
    }
}

/// Some sites have the same `<title>` on most of their pages, and it says nothing of them.
fn sites_title(pages: &[Page]) -> Option<&str> {
    let title = majority(pages.iter().map(|page| &*page.window_title), pages.len())?;
    let titled = pages.iter().filter(|page| page.window_title == title);
    (counts(titled.map(Page::slug)).len() > MANY_SLUGS).then_some(title)
}

/// Finds, among the pages that have one name, those with much the same text, without comparing each pair.
#[derive(Default)]
pub(crate) struct Lookalikes {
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
        likest
            .filter(|_| is_most(known, known + new))
            .map(|(other, _)| other)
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

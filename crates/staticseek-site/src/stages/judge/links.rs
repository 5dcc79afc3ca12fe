//! Takes the pages, and gives the links that are each one's own. Those say something of where they lead.

use rustc_hash::FxHashSet;

use super::Judged;
use crate::page::{Block, Fate, Kind, Link, Page, Why};

impl Judged {
    /// Each with its text and the page that it leads to. A list's say little of their pages.
    pub fn own_links<'a>(
        &self,
        page: &'a Page,
    ) -> impl Iterator<Item = (&'a Link, &'a str, usize)> {
        let is_list = self.is_list[page.number];
        let is_own = move |it: &&Block| {
            it.is_own()
                || (matches!(it.fate, Fate::SetAside(Why::Pointer | Why::Trail)) && !is_list)
        };
        let links = running_text(page).filter(is_own).flat_map(Block::links);
        links.filter_map(|(link, text)| Some((link, text, link.page?)))
    }

    /// For each page, how many others link to it. `indexed` gives the page that is indexed in another's place.
    pub fn linked_from(&self, indexed: &dyn Fn(usize) -> usize) -> Vec<u32> {
        let mut counts = vec![0; self.pages.len()];
        for page in self
            .pages
            .iter()
            .filter(|it| indexed(it.number) == it.number)
        {
            // A template may link from within the content, as each report does to "About these figures".
            let repeated = running_text(page).filter(|it| it.fate == Fate::SetAside(Why::Theme));
            let own = self.own_links(page).map(|(_, _, target)| target);
            let targets = own.chain(repeated.flat_map(Block::targets));
            for target in FxHashSet::from_iter(targets.map(indexed)) {
                counts[target] += 1;
            }
        }
        counts
    }
}

fn running_text(page: &Page) -> impl Iterator<Item = &Block> {
    page.content().filter(|it| it.position.kind != Kind::Label)
}

//! Takes the links that the theme repeats, and gives what they call each page.

use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::page::{Block, Fate, Link, MenuItem, Page, Why};
use crate::stages::merge::Merged;
use crate::stages::tally::counts;
use crate::url::Base;
use crate::words;

/// What a menu calls a page.
#[derive(Clone)]
pub(crate) struct Label {
    pub text: String,
    /// Where in the page it leads.
    pub anchor: String,
    /// The heading that it is under, if any.
    pub group: String,
}

/// The links that have one text and one address.
struct Uses<'a> {
    item: MenuItem<'a>,
    /// The first page that has one, and how many there are.
    page: &'a Page,
    count: usize,
    /// Where it leads. For a link that is among its page's blocks, that is known from the start.
    link: Option<Link>,
    is_block: bool,
}

/// The first page in `order` that has a link of a menu also gets it as a block, so that it is not lost.
pub(super) fn read(merged: &mut Merged, order: &[usize]) -> Vec<Vec<Label>> {
    let mut all = gather(order.iter().map(|&number| &merged.site.pages[number]));
    all.par_iter_mut().for_each(|uses| {
        // A button has no address.
        if !uses.is_block && uses.item.href != "#" {
            let base = Base::at(&uses.page.stated.base);
            uses.link = base.resolve(uses.item.href).map(Link::from);
            if let Some(link) = &mut uses.link {
                link.page = merged.site.map.find(&link.path);
            }
        }
    });
    let all: Vec<Uses> = all.into_par_iter().filter(|it| !is_contents(it)).collect();
    let labels = labels(&all, merged);
    let mut blocks = Vec::new();
    for uses in all.into_iter().filter(|uses| !uses.is_block) {
        let mut block = Block::beside(uses.item.label, Fate::SetAside(Why::Menu));
        uses.link.into_iter().for_each(|link| block.link_to(link));
        blocks.push((uses.page.number, block));
    }
    for (page, block) in blocks {
        merged.site.pages[page].blocks.push(block);
    }
    labels
}

/// The links in what the markup says is a menu, and in what is one by being repeated.
fn gather<'a>(pages: impl Iterator<Item = &'a Page>) -> Vec<Uses<'a>> {
    let mut all: Vec<Uses> = Vec::new();
    let mut numbers = FxHashMap::default();
    for page in pages {
        let is_menu = |it: &&Block| it.is_control && it.fate == Fate::SetAside(Why::Theme);
        let repeated = page.blocks.iter().filter(is_menu).flat_map(Block::links);
        let repeated = repeated.map(|(link, label)| {
            let (href, group) = (&*link.path, "");
            (MenuItem { label, href, group }, Some(link))
        });
        for (item, link) in page
            .stated
            .menu
            .items()
            .map(|it| (it, None))
            .chain(repeated)
        {
            let key = (item.label, item.href.trim_start_matches(['.', '/']));
            let number = *numbers.entry(key).or_insert_with(|| {
                let (count, link, is_block) = (0, link.cloned(), link.is_some());
                all.push(Uses {
                    item,
                    page,
                    count,
                    link,
                    is_block,
                });
                all.len() - 1
            });
            all[number].count += 1;
        }
    }
    all
}

/// A table of contents has its page's own words. That of a generated reference always has.
fn is_contents(
    Uses {
        item, page, link, ..
    }: &Uses,
) -> bool {
    let is_within = |link: &Link| link.page == Some(page.number) && !link.anchor.is_empty();
    let has_label = |block: &Block| block.text.contains(item.label);
    link.as_ref().is_some_and(is_within)
        && (page.stated.subject.is_some()
            || page.headings().chain(page.own_blocks()).any(has_label))
}

fn labels(all: &[Uses], merged: &Merged) -> Vec<Vec<Label>> {
    let pages = &merged.site.pages;
    let to_pages = Vec::from_iter(all.iter().filter_map(|uses| {
        let link = uses.link.as_ref().filter(|_| !uses.item.label.is_empty())?;
        let page = merged.copies[link.page?].map_or(link.page?, |copy| copy.original);
        Some((&uses.item, uses.count, link, &pages[page]))
    }));
    // "Next" leads to many pages, and names none. "Menu" is above all of them.
    let targets = FxHashSet::from_iter(
        to_pages
            .iter()
            .map(|(it, _, _, page)| (it.label, page.family)),
    );
    let targets = counts(targets.into_iter().map(|(label, _)| label));
    let in_groups = counts(to_pages.iter().map(|(item, ..)| item.group));

    let mut labels = vec![Vec::new(); pages.len()];
    for &(item, count, link, page) in &to_pages {
        let is_pointer = count == 1 && words::are_within(page.title(), item.label);
        if targets[item.label] == 1 && !is_pointer {
            let is_group = in_groups[item.group] * 2 <= to_pages.len();
            labels[page.number].push(Label {
                text: item.label.to_owned(),
                anchor: link.anchor.clone(),
                group: if is_group { item.group } else { "" }.to_owned(),
            });
        }
    }
    labels
}

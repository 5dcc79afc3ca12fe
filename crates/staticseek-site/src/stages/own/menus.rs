//! Takes the links that the theme repeats, and gives what they call each page.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::page::{Block, Fate, Link, Why};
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
    text: &'a str,
    group: &'a str,
    link: Option<Link>,
    /// The first page that has one, if that is in a menu that is not among its blocks.
    in_menu_of: Option<usize>,
    count: usize,
}

/// The first page in `order` that has a link of a menu also gets it as a block, so that it is not lost.
pub(super) fn read(merged: &mut Merged, order: &[usize]) -> Vec<Vec<Label>> {
    let pages = &merged.site.pages;
    let mut all: Vec<Uses> = Vec::new();
    let mut known: FxHashMap<(&str, &str), usize> = FxHashMap::default();
    for page in order.iter().map(|&number| &pages[number]) {
        let base = Base::at(&page.stated.base);
        let mut add = |text, href, first: &dyn Fn() -> (_, _, _)| {
            let address = str::trim_start_matches(href, ['.', '/']);
            let number = *known.entry((text, address)).or_insert_with(|| {
                let (group, link, in_menu_of) = first();
                all.push(Uses {
                    text,
                    group,
                    link,
                    in_menu_of,
                    count: 0,
                });
                all.len() - 1
            });
            all[number].count += 1;
        };
        for item in page.stated.menu.items() {
            add(item.label, item.href, &|| {
                let is_button = item.href == "#";
                let link = base
                    .resolve(item.href)
                    .filter(|_| !is_button)
                    .map(Link::from);
                let link = link.map(|link| Link {
                    page: merged.site.map.find(&link.path),
                    ..link
                });
                (item.group, link, Some(page.number))
            });
        }
        let is_menu = |it: &&Block| it.is_control && it.fate == Fate::SetAside(Why::Theme);
        for (link, text) in page.blocks.iter().filter(is_menu).flat_map(Block::links) {
            add(text, &link.path, &|| ("", Some(link.clone()), None));
        }
    }
    let labels = labels(&all, merged);
    let mut blocks = Vec::new();
    for uses in all {
        let mut block = Block::beside(uses.text, Fate::SetAside(Why::Menu));
        uses.link.into_iter().for_each(|link| block.link_to(link));
        blocks.extend(uses.in_menu_of.map(|page| (page, block)));
    }
    for (page, block) in blocks {
        merged.site.pages[page].blocks.push(block);
    }
    labels
}

fn labels(all: &[Uses], merged: &Merged) -> Vec<Vec<Label>> {
    let pages = &merged.site.pages;
    let to_pages = || {
        all.iter().filter_map(|uses| {
            let link = uses.link.as_ref()?;
            let page = merged.copies[link.page?].map_or(link.page?, |copy| copy.original);
            // A table of contents has its page's own words.
            let has_label = || {
                pages[page]
                    .indexed_blocks()
                    .any(|it| it.text.contains(uses.text))
            };
            let is_contents =
                uses.in_menu_of == link.page && !link.anchor.is_empty() && has_label();
            (!is_contents && !uses.text.is_empty()).then_some((uses, link, &pages[page]))
        })
    };
    // "Next" leads to many pages, and names none. "Menu" is above all of them.
    let targets = FxHashSet::from_iter(to_pages().map(|(uses, _, page)| (uses.text, page.family)));
    let targets = counts(targets.into_iter().map(|(text, _)| text));
    let in_groups = counts(to_pages().map(|(uses, _, _)| uses.group));
    let links: usize = in_groups.values().sum();

    let mut labels = vec![Vec::new(); pages.len()];
    for (uses, link, page) in to_pages() {
        let is_pointer = uses.count == 1 && words::are_within(page.title(), uses.text);
        if targets[uses.text] == 1 && !is_pointer {
            let is_group = in_groups[uses.group] * 2 <= links;
            labels[page.number].push(Label {
                text: uses.text.to_owned(),
                anchor: link.anchor.clone(),
                group: if is_group { uses.group } else { "" }.to_owned(),
            });
        }
    }
    labels
}

//! Takes the pages, and tells each how many others link to it, and with which words.

use rustc_hash::{FxHashMap, FxHashSet};
use staticseek_core::Section;

use crate::block::{Block, Fate, Kind, Link, Why, Zone};
use crate::page::Page;

/// A longer text is a card or a sentence, and no name.
const LONGEST_NAME: usize = 80;
/// A text that leads to more pages than this names none of them: "here", "Read more", "Next".
const MOST_TARGETS: usize = 12;
/// The names of one page that are kept, commonest first.
const MOST_NAMES: usize = 300;

/// The links with one text to one page.
struct Uses {
    name: Section,
    sources: usize,
    last_source: usize,
}

/// The page's own links, each with its text and the page that it leads to. A list's say little of their pages.
pub(super) fn in_content(page: &Page) -> impl Iterator<Item = (&Link, &str, usize)> {
    let is_own =
        |fate: Fate| fate == Fate::Own || (fate == Fate::SetAside(Why::Pointer) && !page.is_list);
    content(page)
        .filter(move |block| is_own(block.fate))
        .flat_map(|block| block.links())
        .filter_map(|(link, text)| Some((link, text, link.page?)))
}

/// The pages that a template links to from within the content, as each report does to "About these figures".
fn repeated_targets(page: &Page) -> impl Iterator<Item = usize> {
    content(page)
        .filter(|block| block.fate == Fate::SetAside(Why::Theme))
        .flat_map(Block::targets)
}

fn content(page: &Page) -> impl Iterator<Item = &Block> {
    page.blocks.iter().filter(|block| {
        page.is_indexed()
            && block.position.zone == Zone::Content
            && block.position.kind != Kind::Label
    })
}

/// A link to a copy that is not indexed counts for its original.
fn indexed(pages: &[Page], target: usize) -> usize {
    pages[target]
        .copy
        .filter(|copy| !copy.is_indexed)
        .map_or(target, |copy| copy.original)
}

/// For each page, how many others link to it.
pub(super) fn sources(pages: &[Page]) -> Vec<u32> {
    let mut counts = vec![0; pages.len()];
    for page in pages {
        let targets: FxHashSet<usize> = in_content(page)
            .map(|(_, _, target)| target)
            .chain(repeated_targets(page))
            .map(|target| indexed(pages, target))
            .collect();
        for target in targets {
            counts[target] += 1;
        }
    }
    counts
}

/// Sets [`Page::linked_from`].
pub(super) fn count(mut pages: Vec<Page>) -> Vec<Page> {
    for (number, sources) in sources(&pages).into_iter().enumerate() {
        pages[number].linked_from = sources;
    }
    pages
}

/// Sets [`Page::names`].
pub(super) fn name_pages(mut pages: Vec<Page>) -> Vec<Page> {
    let mut uses: FxHashMap<(usize, String), Uses> = FxHashMap::default();
    for (source, page) in pages.iter().enumerate() {
        let is_name = |text: &str| {
            text.len() <= LONGEST_NAME
                && text.contains(char::is_alphabetic)
                && !text.contains("://")
        };
        for (link, text, target) in in_content(page).filter(|&(_, text, _)| is_name(text)) {
            let name = Section {
                title: text.replace('\n', " "),
                anchor: link.anchor.clone(),
            };
            let known = uses
                .entry((indexed(&pages, target), name.title.to_lowercase()))
                .or_insert(Uses {
                    name,
                    sources: 1,
                    last_source: source,
                });
            known.sources +=
                usize::from(std::mem::replace(&mut known.last_source, source) != source);
        }
    }
    let mut targets: FxHashMap<&str, usize> = FxHashMap::default();
    uses.keys()
        .for_each(|(_, text)| *targets.entry(text).or_default() += 1);
    let vague: FxHashSet<&str> = targets
        .into_iter()
        .filter(|&(_, count)| count > MOST_TARGETS)
        .map(|(text, _)| text)
        .collect();

    let mut names: Vec<_> = uses
        .iter()
        .filter(|((_, text), _)| !vague.contains(text.as_str()))
        .collect();
    names.sort_unstable_by_key(|&((target, text), uses)| {
        (target, std::cmp::Reverse(uses.sources), text)
    });
    for ((target, _), uses) in names {
        if pages[*target].names.len() < MOST_NAMES {
            // Each doubling of the pages that agree adds a quarter.
            pages[*target]
                .names
                .push((uses.name.clone(), 1.0 + uses.sources.ilog2() as f32 / 4.0));
        }
    }
    pages
}

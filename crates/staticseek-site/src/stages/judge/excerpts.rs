//! Sets aside the text that a page has from another: the excerpts in an archive, the chapters in a page for printing.
//!
//! It is known by standing under an [entry](super::entries) for a page that has the same words. That page always keeps
//! them, so nothing is lost.

use std::sync::OnceLock;

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::entries::{self, Entry, Tie};
use crate::page::{Block, Fate, Kind, Page, Why, hash};
use crate::stages::pages::Pages;
use crate::stages::shingles::{Shingles, words_of};
use crate::words;

/// The share of a block's words that have to be in the other page, in the same order.
const IN_ORDER: f64 = 0.9;
/// The share of the words under an entry that have to be in such blocks: if it is a link, and if it is only a heading.
const UNDER_LINK: f64 = 0.5;
const UNDER_HEADING: f64 = 0.9;
/// Fewer words may be the same by chance.
const FEWEST_WORDS: usize = 4;

/// Some blocks of a page that another page has too.
struct Excerpt {
    blocks: Vec<usize>,
    source: usize,
    tie: Tie,
}

pub(super) fn set_aside(pages: &mut Pages) {
    let entries = all_entries(pages);
    let found = find(pages, &entries);
    let borrowed = settle_disputes(pages, &found);
    pages
        .par_iter_mut()
        .zip(borrowed)
        .zip(entries)
        .for_each(|((page, borrowed), entries)| {
            for block in borrowed {
                page.blocks[block].fate = Fate::SetAside(Why::Excerpt);
            }
            for entry in &entries {
                lower_details(&mut page.blocks, entry);
            }
        });
}

/// A page for printing has each chapter under its title, with no link. So such a heading is an entry too.
fn all_entries(pages: &Pages) -> Vec<Vec<Entry>> {
    let mut by_title = FxHashMap::default();
    for page in pages.iter() {
        // Of pages with one title, the others may be stubs.
        let longest: &mut &Page = by_title.entry(hash(page.title())).or_insert(page);
        if page.blocks.len() > longest.blocks.len() {
            *longest = page;
        }
    }
    let entries_of = |page: &Page| {
        let titled = |block: &Block| {
            let other = by_title
                .get(&block.hash)
                .filter(|_| block.level().is_some() && block.is_own())?;
            (other.family != page.family).then_some(other.number)
        };
        // A generated reference repeats what a type inherits, and that is as much the type's as the rest.
        let blocks = page
            .blocks
            .iter()
            .enumerate()
            .filter(|_| page.number < pages.themed().len() && page.stated.subject.is_none());
        let named: Vec<_> = blocks
            .filter_map(|(n, block)| Some((n, block.names.or_else(|| titled(block))?)))
            .collect();
        entries::find(&page.blocks, &named)
    };
    pages.par_iter().map(entries_of).collect()
}

fn find(pages: &[Page], entries: &[Vec<Entry>]) -> Vec<Vec<Excerpt>> {
    let shingles: Vec<OnceLock<Shingles>> = pages.iter().map(|_| OnceLock::new()).collect();
    let mut ties: FxHashMap<(usize, usize), Tie> = FxHashMap::default();
    for (page, entry) in entries
        .iter()
        .enumerate()
        .flat_map(|(page, entries)| entries.iter().map(move |entry| (page, entry)))
    {
        ties.entry((page, entry.page))
            .and_modify(|tie| *tie = entry.tie.max(*tie))
            .or_insert(entry.tie);
    }
    let excerpt = |page: &Page, entry: &Entry| {
        // A post's link to its archive is no entry, since the archive lists the post more plainly.
        if ties
            .get(&(entry.page, page.number))
            .is_some_and(|&theirs| theirs > entry.tie)
        {
            return None;
        }
        let own = entry
            .extent
            .clone()
            .filter(|&block| may_be_excerpt(&page.blocks[block]));
        let length = |block: usize| page.blocks[block].unlinked().flat_map(words::split).count();
        let lengths: Vec<(usize, usize)> = own.map(|block| (block, length(block))).collect();
        let all_words: usize = lengths.iter().map(|&(_, words)| words).sum();
        if all_words < FEWEST_WORDS {
            return None;
        }
        let source =
            shingles[entry.page].get_or_init(|| shingles_of(&pages[entry.page], &|_| true));
        let repeated = lengths
            .into_iter()
            .filter(|&(block, _)| is_repeated(&page.blocks[block], source));
        let (blocks, lengths): (Vec<usize>, Vec<usize>) = repeated.unzip();
        let words: usize = lengths.into_iter().sum();
        let needed = if page.blocks[entry.block].names.is_some() {
            UNDER_LINK
        } else {
            UNDER_HEADING
        };
        let is_excerpt = words >= FEWEST_WORDS && words as f64 >= needed * all_words as f64;
        is_excerpt.then_some(Excerpt {
            blocks,
            source: entry.page,
            tie: entry.tie,
        })
    };
    let of_page = |(page, entries): (&Page, &Vec<Entry>)| {
        entries
            .iter()
            .filter_map(|entry| excerpt(page, entry))
            .collect()
    };
    pages.par_iter().zip(entries).map(of_page).collect()
}

/// Gives each page's blocks that are to go. A block goes only if its source has the text under a weaker tie, or none.
/// So two pages never each give up a text to the other.
fn settle_disputes(pages: &[Page], found: &[Vec<Excerpt>]) -> Vec<Vec<usize>> {
    let strongest_ties = |excerpts: &Vec<Excerpt>| {
        let mut ties: FxHashMap<usize, Tie> = FxHashMap::default();
        for excerpt in excerpts {
            for &block in &excerpt.blocks {
                ties.entry(block)
                    .and_modify(|tie| *tie = excerpt.tie.max(*tie))
                    .or_insert(excerpt.tie);
            }
        }
        ties
    };
    let ties: Vec<_> = found.par_iter().map(strongest_ties).collect();
    let weaker: Vec<[OnceLock<Shingles>; Tie::Heading as usize + 1]> =
        pages.iter().map(|_| Default::default()).collect();
    let may_go = |block: &Block, &Excerpt { source, tie, .. }: &Excerpt| {
        let is_weaker = |block: usize| ties[source].get(&block).is_none_or(|&theirs| theirs < tie);
        let kept =
            || weaker[source][tie as usize].get_or_init(|| shingles_of(&pages[source], &is_weaker));
        ties[source].is_empty() || is_repeated(block, kept())
    };
    let of_page = |(page, excerpts): (&Page, &Vec<Excerpt>)| {
        let blocks = excerpts
            .iter()
            .flat_map(|excerpt| excerpt.blocks.iter().map(move |&block| (block, excerpt)));
        blocks
            .filter(|&(block, excerpt)| may_go(&page.blocks[block], excerpt))
            .map(|(block, _)| block)
            .collect()
    };
    pages.par_iter().zip(found).map(of_page).collect()
}

/// A heading may be a link to itself.
fn may_be_excerpt(block: &Block) -> bool {
    block.is_indexed() && (!block.is_control || block.level().is_some())
}

fn shingles_of(page: &Page, is_wanted: &dyn Fn(usize) -> bool) -> Shingles {
    // An excerpt may have the labels of its page's links, too.
    let is_shown = |block: &Block| block.is_indexed() || block.fate == Fate::SetAside(Why::Pointer);
    let blocks = page
        .blocks
        .iter()
        .enumerate()
        .filter(|&(n, block)| is_shown(block) && is_wanted(n));
    let fields = ["title", "description"]
        .into_iter()
        .filter_map(|name| page.fields.text(name));
    Shingles::of(fields.chain(blocks.map(|(_, block)| &*block.text)))
}

/// Whether the source has every word of a block, and most of them in the same order.
fn is_repeated(block: &Block, source: &Shingles) -> bool {
    // A link at the start may be the source's title, and one at the end "Read more".
    let first_link = block
        .spans
        .first()
        .filter(|span| span.bytes.start == 0 && block.names.is_some());
    let last_link = block
        .spans
        .last()
        .filter(|span| span.bytes.end == block.text.len() && span.bytes.len() < 200);
    let start = first_link.map_or(0, |span| span.bytes.end);
    let end = last_link.map_or(block.text.len(), |span| span.bytes.start);
    let is_in_source = |text: &str| {
        let mut words = words_of(text);
        if words::is_cut_short(text.trim_end_matches([']', ' '])) {
            words.pop();
        }
        words.iter().all(|&word| source.has_word(word))
            && source.repeated(&words) as f64 >= IN_ORDER * words.len() as f64
    };
    is_in_source(&block.text)
        || (start < end && end - start < block.text.len() && is_in_source(&block.text[start..end]))
}

/// The short lines that are left in a card, such as a price or a date, are about the other page.
fn lower_details(blocks: &mut [Block], entry: &Entry) {
    let is_card =
        blocks[entry.block].fate == Fate::SetAside(Why::Pointer) && entry.tie >= Tie::Card;
    let extent = &mut blocks[entry.extent.clone()];
    if !is_card
        || extent
            .iter()
            .any(|block| block.is_own() && block.is_prose())
    {
        return;
    }
    for block in extent
        .iter_mut()
        .filter(|block| block.is_own() && block.position.kind == Kind::Text)
    {
        if entry.tie >= Tie::CardInList || block.targets().any(|target| target == entry.page) {
            block.fate = Fate::Minor;
        }
    }
}

//! Sets aside the text that a page has from another: the excerpts in an archive, the chapters in a page for printing.
//!
//! It is known by standing under an [entry](super::entries) for a page that has the same words.

use std::sync::OnceLock;

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::entries::{self, Entry, Tie};
use crate::page::{Block, Fate, Kind, Page, Why, hash};
use crate::stages::pages::Pages;
use crate::stages::wording::{Wording, is_most, is_nearly_all};
use crate::words;

/// Fewer words may be the same by chance.
const FEWEST_WORDS: usize = 4;

/// Gives each page's entries.
pub(super) fn set_aside(pages: &mut Pages) -> Vec<Vec<Entry>> {
    let entries = all_entries(pages);
    let found = find(pages, &entries);
    let all = pages.par_iter_mut().zip(found).zip(&entries);
    all.for_each(|((page, excerpts), entries)| {
        for (block, source) in excerpts {
            page.blocks[block].fate = Fate::SetAside(Why::Excerpt(source as u32));
        }
        for entry in entries {
            lower_details(&mut page.blocks, entry);
        }
    });
    entries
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
            .filter(|_| page.stated.subject.is_none());
        let named = blocks.filter_map(|(n, it)| Some((n, it.names.or_else(|| titled(it))?)));
        entries::find(&page.blocks, &Vec::from_iter(named))
    };
    pages.themed().par_iter().map(entries_of).collect()
}

/// For each page, the number of each block that is an excerpt, and of the page that it is from.
fn find(pages: &[Page], entries: &[Vec<Entry>]) -> Vec<Vec<(usize, usize)>> {
    let wordings: Vec<OnceLock<Wording>> = pages.iter().map(|_| OnceLock::new()).collect();
    let mut ties: FxHashMap<(usize, usize), Tie> = FxHashMap::default();
    for (page, entries) in entries.iter().enumerate() {
        for entry in entries {
            let tie = ties.entry((page, entry.page)).or_insert(entry.tie);
            *tie = entry.tie.max(*tie);
        }
    }
    let excerpt = |page: &Page, entry: &Entry| {
        let length = |&block: &usize| page.blocks[block].unlinked().flat_map(words::split).count();
        let mut blocks = Vec::from_iter(
            entry
                .extent
                .clone()
                .filter(|&it| may_be_excerpt(&page.blocks[it])),
        );
        let all_words = blocks.iter().map(length).sum();
        // A post's link to its archive is no entry, since the archive lists the post more plainly.
        if all_words < FEWEST_WORDS || ties.get(&(entry.page, page.number)) > Some(&entry.tie) {
            return None;
        }
        let source = wordings[entry.page].get_or_init(|| wording_of(&pages[entry.page]));
        blocks.retain(|&block| is_repeated(&page.blocks[block], source));
        let words = blocks.iter().map(length).sum();
        // A heading that is no link is a weaker sign.
        let is_link = page.blocks[entry.block].names.is_some();
        let is_enough = if is_link { is_most } else { is_nearly_all };
        // A byline links to its category, which shows it too.
        let is_byline = blocks == [entry.block] && entry.tie < Tie::CardInList;
        let source = entry.page;
        (words >= FEWEST_WORDS && !is_byline && is_enough(words, all_words))
            .then(|| blocks.into_iter().map(move |block| (block, source)))
    };
    let of_page = |(page, entries): (&Page, &Vec<Entry>)| {
        // Of the entries that a block is under, the plainest comes last, and so is the one that counts.
        let mut entries = Vec::from_iter(entries);
        entries.sort_by_key(|entry| (entry.tie, page.blocks[entry.block].names.is_some()));
        let excerpts = entries.into_iter().filter_map(|it| excerpt(page, it));
        excerpts.flatten().collect()
    };
    pages.par_iter().zip(entries).map(of_page).collect()
}

/// A heading may be a link to itself.
fn may_be_excerpt(block: &Block) -> bool {
    block.is_indexed() && (!block.is_control || block.level().is_some())
}

fn wording_of(page: &Page) -> Wording {
    // An excerpt may have the labels of its page's links, too.
    let is_shown = |it: &&Block| it.is_indexed() || it.fate == Fate::SetAside(Why::Pointer);
    let blocks = page.blocks.iter().filter(is_shown).map(|it| &*it.text);
    let description = page.fields.text("description").unwrap_or_default();
    Wording::of([page.title(), description].into_iter().chain(blocks))
}

/// A link at the start may be the source's title, and one at the end "Read more".
fn is_repeated(block: &Block, source: &Wording) -> bool {
    let first_link = block.spans.first().map(|span| &span.bytes);
    let first_link = first_link.filter(|it| it.start == 0 && block.names.is_some());
    let last_link = block.spans.last().map(|span| &span.bytes);
    let last_link = last_link.filter(|it| it.end == block.text.len());
    let inner =
        first_link.map_or(0, |it| it.end)..last_link.map_or(block.text.len(), |it| it.start);
    source.has(&block.text, is_nearly_all)
        || ((1..block.text.len()).contains(&inner.len())
            && source.has(&block.text[inner], is_nearly_all))
}

/// The short lines that are left in a card, such as a price or a date, are about the other page.
fn lower_details(blocks: &mut [Block], entry: &Entry) {
    let is_card =
        blocks[entry.block].fate == Fate::SetAside(Why::Pointer) && entry.tie >= Tie::Card;
    let extent = &mut blocks[entry.extent.clone()];
    if !is_card || extent.iter().any(|it| it.is_own() && it.is_prose()) {
        return;
    }
    for block in extent
        .iter_mut()
        .filter(|it| it.position.kind == Kind::Text)
    {
        let is_of_card = entry.tie >= Tie::CardInList || block.targets().any(|it| it == entry.page);
        if block.is_own() && is_of_card {
            block.fate = Fate::Minor;
        }
    }
}

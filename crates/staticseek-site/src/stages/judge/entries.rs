//! Finds the entries of a page: each block that names another page, with the blocks that go with it.

use std::ops::Range;

use rustc_hash::FxHashMap;

use crate::page::{Block, Fate, title_number};

/// The most blocks that go with an entry from before it in its card: a picture, a date.
const BLOCKS_BEFORE: usize = 8;
/// And from after it, where it has no card and is no heading.
const LOOSE_BLOCKS: usize = 30;

/// How plainly the markup puts some text under an entry.
///
/// A post and its archive have the same text, and each links to the other. It belongs to the one that is less plainly
/// listing the other.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Tie {
    /// The text only comes after the link.
    Follows,
    /// An element holds both, and not the page's title.
    Card,
    /// The same, among other such cards.
    CardInList,
    /// The link is its heading.
    Heading,
}

pub(super) struct Entry {
    pub block: usize,
    /// The page that it names.
    pub page: usize,
    /// The blocks that go with it, and itself.
    pub extent: Range<usize>,
    pub tie: Tie,
}

/// `named` has the number of each block that names a page, in order, with that page.
pub(super) fn find(blocks: &[Block], named: &[(usize, usize)]) -> Vec<Entry> {
    // Peers are entries in the same place.
    let mut before = vec![None; named.len()];
    let mut after = vec![None; named.len()];
    let mut last_in_place = FxHashMap::default();
    for (n, &(block, _)) in named.iter().enumerate() {
        if let Some(peer) = last_in_place.insert(blocks[block].position.place, n) {
            before[n] = Some(peer);
            after[peer] = Some(n);
        }
    }
    let with_title = depths_shared_with_title(blocks);
    let floor = |n: usize| {
        let block = named[n].0;
        let with_peer = |peer: usize| shared_depth(blocks, block, named[peer].0);
        let peers = [before[n], after[n]].into_iter().flatten();
        peers.map(with_peer).fold(with_title[block], u16::max)
    };
    let floors: Vec<u16> = (0..named.len()).map(floor).collect();
    let start = |n: usize| {
        let block = named[n].0;
        let before = blocks[1..=block].iter().rev().take(BLOCKS_BEFORE);
        block - before.take_while(|it| it.shared_depth > floors[n]).count()
    };
    let entry = |n: usize| {
        let (block, page) = named[n];
        let before_peer = after[n].map_or(blocks.len(), start).max(block + 1);
        let end = end(&blocks[..before_peer], block, floors[n]);
        let goes_on = |next: &Block| next.shared_depth > floors[n];
        let is_card = start(n) < block || blocks.get(block + 1).is_some_and(goes_on);
        let tie = match blocks[block].level() {
            Some(_) => Tie::Heading,
            None if !is_card && end > block + 1 => Tie::Follows,
            None if before[n].or(after[n]).is_some() => Tie::CardInList,
            None => Tie::Card,
        };
        Entry {
            block,
            page,
            extent: start(n)..end,
            tie,
        }
    };
    (0..named.len()).map(entry).collect()
}

/// The end of what follows an entry: the rest of its card, and then what comes before the next heading like it.
/// `floor` is the depth of the element that holds the card.
fn end(blocks: &[Block], entry: usize, floor: u16) -> usize {
    let own = &blocks[entry];
    let mut depth = u16::MAX;
    let mut outside_card = 0;
    let goes_with_entry = |block: &&Block| {
        depth = depth.min(block.shared_depth);
        outside_card += usize::from(depth <= floor);
        let is_end = match (own.level(), block.level()) {
            // A whole post in an archive has headings of any level.
            (Some(level), Some(next)) => {
                next <= level && (outside_card > 0 || block.position.place == own.position.place)
            }
            (Some(_), None) => false,
            (None, Some(_)) => outside_card > 0,
            (None, None) => outside_card > LOOSE_BLOCKS,
        };
        depth >= floor && !is_end && block.fate != Fate::Title
    };
    let later = blocks[entry + 1..].iter();
    entry + 1 + later.take_while(goes_with_entry).count()
}

/// How many elements hold both of two blocks. Blocks that are far apart are taken to have none in common.
fn shared_depth(blocks: &[Block], a: usize, b: usize) -> u16 {
    const FAR: usize = 2000;
    let between = &blocks[a.min(b) + 1..=a.max(b)];
    let near = if between.len() > FAR { &[] } else { between };
    near.iter().map(|it| it.shared_depth).min().unwrap_or(0)
}

/// For each block, how many elements hold both it and the page's title.
fn depths_shared_with_title(blocks: &[Block]) -> Vec<u16> {
    let title = title_number(blocks).unwrap_or(0);
    let mut depths = vec![u16::MAX; blocks.len()];
    for n in title + 1..blocks.len() {
        depths[n] = depths[n - 1].min(blocks[n].shared_depth);
    }
    for n in (0..title).rev() {
        depths[n] = depths[n + 1].min(blocks[n + 1].shared_depth);
    }
    if let Some(&next) = depths.get(title + 1) {
        depths[title] = next;
    }
    depths
}

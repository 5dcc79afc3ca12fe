//! Gives back to a page the blocks that look like the theme's or another page's by themselves, but are part of its own
//! text: the heading "Ingredients", the salt that every recipe has, the link in a row of a table.

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use crate::block::{Block, Fate, Kind, Why, Zone};
use crate::page::Page;

/// Under a heading that names another page, less text is a teaser for that page.
const TEASER_BYTES: usize = 300;

pub(super) fn restore(mut pages: Vec<Page>) -> Vec<Page> {
    pages.par_iter_mut().for_each(|page| {
        restore_items(&mut page.blocks);
        restore_only_text(&mut page.blocks);
        restore_headings(&mut page.blocks);
    });
    pages
}

fn is_in_doubt(block: &Block) -> bool {
    block.position.zone == Zone::Content && matches!(block.fate, Fate::SetAside(Why::Theme | Why::Pointer))
}

/// A theme goes around something. If a page has nothing else, what follows its title is its text, however many have it.
fn restore_only_text(blocks: &mut [Block]) {
    let is_content = |block: &Block| block.position.zone == Zone::Content && block.level().is_none();
    let is_something =
        |block: &Block| block.is_indexed() || matches!(block.fate, Fate::SetAside(Why::Pointer | Why::Excerpt));
    if blocks.iter().any(|block| is_content(block) && is_something(block)) {
        return;
    }
    let start = blocks.iter().position(|block| block.fate == Fate::Title).map_or(0, |title| title + 1);
    for block in blocks[start..].iter_mut().take_while(|block| is_in_doubt(block) && !block.is_control) {
        block.fate = Fate::Own;
    }
}

#[derive(Default)]
struct List {
    own: usize,
    /// Its items that are links, or pointers.
    links: usize,
}

/// A repeated item stays if its list has any of the page's own. A link stays if half of the list is the page's own.
fn restore_items(blocks: &mut [Block]) {
    let is_link = |block: &Block| block.is_control || block.names.is_some();
    let is_item = |block: &Block| block.position.kind == Kind::Item && block.is_short();
    let mut lists: FxHashMap<u32, List> = FxHashMap::default();
    for block in blocks.iter().filter(|block| block.position.kind == Kind::Item) {
        let list = lists.entry(block.position.list).or_default();
        if block.fate == Fate::Own && !block.is_control && block.text.contains(char::is_alphanumeric) {
            list.own += usize::from(!crate::words::is_date(&block.text));
        } else if is_link(block) {
            list.links += 1;
        }
    }
    for block in blocks.iter_mut().filter(|block| is_item(block) && is_in_doubt(block)) {
        let list = &lists[&block.position.list];
        let needed = if is_link(block) { list.links.max(2) } else { list.links.max(1) };
        if list.own >= needed {
            block.fate = Fate::Own;
        }
    }
}

/// A heading stays if the page's own text is right under it.
fn restore_headings(blocks: &mut [Block]) {
    for number in (0..blocks.len()).rev() {
        let heading = &blocks[number];
        let Some(level) = heading.level().filter(|_| is_in_doubt(heading)) else { continue };
        let section = blocks[number + 1..].iter().take_while(|block| block.level().is_none_or(|next| next > level));
        let text = section.filter(|block| block.fate != Fate::Minor && block.position.kind != Kind::Label);
        let own = text.take_while(|block| block.fate == Fate::Own).take(TEASER_BYTES);
        let needed = if heading.is_control { TEASER_BYTES } else { 1 };
        // An <h1> that the theme repeats is the name of the site, or of a part of it.
        let is_masthead = level == 1 && heading.fate == Fate::SetAside(Why::Theme);
        if !is_masthead && own.map(|block| block.text.len()).sum::<usize>() >= needed {
            blocks[number].fate = Fate::Own;
        }
    }
}

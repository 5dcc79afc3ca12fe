//! Gives back to a page the blocks that look like the theme's or another page's by themselves, but are part of its own
//! text: the heading "Ingredients", the salt that every recipe has, the link in a row of a table.

use rayon::prelude::*;
use rustc_hash::FxHashMap;
use staticseek_core::date::is_date;

use super::entries::{Entry, Tie};
use crate::page::{Block, Fate, Kind, Page, Why, hash, title_number};
use crate::stages::tally::counts;

/// Under a heading that names another page, less text is a teaser for that page.
const TEASER_BYTES: usize = 300;

pub(super) fn restore(pages: &mut [Page]) {
    pages.par_iter_mut().for_each(|page| {
        restore_items(&mut page.blocks);
        restore_only_text(&mut page.blocks);
        restore_headings(&mut page.blocks);
    });
}

/// A card keeps its name if it says what the page of that name does not, as a team's page gives each person's role.
pub(super) fn restore_names(pages: &mut [Page], entries: &[Vec<Entry>]) {
    for (number, entries) in entries.iter().enumerate().filter(|it| it.1.len() > 1) {
        // "Read more" is on each card.
        let uses = counts(pages[number].blocks.iter().map(|block| block.hash));
        for entry in entries.iter().filter(|entry| entry.tie >= Tie::CardInList) {
            let blocks = &pages[number].blocks;
            let is_news = |detail: &&Block| {
                let has_figures = detail.text.matches(char::is_numeric).count() > 1;
                let is_words = detail.text.starts_with(char::is_alphabetic) && !has_figures;
                let mut theirs = pages[entry.page].blocks.iter();
                (detail.is_indexed() && detail.position.kind == Kind::Text && detail.is_short())
                    && (is_words && uses[&detail.hash] * 2 <= entries.len())
                    && !theirs.any(|it| it.text.contains(&detail.text))
            };
            let beside = entry.block.saturating_sub(1).max(entry.extent.start)..entry.extent.end;
            if blocks[entry.block].fate == Fate::SetAside(Why::Pointer)
                && let Some(&Block { fate, .. }) = blocks[beside].iter().take(3).find(is_news)
            {
                let name = &mut pages[number].blocks[entry.block];
                (name.fate, name.position.kind) = (fate, Kind::Text);
            }
        }
    }
}

fn is_in_doubt(block: &Block) -> bool {
    block.is_in_content() && matches!(block.fate, Fate::SetAside(Why::Theme | Why::Pointer))
}

/// A theme goes around something. If a page has nothing else, what follows its title is its text, however many have it.
fn restore_only_text(blocks: &mut [Block]) {
    let is_text = |block: &Block| block.is_in_content() && block.level().is_none();
    let has_text = blocks
        .iter()
        .any(|it| is_text(it) && (it.is_indexed() || it.is_borrowed()));
    let start = title_number(blocks).map_or(0, |title| title + 1);
    let lines = blocks[start..].iter_mut();
    for block in lines.take_while(|it| !has_text && is_in_doubt(it) && !it.is_control) {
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
    let keys = list_keys(blocks);
    let mut lists: FxHashMap<u64, List> = FxHashMap::default();
    for (block, key) in blocks.iter().zip(&keys) {
        let Some(key) = key else { continue };
        let list = lists.entry(*key).or_default();
        if block.is_own() && !block.is_control && block.text.contains(char::is_alphanumeric) {
            list.own += usize::from(!is_date(&block.text));
        } else if block.is_link() {
            list.links += 1;
        }
    }
    for (block, key) in blocks.iter_mut().zip(keys) {
        if let Some(list) = key.and_then(|key| lists.get(&key))
            && block.is_short()
            && is_in_doubt(block)
            && list.own >= list.links.max(if block.is_link() { 2 } else { 1 })
        {
            block.fate = Fate::Own;
        }
    }
}

/// For each block that is in a list or a table, a key for that. Short lines in a row make a list too, whatever their tags.
fn list_keys(blocks: &[Block]) -> Vec<Option<u64>> {
    let is_line = |block: &Block| {
        block.position.kind == Kind::Text && block.is_short() && !block.ends_as_sentence()
    };
    let mut keys = Vec::with_capacity(blocks.len());
    for run in
        blocks.chunk_by(|a, b| is_line(a) && is_line(b) && a.position.place == b.position.place)
    {
        let key = match run {
            [item] if item.position.kind == Kind::Item => Some(hash(item.position.list)),
            [_, _, _, ..] => Some(hash(("lines", keys.len()))),
            _ => None,
        };
        keys.extend(run.iter().map(|_| key));
    }
    keys
}

/// A heading stays if the page's own text is right under it.
fn restore_headings(blocks: &mut [Block]) {
    for number in (0..blocks.len()).rev() {
        let heading = &blocks[number];
        let Some(level) = heading.level().filter(|_| is_in_doubt(heading)) else {
            continue;
        };
        let later = blocks[number + 1..].iter();
        let section = later.take_while(|it| it.level().is_none_or(|next| next > level));
        let text = section.filter(|it| it.fate != Fate::Minor && it.position.kind != Kind::Label);
        let own = text.take_while(|it| it.is_own()).take(TEASER_BYTES);
        let needed = if heading.is_control { TEASER_BYTES } else { 1 };
        // An <h1> that the theme repeats is the name of the site, or of a part of it.
        let is_masthead = level == 1 && heading.fate == Fate::SetAside(Why::Theme);
        if !is_masthead && own.map(|block| block.text.len()).sum::<usize>() >= needed {
            blocks[number].fate = Fate::Own;
        }
    }
}

//! Finds the paragraphs of a translation that are still the original's. They would bring up every translation for a query
//! in the original's language.

use crate::page::{Block, Fate, Page, Why};
use crate::stages::language;
use crate::stages::wording::Wording;

/// The number of each such block, and what is to become of it. One that differs at all, if only in generated words such
/// as "Section", is kept as minor text.
pub(super) fn blocks(page: &Page, original: &Page) -> Vec<(usize, Fate)> {
    let own_language = &page.locale.language;
    if *own_language == original.locale.language || page.locale.folder.is_none() {
        return Vec::new();
    }
    let texts = original.indexed_hashes();
    let wording = Wording::of(original.own_text());
    let fate = |block: &Block| {
        let exact = Fate::SetAside(Why::Untranslated(original.number as u32));
        let near = || wording.has_most([&*block.text]).then_some(Fate::Minor);
        texts.contains(&block.hash).then_some(exact).or_else(near)
    };
    let blocks = page.blocks.iter().enumerate();
    let prose = blocks.filter(|(_, block)| block.is_indexed() && block.is_prose());
    let mut same = Vec::from_iter(prose.filter_map(|(number, it)| Some((number, fate(it)?))));
    // It may be the other page that lacks a translation.
    let blocks = same.iter().map(|&(number, _)| &page.blocks[number]);
    if language::of_blocks(blocks, own_language).as_ref() == Some(own_language) {
        same.clear();
    }
    same
}

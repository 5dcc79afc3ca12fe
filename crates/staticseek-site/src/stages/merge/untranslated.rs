//! Finds the paragraphs of a translation that are still the original's. They would bring up every translation for a query
//! in the original's language.

use crate::page::{Block, Fate, Page, Why};
use crate::stages::language;
use crate::stages::shingles::{Shingles, words_of};

/// The share of a paragraph that is the original's, if only generated words such as "Section" have been translated.
const NEARLY_ALL: f64 = 0.75;

/// The number of each such block, and what is to become of it. One that differs at all is kept, as minor text.
pub(super) fn blocks(page: &Page, original: &Page) -> Vec<(usize, Fate)> {
    let own_language = &page.locale.language;
    if *own_language == original.locale.language || page.locale.folder.is_none() {
        return Vec::new();
    }
    let texts = original.indexed_hashes();
    let shingles = Shingles::of(original.own_text());
    let fate = |block: &Block| {
        if texts.contains(&block.hash) {
            return Some(Fate::SetAside(Why::Untranslated));
        }
        let words = words_of(&block.text);
        (shingles.repeated(&words) as f64 >= NEARLY_ALL * words.len() as f64).then_some(Fate::Minor)
    };
    let prose = page
        .blocks
        .iter()
        .enumerate()
        .filter(|(_, block)| block.is_indexed() && block.is_prose());
    let same: Vec<(usize, Fate)> = prose
        .filter_map(|(number, block)| Some((number, fate(block)?)))
        .collect();
    // It may be the other page that lacks a translation.
    let found = language::of_blocks(
        same.iter().map(|&(number, _)| &page.blocks[number]),
        own_language,
    );
    if found.as_ref() == Some(own_language) {
        Vec::new()
    } else {
        same
    }
}

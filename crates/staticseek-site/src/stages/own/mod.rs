//! Stage 4: which page owns each text that the site repeats?
//!
//! The stages before have only guessed that a text or a page is another's. A guess may lower text, or have it searched
//! once, but may not lose it. So this stage gives a page to whatever none has, and alone decides what is not indexed.

mod claims;
mod menus;
mod owners;

pub(super) use self::menus::Label;
use super::merge::{CopyOf, Edition, Merged};
use crate::page::Page;

/// The fields that say where a page is, and so differ between copies.
const FIELDS_OF_PLACE: [&str; 4] = ["url", "lang", "section", "version"];

/// All that a visitor can read is in the indexed text of some page.
pub(super) struct Owned {
    pub merged: Merged,
    /// What the menus call each page.
    pub labels: Vec<Vec<Label>>,
    /// For each page, the one that is indexed in its place. That is itself, unless another has all of its text.
    pub indexed: Vec<usize>,
}

pub(super) fn run(mut merged: Merged) -> Owned {
    let order = owners::order(&merged);
    let labels = menus::read(&mut merged, &order);
    let pages = &mut merged.site.pages;
    let unsearched = claims::unsearched(pages, &order, &labels);
    owners::give(unsearched, pages, &labels);

    let mut indexed = Vec::from_iter(0..pages.len());
    for (number, copy) in merged.copies.iter().enumerate() {
        let Some(copy) = copy else { continue };
        if adds_nothing(&pages[number], &pages[copy.original], copy) {
            indexed[number] = copy.original;
            continue;
        }
        // Its original is preferred to it, as any version is.
        let (page, rank) = (copy.original, merged.versions.len());
        let Edition { page, .. } = *merged.editions[page].get_or_insert(Edition { page, rank });
        merged.editions[number] = Some(Edition {
            page,
            rank: rank + 1,
        });
    }
    Owned {
        merged,
        labels,
        indexed,
    }
}

fn adds_nothing(page: &Page, original: &Page, copy: &CopyOf) -> bool {
    let texts = original.indexed_hashes();
    let is_shared = |(name, value): (&String, _)| {
        FIELDS_OF_PLACE.contains(&name.as_str()) || original.fields.0.get(name) == Some(value)
    };
    let has_same_fields = page.fields.0.iter().all(is_shared)
        && page.asked.filters == original.asked.filters
        && page.stated.subject == original.stated.subject;
    let mut blocks = page.indexed_blocks().filter(|it| !it.text.is_empty());
    blocks.all(|block| texts.contains(&block.hash))
        && page.title() == original.title()
        && (has_same_fields || copy.says_so)
}

//! Takes the pages, and demotes the definitions that stand in for another page: the entries of a
//! back-of-book index, and a glossary's entry for what has a page of its own. They stay headings.

use rustc_hash::FxHashMap;

use crate::page::{Block, Mark, Page, RowHead};
use crate::words::name_hash;

/// An index has at least so many entries.
const FEWEST_ENTRIES: usize = 3;

pub(super) fn settle(pages: &mut [Page]) {
    // A page whose whole title is typed comes first anyway. So only titles such as "8.50. Histogram" matter here.
    let is_numbered = |page: &&Page| page.title().starts_with(|c: char| c.is_ascii_digit());
    let numbered = pages.iter().filter(is_numbered);
    let titles = FxHashMap::from_iter(numbered.map(|it| (name_hash(it.title()), it.number)));

    for page in pages
        .iter_mut()
        .filter(|page| page.stated.subject.is_none())
    {
        let is_index = is_index(&page.blocks);
        if is_index {
            page.lowered = page.lowered.or(Some("an index of other pages"));
        }
        for block in &mut page.blocks {
            let named_page = defined(block).and_then(|name| titles.get(&name_hash(name)));
            if is_index || named_page.is_some_and(|&other| other != page.number) {
                demote(block);
            }
        }
    }
}

/// Makes a heading like any other of a block that defines a name.
pub(super) fn demote(block: &mut Block) {
    for mark in &mut block.marks {
        match mark {
            Mark::Definition(definition) => definition.is_secondary = true,
            Mark::RowHead(head @ RowHead::Code) => *head = RowHead::Plain,
            _ => {}
        }
    }
}

fn defined(block: &Block) -> Option<&str> {
    block.marks.iter().find_map(|mark| match mark {
        Mark::Definition(definition) => Some(&*definition.name),
        _ => None,
    })
}

/// Whether nearly every definition leads to another page, and has no sentence of its own.
fn is_index(blocks: &[Block]) -> bool {
    let starts_entry = |block: &Block| block.defines() || block.level().is_some();
    let entries: Vec<&[Block]> = blocks
        .chunk_by(|_, next| !starts_entry(next))
        .filter(|entry| entry[0].defines())
        .collect();
    let only_points = |entry: &&&[Block]| {
        let explains = |block: &Block| block.is_indexed() && block.ends_as_sentence();
        let is_signature = entry[0].text.contains(['(', '=', ':']) && entry.len() == 1;
        entry.iter().any(|block| block.targets().next().is_some())
            && !entry.iter().any(explains)
            && !is_signature
    };
    entries.len() >= FEWEST_ENTRIES
        && entries.iter().filter(only_points).count() * 5 >= entries.len() * 4
}

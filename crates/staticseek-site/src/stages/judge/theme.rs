//! Sets aside the theme. A site shows what that is by repeating it: the same text, in the same place, on nearly all the
//! pages that have that place.

use rayon::prelude::*;

use crate::page::{Block, Fate, Kind, Page, Why, hash};
use crate::stages::tally::{FEWEST_PAGES, Keys, Tally};
use crate::words;

/// On any site, so many pages are enough.
const ENOUGH_PAGES: usize = 10;
/// Of the pages that have a place, the share that have the theme's text in it.
const FIXED: f64 = 0.85;
/// A link or a button is seldom a page's own words, so less will do.
const FIXED_CONTROL: f64 = 0.5;

/// How many pages have to repeat something, on a site of this size.
pub(super) fn least_pages(site: usize) -> usize {
    (site / 8).clamp(FEWEST_PAGES, ENOUGH_PAGES)
}

/// On a site that is too small to learn from, the markup is all there is to go by.
pub(super) fn trust_markup_if_small(pages: &mut [Page]) {
    if Tally::of(pages, |_, _| ()).families < FEWEST_PAGES {
        for block in pages.iter_mut().flat_map(|page| &mut page.blocks) {
            if block.is_indexed() && !block.is_in_content() {
                block.fate = Fate::SetAside(Why::OutsideContent);
            }
        }
    }
}

/// `keeps_repeats` is whether the owner wants all the text of the content, however often it is repeated.
pub(super) fn set_aside(pages: &mut [Page], keeps_repeats: bool) {
    let tally = Tally::of(pages, add_keys);
    pages.par_iter_mut().for_each(|page| {
        let scopes = Scopes::of(page);
        let is_chosen = page.asked.is_chosen || keeps_repeats;
        for block in page.blocks.iter_mut().filter(|block| may_be_theme(block)) {
            let is_owners = is_chosen && block.is_in_content() && !block.is_control;
            if !is_owners && block.weights.is_empty() && is_theme(block, &scopes, &tally) {
                block.fate = Fate::SetAside(Why::Theme);
            }
        }
    });
}

/// The sets of pages that a page is compared with. Each language has a theme of its own, and so may each folder.
struct Scopes {
    site: u64,
    language: u64,
    folder: u64,
}

impl Scopes {
    fn of(page: &Page) -> Self {
        let language = &page.locale.language;
        let path = &page.locale.path;
        let folder = path.split_once('/').map_or("", |(folder, _)| folder);
        Self {
            site: 0,
            language: hash((1, &language)),
            folder: hash((2, &language, folder)),
        }
    }
}

fn may_be_theme(block: &Block) -> bool {
    let is_open = block.is_indexed() || block.is_borrowed();
    is_open && block.position.kind != Kind::Code && !block.defines()
}

/// The numbers in a control change, as in "3 comments".
fn text_key(block: &Block) -> u64 {
    if block.is_control && block.text.contains(char::is_alphabetic) && block.names.is_none() {
        words::split(&block.text)
            .filter(|word| !words::is_number(word))
            .fold(0, |key, word| hash((key, word)))
    } else {
        block.hash
    }
}

/// Outside the content, repeated text is the theme's wherever it is. But a post's tags may be in its footer.
fn is_in_frame(block: &Block) -> bool {
    !block.is_in_content() && block.names.is_none()
}

fn place_key(block: &Block) -> u64 {
    if is_in_frame(block) {
        0
    } else {
        block.position.place
    }
}

fn add_keys(page: &Page, keys: &mut Keys) {
    // Archives repeat real text.
    let is_excerpt =
        |block: &Block| block.fate == Fate::SetAside(Why::Excerpt) && !is_in_frame(block);
    let mut own = Keys::default();
    for block in page
        .blocks
        .iter()
        .filter(|block| may_be_theme(block) && !is_excerpt(block))
    {
        own.insert(place_key(block));
        own.insert(hash((place_key(block), text_key(block))));
    }
    let scopes = Scopes::of(page);
    for scope in [scopes.site, scopes.language, scopes.folder] {
        keys.insert(scope);
        keys.extend(own.iter().map(|key| hash((scope, key, 1))));
    }
}

fn is_theme(block: &Block, scopes: &Scopes, tally: &Tally) -> bool {
    let place = place_key(block);
    let text = hash((place, text_key(block)));
    let share = if is_in_frame(block) {
        0.0
    } else if block.is_link() {
        FIXED_CONTROL
    } else {
        FIXED
    };
    let is_fixed = |scope: u64, size: usize| {
        let with_text = tally.count(hash((scope, text, 1)));
        with_text >= least_pages(size)
            && with_text as f64 >= share * tally.count(hash((scope, place, 1))) as f64
    };
    // The pages of a folder may well share a fact, such as "Vegan" or "Made in Leeds".
    let may_be_folders = block.is_control || block.is_prose();
    is_fixed(scopes.site, tally.families)
        || is_fixed(scopes.language, tally.count(scopes.language))
        || (may_be_folders && is_fixed(scopes.folder, tally.families))
}

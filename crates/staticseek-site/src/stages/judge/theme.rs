//! Sets aside the theme: the text that a page has in common with all those that are like it. What only some of them have
//! is a fact about those, and stays.

use rayon::prelude::*;

use crate::page::{Block, Fate, Kind, Page, Purpose, Why, hash, title_number};
use crate::stages::merge::version_folder;
use crate::stages::tally::{FEWEST_PAGES, Tally};
use crate::words;

/// On fewer pages of a large site, text is no burden to a search, whatever it is.
const MANY_PAGES: usize = 10;
/// The share of a set of pages that have their theme's text. A page or two may be made by hand.
const IN_CONTENT: f64 = 0.95;
/// More than this will do for a link or a button, and outside the content. Those are seldom a page's own words.
const ELSEWHERE: f64 = 0.5;

/// `keeps_repeats` is whether the owner wants all the text of the content, however often it is repeated.
pub(super) fn set_aside(pages: &mut [Page], keeps_repeats: bool) {
    // Archives repeat real text.
    let counted =
        |block: &&Block| may_be_theme(block) && !(block.is_excerpt() && block.is_in_content());
    let on_site = Tally::of(pages, |page, keys| {
        keys.extend(page.blocks.iter().filter(counted).map(key_in_place))
    });
    let is_repeated = |block: &Block| on_site.count(key_in_place(block)).families >= FEWEST_PAGES;
    let in_sets = Tally::of(pages, |page, keys| {
        let sets = sets_of(page);
        // The home page is often like no other, so its lacking something says nothing.
        keys.extend(sets.iter().filter(|_| !page.is_home()));
        for block in page
            .blocks
            .iter()
            .filter(|it| may_be_theme(it) && is_repeated(it))
        {
            let text = key(block);
            keys.extend(sets.map(|set| hash((set, text))));
        }
    });
    let many = (on_site.all.families / 2).clamp(FEWEST_PAGES, MANY_PAGES);

    pages.par_iter_mut().for_each(|page| {
        let sets = sets_of(page)
            .into_iter()
            .zip([FEWEST_PAGES, FEWEST_PAGES, many]);
        // Such as the frame that holds a site's menu.
        let is_menu = page
            .blocks
            .iter()
            .all(|it| it.is_control && it.level().is_none());
        let is_chosen = page.asked.is_chosen || keeps_repeats;
        for block in page.blocks.iter_mut().filter(|block| may_be_theme(block)) {
            let is_owners = is_chosen && block.is_in_content() && !block.is_control;
            let is_theme_of = |(set, fewest): (u64, usize)| {
                let count = in_sets.count(hash((set, key(block))));
                let share = count.pages as f64 / in_sets.count(set).pages as f64;
                let is_words = block.is_in_content() && !block.is_link();
                count.families >= fewest
                    && if is_words {
                        share >= IN_CONTENT
                    } else {
                        share > ELSEWHERE
                    }
            };
            let is_theme = is_menu || (is_repeated(block) && sets.clone().any(is_theme_of));
            if is_theme && !is_owners && block.weights.is_empty() {
                block.fate = Fate::SetAside(Why::Theme);
            }
        }
    });
}

/// The sets that may each have a theme: the site, the page's language and version, and the pages of its template in
/// those. A template is known by where it puts the title.
fn sets_of(page: &Page) -> [u64; 3] {
    let edition = hash((&page.locale.language, version_folder(page)));
    let template = title_number(&page.blocks).map(|title| page.blocks[title].position.place);
    [1, edition, hash((edition, template))]
}

fn may_be_theme(block: &Block) -> bool {
    let is_open = block.is_indexed() || block.is_borrowed();
    is_open && block.position.kind != Kind::Code && !block.defines()
}

/// Outside the content the place does not matter. But a post's tags may be in its footer.
fn key_in_place(block: &Block) -> u64 {
    let has_place = block.is_in_content() || block.names.is_some();
    hash((has_place.then_some(block.position.place), key(block)))
}

/// The same for the same text. Each template may have it in another place.
fn key(block: &Block) -> u64 {
    // The numbers in a control may change, as in "3 comments". Those in a link to a telephone are its point.
    let is_counter = block.names.is_none()
        && block.is_only(|purpose| !matches!(purpose, Purpose::LinkElsewhere))
        && block.text.bytes().any(|byte| byte.is_ascii_digit())
        && block.text.contains(char::is_alphabetic);
    if is_counter {
        let words = words::split(&block.text).filter(|word| !words::is_number(word));
        words.fold(0, |key, word| hash((key, word)))
    } else {
        block.hash
    }
}

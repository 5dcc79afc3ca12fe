//! Sets aside the theme: the text that a page has in common with all those that are like it. What only some of them have
//! is a fact about those, and stays.

use std::iter::zip;

use rayon::prelude::*;

use crate::page::{Block, Fate, Kind, Page, Purpose, Why, hash, title_number};
use crate::stages::merge::version_folder;
use crate::stages::tally::{FEWEST_PAGES, Tally};
use crate::words;

/// On fewer pages of a large site, text is no burden to a search, whatever it is.
const MANY_PAGES: usize = 10;
/// The share of a set of pages that have their theme's text. A page or two may be made by hand.
const NEARLY_ALL: f64 = 0.95;

/// `keeps_repeats` is whether the owner wants all the text of the content, however often it is repeated.
pub(super) fn set_aside(pages: &mut [Page], keeps_repeats: bool) {
    let repeats = Repeats::of(pages);
    pages.par_iter_mut().for_each(|page| {
        let sets = sets_of(page);
        // Such as the frame that holds a site's menu.
        let is_menu = page
            .blocks
            .iter()
            .all(|it| it.is_control && it.level().is_none());
        let is_chosen = page.asked.is_chosen || keeps_repeats;
        for block in page.blocks.iter_mut().filter(|block| may_be_theme(block)) {
            let is_owners = is_chosen && block.is_in_content() && !block.is_control;
            if !is_owners && block.weights.is_empty() && (is_menu || repeats.is_theme(block, sets))
            {
                block.fate = Fate::SetAside(Why::Theme);
            }
        }
    });
}

/// The pages that have each text in one place; and for those that enough have, the pages of each set that have it at all.
struct Repeats {
    in_place: Tally,
    in_sets: Tally,
}

impl Repeats {
    fn of(pages: &[Page]) -> Self {
        // Archives repeat real text.
        let counts = |it: &&Block| may_be_theme(it) && !(it.is_excerpt() && it.is_in_content());
        let in_place = Tally::of(pages, |page, keys| {
            keys.extend(page.blocks.iter().filter(counts).map(key_in_place))
        });
        let in_sets = Tally::of(pages, |page, keys| {
            let sets = sets_of(page);
            // The home page is often like no other, so its lacking something says nothing.
            keys.extend(sets.iter().filter(|_| !page.is_home()));
            let is_repeated = |it: &&Block| may_be_theme(it) && is_repeated(it, &in_place);
            for text in page.blocks.iter().filter(is_repeated).map(key) {
                keys.extend(sets.map(|set| hash((set, text))));
                keys.extend(page.is_home().then_some(text));
            }
        });
        Self { in_place, in_sets }
    }

    fn is_theme(&self, block: &Block, sets: [u64; 3]) -> bool {
        let text = key(block);
        // Half will do for a way around the site, and for what the home page has too. Those are no facts of a kind of page.
        let is_sites =
            stays_on_site(block) || block.names.is_some() || self.in_sets.count(text).pages > 0;
        let many = (self.in_place.families / 2).clamp(FEWEST_PAGES, MANY_PAGES);
        let is_theme_of = |(set, fewest)| {
            let count = self.in_sets.count(hash((set, text)));
            let share = count.pages as f64 / self.in_sets.count(set).pages as f64;
            count.families >= fewest && (share >= NEARLY_ALL || (is_sites && share > 0.5))
        };
        let fewest = fewest_pages(block, &self.in_place);
        is_repeated(block, &self.in_place)
            && zip(sets, [fewest, FEWEST_PAGES, many]).any(is_theme_of)
    }
}

fn is_repeated(block: &Block, in_place: &Tally) -> bool {
    in_place.count(key_in_place(block)).families >= fewest_pages(block, in_place)
}

/// On a site of two pages, the markup has to say that it is no content.
fn fewest_pages(block: &Block, site: &Tally) -> usize {
    FEWEST_PAGES - usize::from(site.families == 2 && !block.is_in_content())
}

/// The sets that may each have a theme: the site, the page's language and version, and the pages of its template in
/// those. A template is known by where it puts the title.
fn sets_of(page: &Page) -> [u64; 3] {
    let edition = hash((&page.locale.language, version_folder(page)));
    let template = title_number(&page.blocks).map(|title| page.blocks[title].position.place);
    [1, edition, hash((edition, template))]
}

/// Whether it is nothing but buttons, and links that may lead within the site.
fn stays_on_site(block: &Block) -> bool {
    block.is_only(|purpose| !matches!(purpose, Purpose::LinkElsewhere(_)))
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
        && stays_on_site(block)
        && block.text.bytes().any(|byte| byte.is_ascii_digit())
        && block.text.contains(char::is_alphabetic);
    if is_counter {
        let words = words::split(&block.text).filter(|word| !words::is_number(word));
        words.fold(0, |key, word| hash((key, word)))
    } else {
        block.hash
    }
}

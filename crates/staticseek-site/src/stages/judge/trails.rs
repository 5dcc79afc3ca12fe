//! Sets aside a breadcrumb that no markup sets apart from the text. The page has its steps as a field, and they make a
//! poor snippet.

use crate::page::{Block, Fate, Page, Why};
use crate::stages::identify::SiteMap;
use crate::stages::pages::Pages;

/// Also forgets the breadcrumbs that turn out to be menus.
pub(super) fn set_aside(pages: &mut Pages, map: &SiteMap) {
    let are_menus = Vec::from_iter(pages.iter().map(|page| is_menu(page, pages, map)));
    for (page, is_menu) in pages.iter_mut().zip(are_menus) {
        if !page.stated.are_crumbs_guessed {
            continue;
        }
        if is_menu {
            page.stated.crumbs.clear();
        } else if let Some(line) = page.blocks.iter().position(|block| is_trail(block, page)) {
            page.blocks[line].fate = Fate::SetAside(Why::Trail);
        }
    }
}

/// A menu may look like a breadcrumb. But it is the same on the pages that it leads to, and a trail is shorter there.
fn is_menu(page: &Page, pages: &[Page], map: &SiteMap) -> bool {
    let Some((last, earlier)) = page.stated.crumbs.split_last() else {
        return false;
    };
    let has_last = |other: usize| {
        pages[other]
            .stated
            .crumbs
            .iter()
            .any(|it| it.title == last.title)
    };
    let mut above = earlier.iter().filter_map(|it| map.find(it.path.as_ref()?));
    above.any(has_last)
}

/// Whether a block has each step in turn, and then no more than some of the page's title.
fn is_trail(block: &Block, page: &Page) -> bool {
    let is_sign = |c: char| !c.is_alphanumeric();
    let mut steps = page
        .stated
        .crumbs
        .iter()
        .map(|crumb| crumb.title.trim_start_matches(is_sign));
    block.spans.len() > 1
        && !page.stated.crumbs.is_empty()
        && steps
            .try_fold(&*block.text, |rest, step| {
                rest.trim_start_matches(is_sign).strip_prefix(step)
            })
            .is_some_and(|rest| page.title().contains(rest.trim_matches(is_sign)))
}

//! Stage 2: which of each page's text is its own?

mod context;
mod entries;
mod excerpts;
mod links;
mod lists;
mod minor;
mod pointers;
mod theme;
mod trails;

pub(super) use self::minor::byline_date;
use super::identify::{Identified, SiteMap};
use super::pages::Pages;
use crate::Options;

/// Each block has its [`Fate`](crate::page::Fate).
pub(super) struct Judged {
    pub pages: Pages,
    pub map: SiteMap,
    /// For each page, whether it is mostly the names of others and excerpts of them.
    pub is_list: Vec<bool>,
}

pub(super) fn run(Identified { mut pages, map }: Identified, options: &Options) -> Judged {
    pointers::set_aside(&mut pages);
    trails::set_aside(&mut pages, &map);
    let entries = excerpts::set_aside(&mut pages);
    theme::set_aside(pages.themed_mut(), options.keep_repeats);
    minor::mark(pages.themed_mut());
    context::restore(pages.themed_mut());
    let mut is_list = lists::lower(&mut pages);
    context::restore_names(&mut pages, &entries);
    if options.keep_repeats {
        lists::keep_whole(&mut pages, &mut is_list);
    }
    Judged {
        pages,
        map,
        is_list,
    }
}

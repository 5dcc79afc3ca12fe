//! Stage 1: where is each page, and what is it called?

mod families;
mod map;
mod site_name;
mod titles;
mod urls;

use rustc_hash::FxHashSet;

pub(crate) use self::site_name::parts as parts_of_title;
pub(super) use self::{families::Lookalikes, map::SiteMap};
use super::pages::Pages;
use crate::page::{Draft, Head, Locale, Page};
use crate::url::address;
use crate::{Options, Outcome};

/// Each page has its URL, its title and its family. Each link knows the page that it leads to.
pub(super) struct Identified {
    pub pages: Pages,
    pub map: SiteMap,
}

pub(super) fn run(
    mut drafts: Vec<Draft>,
    options: &Options,
    skipped: &mut Vec<Outcome>,
) -> Identified {
    let has_theme = |draft: &Draft| draft.file.format.has_theme();
    drafts.sort_by_key(|draft| !has_theme(draft));
    let themed = drafts.partition_point(has_theme);
    urls::assign(&mut drafts, themed, options.base_url.as_deref());

    let reasons = reasons_to_skip(&drafts, themed);
    let mut pages = Pages(Vec::new());
    let mut heads = Vec::new();
    for (draft, reason) in drafts.into_iter().zip(reasons) {
        if let Some(reason) = reason {
            skipped.push(Outcome::skipped(draft.file.name(), reason));
        } else {
            let (page, head) = numbered(draft, pages.len());
            pages.0.push(page);
            heads.push(head);
        }
    }
    let map = SiteMap::new(&pages);
    map.resolve_links(&mut pages);
    families::find(&mut pages);
    titles::settle(&mut pages, &heads);
    Identified { pages, map }
}

/// For each page, why another is indexed in its place, if one is.
fn reasons_to_skip(drafts: &[Draft], themed: usize) -> Vec<Option<&'static str>> {
    let (built, others) = drafts.split_at(themed);
    let url = |page: &Draft| address(page.fields.text("url").unwrap_or_default()).to_lowercase();
    let urls: FxHashSet<String> = built.iter().map(url).collect();
    let is_marked = |page: &Draft| page.asked.is_marked && !is_error_page(page, built);
    let any_marked = built.iter().any(is_marked);
    let unmarked = built.iter().map(|page| {
        let is_unmarked = any_marked && !page.asked.is_marked;
        let reason = "other pages have a data-staticseek-body or data-pagefind-body";
        let is_404 = is_error_page(page, built);
        is_404
            .then_some("404 page")
            .or(is_unmarked.then_some(reason))
    });
    let source = |page| {
        urls.contains(&url(page))
            .then_some("the source of an HTML page")
    };
    unmarked.chain(others.iter().map(source)).collect()
}

/// A host takes its error page from the top of the site or of a language. In a numbered series, 405 comes next.
fn is_error_page(page: &Draft, all: &[Draft]) -> bool {
    address(&page.path).ends_with("404")
        && Locale::of(&page.path, page.fields.text("lang")).path == "404"
        && all.iter().all(|other| address(&other.path) != "405")
}

fn numbered(draft: Draft, number: usize) -> (Page, Head) {
    let page = Page {
        number,
        family: number,
        locale: Locale::of(&draft.path, draft.fields.text("lang")),
        window_title: draft.head.window_title.clone(),
        file: draft.file,
        source: draft.source,
        path: draft.path,
        fields: draft.fields,
        blocks: draft.blocks,
        stated: draft.stated,
        asked: draft.asked,
        lowered: draft.lowered,
        notices: draft.notices,
    };
    (page, draft.head)
}

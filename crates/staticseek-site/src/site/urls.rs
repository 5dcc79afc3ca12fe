//! Takes the pages, and gives each its URL.

use rustc_hash::FxHashMap;

use crate::page::Page;
use crate::{UrlStyle, url};

/// Sets the field `url`, and forgets the canonical links that lead to another site.
pub(super) fn assign(pages: Vec<Page>, base_url: Option<&str>) -> Vec<Page> {
    let mut pages = forget_other_hosts(pages);
    let usual_sub_path = usual_sub_path(&pages);
    for page in &mut pages {
        let url = match page.own_canonical() {
            _ if page.path.contains("://") => page.path.clone(),
            Some((sub_path, path)) => {
                url::join(base_url.unwrap_or(&url::join("/", sub_path)), path)
            }
            None => url::join(base_url.unwrap_or(&usual_sub_path), &page.path),
        };
        page.offer("url", &url);
    }
    settle_home(pages)
}

/// The sub-path that most of the pages say that they are under; or else `/`.
fn usual_sub_path(pages: &[Page]) -> String {
    let mut uses: FxHashMap<&str, usize> = FxHashMap::default();
    for (sub_path, _) in pages.iter().filter_map(Page::own_canonical) {
        *uses.entry(sub_path).or_default() += 1;
    }
    let all = pages.iter().filter(|page| page.is_html).count();
    url::join(
        "/",
        uses.into_iter()
            .find(|&(_, count)| count * 2 > all)
            .map_or("", |(sub_path, _)| sub_path),
    )
}

/// A cross-post's canonical link is where it was first published. The site's own host is the one that most pages name.
fn forget_other_hosts(mut pages: Vec<Page>) -> Vec<Page> {
    let host = |page: &Page| page.canonical.as_ref()?.host.clone();
    let mut uses: FxHashMap<String, usize> = FxHashMap::default();
    for host in pages.iter().filter_map(host) {
        *uses.entry(host).or_default() += 1;
    }
    let with_host: usize = uses.values().sum();
    let all = pages.iter().filter(|page| page.is_html).count();
    for page in &mut pages {
        let Some(host) = host(page) else { continue };
        // Where few pages have such a link, it must not move the page to a folder that nothing else speaks of.
        let is_own =
            uses[&host] * 2 > all || (uses[&host] * 2 > with_host && !has_strange_sub_path(page));
        if !is_own {
            page.canonical = None;
        }
    }
    pages
}

fn has_strange_sub_path(page: &Page) -> bool {
    let Some((sub_path, _)) = page.own_canonical() else {
        return false;
    };
    let mut links = page.blocks.iter().flat_map(|block| block.links());
    !sub_path.is_empty() && !links.any(|(link, _)| link.path.starts_with(sub_path))
}

/// The home page's canonical path is a sub-path only if the other pages have that too.
fn settle_home(mut pages: Vec<Page>) -> Vec<Page> {
    let Some(home) = pages
        .iter()
        .position(|page| page.path.is_empty() && page.text("url") == Some("/"))
    else {
        return pages;
    };
    let Some(sub_path) = pages[home]
        .canonical
        .as_ref()
        .map(|canonical| url::join("/", &canonical.path))
    else {
        return pages;
    };
    let is_under = |page: &Page| {
        page.text("url")
            .is_some_and(|url| url.starts_with(&sub_path) && *url != url::join("/", &page.path))
    };
    if pages.len() > 1
        && pages
            .iter()
            .all(|page| page.path.is_empty() || page.canonical.is_none() || is_under(page))
    {
        pages[home].fields.insert("url".to_owned(), sub_path.into());
    }
    pages
}

pub(super) fn restyle(mut pages: Vec<Page>, style: UrlStyle) -> Vec<Page> {
    for url in pages
        .iter_mut()
        .filter_map(|page| page.fields.get_mut("url"))
    {
        *url = url::styled(url.as_str().unwrap_or_default(), style).into();
    }
    pages
}

//! Takes the pages, and gives each its URL.

use crate::page::Draft;
use crate::stages::tally::{counts, majority};
use crate::url;

/// Sets the field `url`, and forgets the canonical links that lead to another site. Only `themed` pages can have one.
pub(super) fn assign(pages: &mut [Draft], themed: usize, base_url: Option<&str>) {
    forget_other_hosts(pages, themed);
    let sub_paths = pages
        .iter()
        .filter_map(|page| Some(page.own_canonical()?.0));
    let usual_sub_path = url::join("/", majority(sub_paths, themed).unwrap_or_default());
    for page in pages.iter_mut() {
        let url = match page.own_canonical() {
            _ if page.path.contains("://") => page.path.clone(),
            Some((sub_path, path)) => {
                url::join(base_url.unwrap_or(&url::join("/", sub_path)), path)
            }
            None => url::join(base_url.unwrap_or(&usual_sub_path), &page.path),
        };
        page.fields.offer("url", &url);
    }
    if let Some((home, sub_path)) = sub_path_of_home(pages) {
        pages[home].fields.set("url", sub_path);
    }
}

/// A cross-post's canonical link is where it was first published. The site's own host is the one that most pages name.
fn forget_other_hosts(pages: &mut [Draft], themed: usize) {
    let host = |page: &Draft| page.stated.canonical.as_ref()?.host.clone();
    let uses = counts(pages.iter().filter_map(host));
    let with_host: usize = uses.values().sum();
    for page in pages {
        let Some(host) = host(page) else { continue };
        // Where few pages have such a link, it must not move the page to a folder that nothing else speaks of.
        let is_own = uses[&host] * 2 > themed
            || (uses[&host] * 2 > with_host && !has_strange_sub_path(page));
        if !is_own {
            page.stated.canonical = None;
        }
    }
}

fn has_strange_sub_path(page: &Draft) -> bool {
    let mut links = page.blocks.iter().flat_map(|block| block.links());
    page.own_canonical().is_some_and(|(sub_path, _)| {
        !sub_path.is_empty() && !links.any(|(link, _)| link.path.starts_with(sub_path))
    })
}

/// The home page's canonical path is a sub-path only if the other pages have that too.
fn sub_path_of_home(pages: &[Draft]) -> Option<(usize, String)> {
    let is_home = |page: &Draft| page.path.is_empty() && page.fields.text("url") == Some("/");
    let home = pages.iter().position(is_home)?;
    let sub_path = url::join("/", &pages[home].stated.canonical.as_ref()?.path);
    let agrees = |page: &Draft| {
        let url = page.fields.text("url").unwrap_or_default();
        let is_under = url.starts_with(&sub_path) && url != url::join("/", &page.path);
        page.path.is_empty() || page.stated.canonical.is_none() || is_under
    };
    (pages.len() > 1 && pages.iter().all(agrees)).then_some((home, sub_path))
}

//! Takes the pages, and gives each the titles above it.

use crate::page::{Crumb, Page};
use crate::stages::identify::SiteMap;
use crate::url::address;

/// Sets the field `breadcrumb`.
pub(super) fn add(pages: &mut [Page], map: &SiteMap) {
    let home = map.find("").map(|home| pages[home].title());
    let is_sites = |title: &str| title.eq_ignore_ascii_case("home") || Some(title) == home;
    let trail = |page: &Page| {
        let mut titles = if page.stated.crumbs.is_empty() {
            of_folders(page, pages, map)
        } else {
            shown(page, pages, map)
        };
        titles.drain(..titles.iter().take_while(|title| is_sites(title)).count());
        titles.dedup();
        titles
    };
    let trails: Vec<Vec<String>> = pages.iter().map(trail).collect();
    for (page, titles) in pages.iter_mut().zip(trails) {
        page.fields.remove("breadcrumb");
        if !titles.is_empty() {
            page.fields.set("breadcrumb", titles);
        }
    }
}

/// Its own breadcrumb, less the site's home at the start and itself at the end.
fn shown(page: &Page, pages: &[Page], map: &SiteMap) -> Vec<String> {
    let target = |crumb: &Crumb| map.find(crumb.path.as_ref()?);
    let is_home = |crumb: &Crumb| {
        let path = target(crumb)
            .map(|other| &pages[other].path)
            .or(crumb.path.as_ref());
        path.is_some_and(|path| {
            address(path).is_empty() || Some(address(path)) == page.locale.folder.as_deref()
        })
    };
    let crumbs = &page.stated.crumbs[page
        .stated
        .crumbs
        .iter()
        .rposition(is_home)
        .map_or(0, |home| home + 1)..];
    let is_itself = |crumb: &Crumb| {
        target(crumb) == Some(page.number)
            || Some(crumb.title.as_str()) == page.fields.text("title")
    };
    let above = crumbs
        .split_last()
        .filter(|(last, _)| is_itself(last))
        .map_or(crumbs, |(_, above)| above);
    above.iter().map(|crumb| crumb.title.clone()).collect()
}

/// A folder's title is that of its page, or else its name.
fn of_folders(page: &Page, pages: &[Page], map: &SiteMap) -> Vec<String> {
    let path = if page.path.contains("://") {
        ""
    } else {
        address(&page.path)
    };
    let title = |(end, _): (usize, &str)| {
        let name = path[..end].rsplit('/').next()?;
        if Some(name) == page.locale.folder.as_deref()
            || Some(name) == page.fields.text("version")
            || !name.contains(char::is_alphabetic)
        {
            return None;
        }
        let own = map
            .find(&path[..end])
            .and_then(|other| pages[other].fields.text("title"));
        Some(own.map_or_else(|| as_title(name), str::to_owned))
    };
    path.match_indices('/').filter_map(title).collect()
}

/// "Getting started", for `getting-started`.
fn as_title(name: &str) -> String {
    let mut letters = name
        .trim_start_matches('_')
        .chars()
        .map(|c| if matches!(c, '-' | '_') { ' ' } else { c });
    letters
        .next()
        .into_iter()
        .flat_map(char::to_uppercase)
        .chain(letters)
        .collect()
}

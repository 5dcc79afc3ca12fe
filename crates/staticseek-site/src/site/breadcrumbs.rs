//! Gives each page the titles above it.

use super::copies::is_language;
use super::map::SiteMap;
use crate::page::{Crumb, Page};
use crate::url::address;

/// `is_kept_out` says whether a page's title may not be shown, and `names` are the site's own.
pub(super) fn add(pages: &mut [&mut Page], map: &SiteMap, names: &[String], is_kept_out: &dyn Fn(usize) -> bool) {
    let home = map.find("").and_then(|home| pages[home].text("title"));
    let is_sites = |title: &str| {
        title.eq_ignore_ascii_case("home") || Some(title) == home || names.iter().any(|name| name == title)
    };
    let trail = |(number, page): (usize, &&mut Page)| {
        let mut titles = if page.crumbs.is_empty() {
            of_folders(page, pages, map, is_kept_out)
        } else {
            shown(number, page, pages, map)
        };
        titles.drain(..titles.iter().take_while(|title| is_sites(title)).count());
        titles.dedup();
        titles
    };
    let trails: Vec<Vec<String>> = pages.iter().enumerate().map(trail).collect();
    for (page, titles) in pages.iter_mut().zip(trails) {
        page.fields.remove("breadcrumb");
        if !titles.is_empty() {
            page.place = format!("{}\n{}", page.place, titles.join("\n"));
            page.fields.insert("breadcrumb".to_owned(), titles.into());
        }
    }
}

/// Its own breadcrumb, less the site's home at the start and itself at the end.
fn shown(number: usize, page: &Page, pages: &[&mut Page], map: &SiteMap) -> Vec<String> {
    let target = |crumb: &Crumb| map.find(crumb.path.as_ref()?);
    let is_home = |crumb: &Crumb| {
        let path = target(crumb).map(|other| &pages[other].path).or(crumb.path.as_ref());
        path.is_some_and(|path| address(path).is_empty() || is_translation(address(path), page))
    };
    let crumbs = &page.crumbs[page.crumbs.iter().rposition(is_home).map_or(0, |home| home + 1)..];
    let is_itself = |crumb: &Crumb| target(crumb) == Some(number) || Some(crumb.title.as_str()) == page.text("title");
    let above = crumbs.split_last().filter(|(last, _)| is_itself(last)).map_or(crumbs, |(_, above)| above);
    above.iter().map(|crumb| crumb.title.clone()).collect()
}

/// A folder's title is that of its page, or else its name.
fn of_folders(page: &Page, pages: &[&mut Page], map: &SiteMap, is_kept_out: &dyn Fn(usize) -> bool) -> Vec<String> {
    let path = if page.path.contains("://") { "" } else { address(&page.path) };
    let title = |(end, _): (usize, &str)| {
        let name = path[..end].rsplit('/').next()?;
        if is_translation(name, page) || Some(name) == page.text("version") || !name.contains(char::is_alphabetic) {
            return None;
        }
        let own =
            map.find(&path[..end]).filter(|&other| !is_kept_out(other)).and_then(|other| pages[other].text("title"));
        Some(own.map_or_else(|| as_title(name), str::to_owned))
    };
    path.match_indices('/').filter_map(title).collect()
}

fn is_translation(folder: &str, page: &Page) -> bool {
    page.text("lang").is_some_and(|language| is_language(folder, language))
}

/// "Getting started", for `getting-started`.
fn as_title(name: &str) -> String {
    let mut letters = name.trim_start_matches('_').chars().map(|c| if matches!(c, '-' | '_') { ' ' } else { c });
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}

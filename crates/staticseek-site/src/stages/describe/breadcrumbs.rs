//! Takes the pages, and gives each the titles above it and its section, named as the site names them.

use std::collections::{BTreeMap, BTreeSet};

use rustc_hash::FxHashMap;

use crate::page::{Crumb, Page};
use crate::stages::identify::SiteMap;
use crate::stages::judge::Judged;
use crate::stages::merge::Version;
use crate::stages::own::Label;
use crate::url::{address, last_part};
use crate::words::{self, name_hash};

/// Folders that a site may have no page or label for, and that are not written as words are.
const ABBREVIATIONS: [&str; 5] = ["FAQ", "FAQs", "API", "CLI", "SDK"];

/// Sets the fields `breadcrumb` and `section`. A section is a folder, so this gives what the site calls each.
pub(super) fn add<'a>(
    site: &mut Judged,
    labels: &[Vec<Label>],
    version: &dyn Fn(usize) -> Option<&'a Version>,
) -> Vec<(String, String)> {
    let names = Folders::new(&site.pages, &site.map, labels);
    let section = |page: &Page| {
        let (name, path) = folders(page.file.stem(), page, version(page.number)).next()?;
        Some((name.to_owned(), path.to_owned()))
    };
    let section_names = names.of_sections(site.pages.iter().filter_map(section));
    let place = |page| (names.breadcrumb(page), section(page).unwrap_or_default().0);
    let places = Vec::from_iter(site.pages.iter().map(place));
    for (page, (titles, section)) in site.pages.iter_mut().zip(places) {
        page.fields.offer("section", &section);
        page.fields.remove("breadcrumb");
        for title in titles {
            page.fields.add("breadcrumb", &title);
        }
    }
    section_names
}

/// What a site calls its folders.
struct Folders<'a> {
    pages: &'a [Page],
    map: &'a SiteMap,
    labels: &'a [Vec<Label>],
    /// The site's breadcrumbs and labels, by their [`name_hash`].
    spellings: FxHashMap<u64, &'a str>,
}

impl<'a> Folders<'a> {
    fn new(pages: &'a [Page], map: &'a SiteMap, labels: &'a [Vec<Label>]) -> Self {
        let of_menus = labels.iter().flatten().flat_map(|it| [&it.text, &it.group]);
        let crumbs = pages.iter().flat_map(|page| &page.stated.crumbs);
        let of_site = crumbs.map(|it| &it.title).chain(of_menus);
        let names = ABBREVIATIONS.into_iter().chain(of_site.map(String::as_str));
        let names = names.filter(|name| name.starts_with(char::is_uppercase));
        let spellings = names.map(|name| (name_hash(name), name)).collect();
        Self {
            pages,
            map,
            labels,
            spellings,
        }
    }

    /// The label or the title of the folder's own page; or else its name, as the site writes that. `path` is the folder's.
    fn name(&self, path: &str) -> String {
        let folder = last_part(path);
        let Some(page) = self.map.find(path) else {
            let spelt = self.spellings.get(&name_hash(folder));
            return spelt.map_or_else(|| as_title(folder), |&name| name.to_owned());
        };
        let labels = self.labels[page].iter().filter(|it| it.anchor.is_empty());
        let labels = Vec::from_iter(labels.map(|label| &*label.text));
        let title = self.pages[page].title();
        // A title may be a slogan, and a label a call to action.
        let names = [title].into_iter().chain(labels.iter().copied());
        let doubt = |name: &&str| (name_hash(name) != name_hash(folder), !labels.contains(name));
        names.min_by_key(doubt).unwrap_or(title).to_owned()
    }

    /// The page's own breadcrumb, or else its folders.
    fn breadcrumb(&self, page: &Page) -> Vec<String> {
        let mut titles = self.shown(page);
        if page.stated.crumbs.is_empty() && !page.path.contains("://") {
            titles.extend(folders(address(&page.path), page, None).map(|(_, it)| self.name(it)));
        }
        let home = self.map.find("").map(|home| self.pages[home].title());
        let is_sites = |it: &&String| it.eq_ignore_ascii_case("home") || Some(it.as_str()) == home;
        titles.drain(..titles.iter().take_while(is_sites).count());
        titles.retain(|title| !is_paging(title));
        titles
    }

    /// Its own breadcrumb, less the site's home at the start and itself at the end.
    fn shown(&self, page: &Page) -> Vec<String> {
        let target = |crumb: &Crumb| self.map.find(crumb.path.as_ref()?);
        let is_top = |path: &str| path.is_empty() || Some(path) == page.locale.folder.as_deref();
        let is_home = |crumb: &Crumb| match target(crumb) {
            Some(other) => self.pages[other].is_home(),
            None => crumb.path.as_deref().map(address).is_some_and(is_top),
        };
        let mut crumbs = Vec::from_iter(page.stated.crumbs.rsplit(is_home).next().unwrap_or(&[]));
        crumbs.pop_if(|last| target(last) == Some(page.number) || last.title == page.title());
        crumbs.iter().map(|crumb| crumb.title.clone()).collect()
    }

    /// The sections whose names are not plain from their folders. One that is called by several names, as in each
    /// language, is left out.
    fn of_sections(
        &self,
        sections: impl Iterator<Item = (String, String)>,
    ) -> Vec<(String, String)> {
        let mut names: BTreeMap<String, String> = BTreeMap::new();
        for (folder, path) in BTreeSet::from_iter(sections) {
            let name = self.name(&path);
            let known = names.entry(folder.clone()).or_insert(name.clone());
            if *known != name {
                *known = as_title(&folder);
            }
        }
        names.retain(|folder, name| *name != as_title(folder));
        names.into_iter().collect()
    }
}

/// The name and the path of each folder above a page that is a part of the site. A language, a version, a date and
/// the pages of a list are not.
fn folders<'a>(
    path: &'a str,
    page: &'a Page,
    version: Option<&'a Version>,
) -> impl Iterator<Item = (&'a str, &'a str)> {
    let others = [
        page.locale.folder.as_deref(),
        page.fields.text("version"),
        version.and_then(Version::own_folder),
    ];
    path.match_indices('/').filter_map(move |(end, _)| {
        let name = last_part(&path[..end]);
        let is_part = name.contains(char::is_alphabetic) && !is_paging(name);
        (is_part && !others.contains(&Some(name))).then_some((name, &path[..end]))
    })
}

/// As `page`, "Pages" and "Page 2" are.
fn is_paging(name: &str) -> bool {
    let words = Vec::from_iter(words::split(name).filter(|it| !words::is_number(it)));
    matches!(&*words.concat().to_lowercase(), "page" | "pages")
}

/// "Getting started", for `getting-started`.
fn as_title(name: &str) -> String {
    words::capitalised(&name.trim_start_matches('_').replace(['-', '_'], " "))
}

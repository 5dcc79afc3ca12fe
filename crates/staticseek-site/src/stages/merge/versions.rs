//! Takes the pages, and gives the site's versions, and each page's place in them. A version is a
//! folder with a name such as `v2` or `next`, whose pages repeat another's.

use std::collections::BTreeMap;

use rustc_hash::{FxHashMap, FxHashSet};

use super::version_names::standing;
use crate::page::{Locale, Page};
use crate::stages::wording::Wording;
use crate::url::{address, last_part};

/// The most folders above a version's.
const DEPTH: usize = 3;
/// Pages of each version to compare with another's.
const SAMPLES: usize = 20;
/// It takes this many repeated pages to make versions of folders that may be something else.
const PAGES_IN_DOUBT: usize = 8;
/// What the name of a manual's folder starts with.
const MANUALS: [&str; 6] = ["doc", "manual", "api", "guide", "ref", "version"];

/// One of the pages that make a single result.
#[derive(Clone, Copy)]
pub(crate) struct Edition {
    /// The number of the one that is preferred.
    pub page: usize,
    /// Lower is preferred. For a version, this is its position among the site's.
    pub rank: usize,
}

/// The number of each page of a folder, by its path within that.
type Contents = BTreeMap<String, usize>;

#[derive(Default)]
pub(crate) struct Version {
    pub name: String,
    /// From the root of the site, with a slash at its end unless it is the root.
    pub folder: String,
    /// The folder that holds it and the other versions of the same thing; or `None` if the owner has named it.
    pub parent: Option<String>,
    pub pages: Contents,
}

impl Version {
    /// The last part of its folder, if that is named as a version is: `v2` in `docs/v2/`, but not `docs`.
    pub fn own_folder(&self) -> Option<&str> {
        let last = last_part(self.folder.trim_end_matches('/'));
        (last == self.name || standing(last).is_some()).then_some(last)
    }
}

/// The versions that the owner has named, as `NAME` or `NAME=FOLDER`, the one to prefer first.
pub(super) fn named(pages: &[Page], names: &[String]) -> Vec<Version> {
    let paths = paths(pages);
    let mut versions = Vec::from_iter(names.iter().map(|given| {
        let (name, folder) = given.split_once('=').unwrap_or((given, given));
        let folder = format!("{}/", folder.trim().trim_matches('/'));
        // A bare name is that of a folder at any depth.
        let around =
            |path: &String| Some(format!("/{path}").find(&format!("/{folder}"))? + folder.len());
        let found = paths.iter().filter_map(|it| Some(&it[..around(it)?]));
        let found = found
            .min_by_key(|it| it.len())
            .filter(|_| !given.contains('='));
        let folder = found.unwrap_or(folder.trim_start_matches("./"));
        Version {
            name: name.trim().to_owned(),
            folder: folder.trim_start_matches('/').to_owned(),
            ..Version::default()
        }
    }));
    for (number, path) in paths.iter().enumerate() {
        let around = versions
            .iter_mut()
            .filter(|it| path.starts_with(&it.folder));
        if let Some(Version { folder, pages, .. }) = around.max_by_key(|it| it.folder.len()) {
            pages.insert(path[folder.len()..].to_owned(), number);
        }
    }
    versions
}

fn paths(pages: &[Page]) -> Vec<String> {
    Vec::from_iter(pages.iter().map(|page| format!("{}/", address(&page.path))))
}

/// The stable or newest comes first.
pub(super) fn detect(pages: &[Page]) -> Vec<Version> {
    let paths = paths(pages);
    let mut parents: BTreeMap<&str, BTreeMap<&str, Contents>> = BTreeMap::new();
    let mut others = BTreeMap::new();
    for (number, path) in paths.iter().enumerate() {
        if let Some((parent, name, rest)) = split(path) {
            let folder = parents.entry(parent).or_default().entry(name).or_default();
            folder.insert(rest.to_owned(), number);
        } else {
            others.insert(&**path, number);
        }
    }
    let mut versions = Vec::new();
    for (parent, mut folders) in parents {
        // Docusaurus has the stable version in the folder above the others.
        let top = |path: &str| path.split('/').next().map(str::to_owned);
        let tops = FxHashSet::from_iter(folders.values().flatten().map(|(path, _)| top(path)));
        let beside = others.range(parent..);
        let beside =
            beside.map_while(|(path, &it)| Some((path.strip_prefix(parent)?.to_owned(), it)));
        let beside = beside.filter(|(path, _)| !parent.is_empty() || tops.contains(&top(path)));
        folders.insert("", beside.collect());

        // Lessons are in folders such as `1` too, and products in folders such as `phones/v20`.
        let is_number = |name: &str| name.parse::<u32>().is_ok();
        let is_model = |it: &&str| it.is_empty() || is_number(it.trim_start_matches(['v', 'V']));
        let may_be_products = folders.keys().all(is_model) && !is_of_manual(parent);
        let mut confirmed = Vec::from_iter(&folders);
        confirmed.retain(|(it, _)| {
            repeats_another(it, is_number(it) || may_be_products, &folders, pages)
        });
        for &(&name, own) in confirmed.iter().filter(|_| confirmed.len() > 1) {
            let stated = own
                .values()
                .find_map(|&it| pages[it].stated.version.as_deref());
            let (name, folder) = match name {
                "" => (stated.unwrap_or("stable"), parent.to_owned()),
                _ => (name, format!("{parent}{name}/")),
            };
            versions.push(Version {
                name: name.to_owned(),
                folder,
                parent: Some(parent.to_owned()),
                pages: own.clone(),
            });
        }
    }
    versions.sort_by_key(|it| (Some(&it.folder) != it.parent.as_ref(), standing(&it.name)));
    versions
}

/// Whether a folder is the top of the site or of a language, or is named as a manual's is.
fn is_of_manual(folder: &str) -> bool {
    let path = Locale::of(folder, None).path;
    let mut names = path.split(['/', '-', '_']);
    path.is_empty() || names.any(|name| MANUALS.iter().any(|start| name.starts_with(start)))
}

/// The folders above one that is named as a version is, that name, and the rest of the path.
fn split(path: &str) -> Option<(&str, &str, &str)> {
    let mut start = 0;
    for name in path.split('/').take(DEPTH + 1) {
        if standing(name).is_some() {
            return Some((&path[..start], name, &path[start + name.len() + 1..]));
        }
        start += name.len() + 1;
    }
    None
}

/// Years, chapters and the pages of a list are numbered too, but have other titles and other text.
fn repeats_another(
    name: &str,
    is_in_doubt: bool,
    folders: &BTreeMap<&str, Contents>,
    pages: &[Page],
) -> bool {
    let own = &folders[name];
    let twins = |path: &String| {
        let others = folders.iter().filter(|(other, _)| **other != name);
        Vec::from_iter(
            others
                .filter_map(|(_, other)| other.get(path))
                .take(SAMPLES),
        )
    };
    let is_repeated = |&(path, &page): &(&String, &usize)| {
        let mut twins = twins(path).into_iter().map(|&twin| &pages[twin]);
        let page = &pages[page];
        twins.any(|it| {
            it.title() == page.title() && Wording::of(it.own_text()).has_most(page.own_text())
        })
    };
    let samples = own.iter().step_by(own.len() / (4 * SAMPLES) + 1);
    let samples = Vec::from_iter(samples.filter(|it| !twins(it.0).is_empty()).take(SAMPLES));
    let repeated = samples.iter().filter(|sample| is_repeated(sample)).count();
    if is_in_doubt {
        return repeated >= PAGES_IN_DOUBT && repeated * 4 >= samples.len() * 3;
    }
    let is_front_page_only =
        own.len() > 1 && own.keys().all(|it| it.is_empty() || twins(it).is_empty());
    repeated > 0 && !is_front_page_only && repeated * 2 >= samples.len()
}

/// Sets the field `version`, and gives each page's edition.
pub(super) fn apply(pages: &mut [Page], versions: &[Version]) -> Vec<Option<Edition>> {
    let mut editions = vec![None; pages.len()];
    for page in pages.iter_mut().filter(|_| !versions.is_empty()) {
        page.fields.remove("version");
    }
    let mut preferred = FxHashMap::default();
    for (rank, version) in versions.iter().enumerate() {
        for (path, &number) in &version.pages {
            let first = *preferred.entry((&version.parent, path)).or_insert(number);
            // A path may have been given to another page since.
            let is_same = version.parent.is_none()
                || pages[first].family == pages[number].family
                || pages[first].title() == pages[number].title();
            let page = if is_same { first } else { number };
            editions[number] = Some(Edition { page, rank });
            pages[number].fields.set("version", &*version.name);
        }
    }
    editions
}

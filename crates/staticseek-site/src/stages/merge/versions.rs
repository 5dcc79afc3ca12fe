//! Takes the pages, and gives the site's versions, and each page's place in them. A version is a
//! folder with a name such as `v2` or `next`, whose pages repeat another's.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use crate::page::{Locale, Page};
use crate::stages::wording::Wording;
use crate::url::address;

/// Names that come before any number, and those that come after, each in order.
const RELEASED: [&str; 4] = ["stable", "latest", "current", "lts"];
const UNRELEASED: [&str; 12] = [
    "beta",
    "preview",
    "next",
    "unreleased",
    "canary",
    "nightly",
    "edge",
    "dev",
    "devel",
    "main",
    "master",
    "trunk",
];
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

pub(crate) struct Version {
    pub name: String,
    /// From the root of the site, with a slash at its end unless it is the root.
    pub folder: String,
    /// The folder that holds it and the other versions of the same thing.
    pub parent: String,
    /// Whether the owner has named it.
    is_given: bool,
    /// Each of its pages, by its path within the folder.
    pub pages: BTreeMap<String, usize>,
}

impl Version {
    /// The last part of its folder, if that is named as a version is: `v2` in `docs/v2/`, but not `docs`.
    pub fn own_folder(&self) -> Option<&str> {
        let last = self.folder.trim_end_matches('/').rsplit('/').next()?;
        (last == self.name || standing(last).is_some()).then_some(last)
    }
}

/// The versions that the owner has named, as `NAME` or `NAME=FOLDER`, the one to prefer first.
pub(super) fn named(pages: &[Page], names: &[String]) -> Vec<Version> {
    let mut versions: Vec<Version> = Vec::new();
    for given in names {
        let (name, folder) = given.split_once('=').unwrap_or((given, given));
        let name = name.trim().to_owned();
        let folder = folder.trim().trim_matches('/');
        // A bare name is that of a folder at any depth.
        let at_depth = |page: &Page| {
            let path = format!("/{}/", address(&page.path));
            Some(path[1..path.find(&format!("/{folder}/"))? + folder.len() + 2].to_owned())
        };
        let found = if given.contains('=') {
            None
        } else {
            pages.iter().filter_map(at_depth).min_by_key(String::len)
        };
        let folder = found.unwrap_or_else(|| {
            if matches!(folder, "" | ".") {
                String::new()
            } else {
                format!("{folder}/")
            }
        });
        versions.push(Version {
            name,
            folder,
            parent: String::new(),
            is_given: true,
            pages: BTreeMap::new(),
        });
    }
    for (number, page) in pages.iter().enumerate() {
        let path = format!("{}/", address(&page.path));
        let around = versions
            .iter_mut()
            .filter(|version| path.starts_with(&version.folder));
        if let Some(version) = around.max_by_key(|version| version.folder.len()) {
            version
                .pages
                .insert(path[version.folder.len()..].to_owned(), number);
        }
    }
    versions
}

/// The stable or newest comes first.
pub(super) fn detect(pages: &[Page]) -> Vec<Version> {
    let paths: Vec<String> = pages
        .iter()
        .map(|page| format!("{}/", address(&page.path)))
        .collect();
    let mut parents: BTreeMap<&str, BTreeMap<&str, BTreeMap<String, usize>>> = BTreeMap::new();
    for (number, path) in paths.iter().enumerate() {
        if let Some((parent, name, rest)) = split(path) {
            parents
                .entry(parent)
                .or_default()
                .entry(name)
                .or_default()
                .insert(rest.to_owned(), number);
        }
    }
    let mut versions = Vec::new();
    for (parent, mut folders) in parents {
        // Docusaurus has the stable version in the folder above the others.
        let top = |path: &str| path.split('/').next().map(str::to_owned);
        let tops: Vec<_> = folders
            .values()
            .flat_map(BTreeMap::keys)
            .map(|path| top(path))
            .collect();
        let beside = paths
            .iter()
            .enumerate()
            .filter(|(_, path)| split(path).is_none());
        let beside = beside
            .filter_map(|(number, path)| Some((path.strip_prefix(parent)?.to_owned(), number)));
        folders.insert(
            "",
            beside
                .filter(|(path, _)| !parent.is_empty() || tops.contains(&top(path)))
                .collect(),
        );

        // Lessons are in folders such as `1` too, and products in folders such as `phones/v20`.
        let is_number = |name: &str| name.parse::<u32>().is_ok();
        let is_model =
            |name: &&str| name.is_empty() || is_number(name.trim_start_matches(['v', 'V']));
        let may_be_products = folders.keys().all(is_model) && !is_of_manual(parent);
        let confirmed: Vec<&str> = folders
            .keys()
            .copied()
            .filter(|name| {
                repeats_another(name, is_number(name) || may_be_products, &folders, pages)
            })
            .collect();
        for (name, own) in folders
            .into_iter()
            .filter(|(name, _)| confirmed.len() > 1 && confirmed.contains(name))
        {
            let declared = || {
                own.values()
                    .find_map(|&page| pages[page].stated.version.clone())
            };
            let (name, folder) = match name {
                "" => (
                    declared().unwrap_or_else(|| RELEASED[0].to_owned()),
                    parent.to_owned(),
                ),
                _ => (name.to_owned(), format!("{parent}{name}/")),
            };
            versions.push(Version {
                name,
                folder,
                parent: parent.to_owned(),
                is_given: false,
                pages: own,
            });
        }
    }
    versions.sort_by_key(|version| (version.folder != version.parent, standing(&version.name)));
    versions
}

/// Whether a folder is the top of the site or of a language, or is named as a manual's is.
fn is_of_manual(folder: &str) -> bool {
    let path = Locale::of(folder, None).path;
    let mut names = path.split(['/', '-', '_']);
    path.is_empty() || names.any(|name| MANUALS.iter().any(|start| name.starts_with(start)))
}

/// The folder of a page that is named as a version is.
pub(crate) fn version_folder(page: &Page) -> Option<&str> {
    let mut folders = page.path.split('/');
    folders.find(|name| standing(name).is_some() && name.parse::<u32>().is_err())
}

/// The name of a page's version, or of a folder of its that looks like one. Empty if there is neither.
pub(super) fn of(page: &Page) -> &str {
    let named = page.fields.text("version");
    named.or_else(|| version_folder(page)).unwrap_or_default()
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

/// Less is preferred. `None` for what is no version's name.
fn standing(name: &str) -> Option<(usize, Reverse<Vec<u32>>)> {
    let named = |names: &[&str], first: usize| {
        names
            .iter()
            .position(|known| *known == name)
            .map(|n| (first + n, Reverse(Vec::new())))
    };
    let numbered = || {
        let version = staticseek_core::Version::parse(name)?;
        Some((
            RELEASED.len() + usize::from(!version.is_released),
            Reverse(version.numbers),
        ))
    };
    named(&RELEASED, 0)
        .or_else(|| named(&UNRELEASED, RELEASED.len() + 2))
        .or_else(numbered)
}

/// Years, chapters and the pages of a list are numbered too, but have other titles and other text.
fn repeats_another(
    name: &str,
    is_in_doubt: bool,
    folders: &BTreeMap<&str, BTreeMap<String, usize>>,
    pages: &[Page],
) -> bool {
    let twins = |(path, &own): (&String, &usize)| {
        let others = folders
            .iter()
            .filter(|(other, _)| **other != name)
            .filter_map(|(_, other)| other.get(path));
        let others: Vec<&Page> = others.take(SAMPLES).map(|&other| &pages[other]).collect();
        (!others.is_empty()).then_some((&pages[own], others))
    };
    let is_repeated = |(page, others): &(&Page, Vec<&Page>)| {
        let mut twins = others.iter().filter(|other| other.title() == page.title());
        twins.any(|other| Wording::of(other.own_text()).has_most(page.own_text()))
    };
    let own = &folders[name];
    let samples: Vec<_> = own
        .iter()
        .step_by(own.len() / (4 * SAMPLES) + 1)
        .filter_map(twins)
        .take(SAMPLES)
        .collect();
    let repeated = samples.iter().filter(|sample| is_repeated(sample)).count();
    if is_in_doubt {
        return repeated >= PAGES_IN_DOUBT && repeated * 4 >= samples.len() * 3;
    }
    let is_front_page_only = own.len() > 1
        && own
            .keys()
            .all(|path| path.is_empty() || twins((path, &own[path])).is_none());
    repeated > 0 && !is_front_page_only && repeated * 2 >= samples.len()
}

/// Sets the field `version`, and gives each page's edition.
pub(super) fn apply(pages: &mut [Page], versions: &[Version]) -> Vec<Option<Edition>> {
    let mut editions = vec![None; pages.len()];
    for page in pages.iter_mut().filter(|_| !versions.is_empty()) {
        page.fields.remove("version");
    }
    let mut preferred: FxHashMap<(&str, &str), usize> = FxHashMap::default();
    for (position, version) in versions.iter().enumerate() {
        for (path, &number) in &version.pages {
            let first = *preferred.entry((&version.parent, path)).or_insert(number);
            // A path may have been given to another page since.
            let is_same = version.is_given
                || pages[first].family == pages[number].family
                || pages[first].title() == pages[number].title();
            editions[number] = Some(Edition {
                page: if is_same { first } else { number },
                rank: position,
            });
            pages[number].fields.set("version", version.name.as_str());
        }
    }
    editions
}

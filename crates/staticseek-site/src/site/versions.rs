//! Finds the versions of a site: folders with names such as `v2` or `next`, whose pages repeat each other.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::shingles::Shingles;
use crate::page::Page;
use crate::url::address;

/// Names that come before any number, and those that come after, each in order.
const RELEASED: [&str; 4] = ["stable", "latest", "current", "lts"];
const UNRELEASED: [&str; 12] =
    ["beta", "preview", "next", "unreleased", "canary", "nightly", "edge", "dev", "devel", "main", "master", "trunk"];
/// The most folders above a version's.
const DEPTH: usize = 3;
/// Pages of each version to compare with another's.
const SAMPLES: usize = 20;

pub(crate) struct Version {
    pub name: String,
    /// From the root of the site, with a slash at its end unless it is the root.
    pub folder: String,
    /// Pages with the same path in versions of one family are one page.
    family: String,
    /// Each of its pages, by its path within the folder.
    pages: BTreeMap<String, usize>,
}

/// The versions that the owner has named, as `NAME` or `NAME=FOLDER`, the one to prefer first.
pub(super) fn named(pages: &[&mut Page], names: &[String]) -> Vec<Version> {
    let mut versions: Vec<Version> = Vec::new();
    for given in names {
        let (name, folder) = given.split_once('=').unwrap_or((given, given));
        let (name, folder) = (name.trim().to_owned(), folder.trim().trim_matches('/'));
        // A bare name is that of a folder at any depth.
        let at_depth = |page: &&mut Page| {
            let path = format!("/{}/", address(&page.path));
            Some(path[1..path.find(&format!("/{folder}/"))? + folder.len() + 2].to_owned())
        };
        let found = if given.contains('=') { None } else { pages.iter().filter_map(at_depth).min_by_key(String::len) };
        let folder =
            found.unwrap_or_else(|| if matches!(folder, "" | ".") { String::new() } else { format!("{folder}/") });
        versions.push(Version { name, folder, family: String::new(), pages: BTreeMap::new() });
    }
    for (number, page) in pages.iter().enumerate() {
        let path = format!("{}/", address(&page.path));
        let around = versions.iter_mut().filter(|version| path.starts_with(&version.folder));
        if let Some(version) = around.max_by_key(|version| version.folder.len()) {
            version.pages.insert(path[version.folder.len()..].to_owned(), number);
        }
    }
    versions
}

/// The stable or newest comes first.
pub(super) fn detect(pages: &[&mut Page]) -> Vec<Version> {
    let paths: Vec<String> = pages.iter().map(|page| format!("{}/", address(&page.path))).collect();
    let mut families: BTreeMap<&str, BTreeMap<&str, BTreeMap<String, usize>>> = BTreeMap::new();
    for (number, path) in paths.iter().enumerate() {
        if let Some((family, name, rest)) = split(path) {
            families.entry(family).or_default().entry(name).or_default().insert(rest.to_owned(), number);
        }
    }
    let mut versions = Vec::new();
    for (family, mut folders) in families {
        // Docusaurus has the stable version in the folder above the others.
        let top = |path: &str| path.split('/').next().map(str::to_owned);
        let tops: Vec<_> = folders.values().flat_map(BTreeMap::keys).map(|path| top(path)).collect();
        let beside = paths.iter().enumerate().filter(|(_, path)| split(path).is_none());
        let beside = beside.filter_map(|(number, path)| Some((path.strip_prefix(family)?.to_owned(), number)));
        folders.insert("", beside.filter(|(path, _)| !family.is_empty() || tops.contains(&top(path))).collect());

        let confirmed: Vec<&str> =
            folders.keys().copied().filter(|name| repeats_another(name, &folders, pages)).collect();
        for (name, own) in folders.into_iter().filter(|(name, _)| confirmed.len() > 1 && confirmed.contains(name)) {
            let declared = || own.values().find_map(|&page| pages[page].declared_version.clone());
            let (name, folder) = match name {
                "" => (declared().unwrap_or_else(|| RELEASED[0].to_owned()), family.to_owned()),
                _ => (name.to_owned(), format!("{family}{name}/")),
            };
            versions.push(Version { name, folder, family: family.to_owned(), pages: own });
        }
    }
    versions.sort_by_key(|version| (version.folder != version.family, standing(&version.name)));
    versions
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
        names.iter().position(|known| *known == name).map(|n| (first + n, Reverse(Vec::new())))
    };
    let numbered = || {
        let number = name.trim_start_matches("version-").trim_start_matches('v');
        let (number, stage) = number.split_once('-').unwrap_or((number, ""));
        let part = |part: &str| if part == "x" { Some(u32::MAX) } else { part.parse().ok() };
        let parts: Vec<u32> = number.split('.').map(part).collect::<Option<_>>()?;
        let is_early = ["alpha", "beta", "rc", "pre", "dev"].iter().any(|early| stage.starts_with(early));
        (parts[0] != u32::MAX && (is_early || stage.is_empty()))
            .then_some((RELEASED.len() + usize::from(is_early), Reverse(parts)))
    };
    named(&RELEASED, 0).or_else(|| named(&UNRELEASED, RELEASED.len() + 2)).or_else(numbered)
}

/// Years, chapters and the pages of a list are numbered too, but have other titles and other text.
fn repeats_another(name: &str, folders: &BTreeMap<&str, BTreeMap<String, usize>>, pages: &[&mut Page]) -> bool {
    let twins = |(path, &own): (&String, &usize)| {
        let others = folders.iter().filter(|(other, _)| **other != name).filter_map(|(_, other)| other.get(path));
        let others: Vec<&Page> = others.take(SAMPLES).map(|&other| &*pages[other]).collect();
        (!others.is_empty()).then_some((&*pages[own], others))
    };
    let is_repeated = |(page, others): &(&Page, Vec<&Page>)| {
        others.iter().filter(|other| other.text("title") == page.text("title")).any(|other| {
            let (missing, all) = Shingles::of(other).missing_from(page);
            missing * 3 <= all * 2
        })
    };
    let own = &folders[name];
    let samples: Vec<_> = own.iter().step_by(own.len() / (4 * SAMPLES) + 1).filter_map(twins).take(SAMPLES).collect();
    // One page can be a whole version under `v2`, but under `2` it is the second of a list.
    let is_front_page_only = (own.len() > 1 || name.parse::<u32>().is_ok())
        && own.keys().all(|path| path.is_empty() || twins((path, &own[path])).is_none());
    !samples.is_empty()
        && !is_front_page_only
        && samples.iter().filter(|sample| is_repeated(sample)).count() * 2 >= samples.len()
}

/// Tells each page its version.
pub(super) fn apply(versions: &[Version], pages: &mut [&mut Page]) {
    let mut numbers: FxHashMap<(&str, &str), u32> = FxHashMap::default();
    for (position, version) in (0..).zip(versions) {
        for (path, &page) in &version.pages {
            let next = numbers.len() as u32;
            pages[page].version = Some((*numbers.entry((&version.family, path)).or_insert(next), position));
            pages[page].fields.insert("version".to_owned(), version.name.as_str().into());
        }
    }
    for page in pages.iter_mut().filter(|page| !versions.is_empty() && page.version.is_none()) {
        page.fields.remove("version");
    }
}

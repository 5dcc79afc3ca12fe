//! Finds the page at a path.

use rustc_hash::FxHashMap;

use crate::page::Page;
use crate::url::address;

/// The most folders of a sub-path that a site may be served under.
const SUB_PATH: usize = 3;

pub(super) struct SiteMap {
    numbers: FxHashMap<String, usize>,
    /// Those sub-paths that the pages are known to be served under.
    bases: Vec<String>,
}

impl SiteMap {
    /// `files` has each page's file, from its input. Markdown links to those.
    pub fn new(pages: &[&mut Page], files: &[&str]) -> Self {
        let (mut numbers, mut bases) = (FxHashMap::default(), Vec::new());
        for (number, (page, file)) in pages.iter().zip(files).enumerate() {
            numbers.entry(address(&page.path).to_owned()).or_insert(number);
            if !page.is_html {
                numbers.insert((*file).to_owned(), number);
            }
            let base = page
                .text("url")
                .map(|url| crate::url::path_of(url).unwrap_or(url))
                .and_then(|url| address(url).strip_suffix(address(&page.path)));
            if let Some(base) = base
                .map(|base| base.trim_matches('/'))
                .filter(|base| !base.is_empty() && bases.len() < SUB_PATH && !bases.iter().any(|known| known == base))
            {
                bases.push(base.to_owned());
            }
        }
        Self { numbers, bases }
    }

    /// The sub-path that the site is served under, if it has one.
    pub fn base(&self) -> Option<&str> {
        self.bases.first().map(String::as_str)
    }

    pub fn find(&self, path: &str) -> Option<usize> {
        let path = address(path);
        let under_base = self
            .bases
            .iter()
            .filter_map(|base| path.strip_prefix(base))
            .filter(|rest| rest.is_empty() || rest.starts_with('/'));
        under_base
            .map(|rest| rest.trim_start_matches('/'))
            .chain([path])
            .find_map(|path| self.numbers.get(path).copied())
    }

    /// As [`Self::find`], for a path that is known to be of this site, under whatever sub-path.
    pub fn find_own(&self, path: &str) -> Option<usize> {
        let tails = address(path).match_indices('/').take(SUB_PATH).map(|(slash, _)| &address(path)[slash + 1..]);
        self.find(path).or_else(|| tails.filter_map(|tail| self.numbers.get(tail).copied()).next())
    }
}

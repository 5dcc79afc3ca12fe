//! Takes a path, and gives the page that is there.

use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::page::{Block, Page, Purpose};
use crate::url::{Base, address};

/// The most folders of a sub-path that a site may be served under.
const SUB_PATH: usize = 3;

#[derive(Default)]
pub(crate) struct SiteMap {
    numbers: FxHashMap<String, usize>,
    /// Those sub-paths that the pages' URLs have.
    bases: Vec<String>,
    /// One that only their links have.
    linked_base: Option<String>,
}

impl SiteMap {
    pub fn new(pages: &[Page]) -> Self {
        let mut map = Self::default();
        let root = Base::default();
        for page in pages {
            let own = address(&page.path);
            map.numbers.entry(own.to_owned()).or_insert(page.number);
            // Markdown links to files.
            map.numbers.insert(page.file.relative.clone(), page.number);
            let served = root.resolve(page.fields.text("url").unwrap_or_default());
            let served = address(served.as_ref().map_or("", |target| &target.path));
            let base = served.strip_suffix(own).unwrap_or_default();
            let base = base.trim_matches('/').to_owned();
            if !base.is_empty() && map.bases.len() < SUB_PATH && !map.bases.contains(&base) {
                map.bases.push(base);
            }
        }
        map.linked_base = map.base_of_links(pages);
        map
    }

    /// The sub-path under which links lead to a good part of the site, as on a project's pages at a shared host.
    fn base_of_links(&self, pages: &[Page]) -> Option<String> {
        const SAMPLE: usize = 200;
        let mut reached: FxHashMap<&str, FxHashSet<usize>> = FxHashMap::default();
        let sample = pages.iter().step_by(pages.len() / SAMPLE + 1);
        for (link, _) in sample.flat_map(|it| &it.blocks).flat_map(Block::links) {
            if self.find(&link.path).is_none()
                && let Some((base, page)) = self.find_tail(&link.path)
            {
                reached.entry(base).or_default().insert(page);
            }
        }
        let (base, reached) = reached.iter().max_by_key(|(base, it)| (it.len(), *base))?;
        (reached.len() * 2 >= pages.len().min(SAMPLE)).then(|| base.to_string())
    }

    /// The sub-path that the site is served under, if it has one.
    pub fn base(&self) -> Option<&str> {
        self.bases.first().map(String::as_str)
    }

    /// What a path from the root of the host may be from the root of the site.
    pub fn within_site<'a>(&self, path: &'a str) -> impl Iterator<Item = &'a str> {
        let bases = self.bases.iter().chain(&self.linked_base);
        let rests = bases.filter_map(|base| path.strip_prefix(base));
        let rests = rests.filter(|rest| rest.is_empty() || rest.starts_with('/'));
        rests.map(|rest| rest.trim_start_matches('/')).chain([path])
    }

    pub fn find(&self, path: &str) -> Option<usize> {
        let mut paths = self.within_site(address(path));
        paths.find_map(|path| self.numbers.get(path).copied())
    }

    /// As [`Self::find`], for a path that is known to be of this site, under whatever sub-path.
    pub fn find_own(&self, path: &str) -> Option<usize> {
        self.find(path).or_else(|| Some(self.find_tail(path)?.1))
    }

    /// The page that the end of a path names, after the folders that come before that.
    fn find_tail<'a>(&self, path: &'a str) -> Option<(&'a str, usize)> {
        let path = address(path);
        let mut slashes = path.match_indices('/').take(SUB_PATH);
        slashes
            .find_map(|(slash, _)| Some((&path[..slash], *self.numbers.get(&path[slash + 1..])?)))
    }

    /// Tells each link which other page it leads to.
    pub fn resolve_links(&self, pages: &mut [Page]) {
        pages.par_iter_mut().for_each(|page| {
            for span in page.blocks.iter_mut().flat_map(|block| &mut block.spans) {
                let Purpose::Link(link) = &mut span.purpose else {
                    continue;
                };
                link.page = self.find(&link.path);
                if link.page == Some(page.number) {
                    span.purpose = Purpose::LinkWithinPage;
                }
            }
        });
    }
}

//! Takes the site's pages and its attachments, and gives the links from those to these.

use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};
use unicode_normalization::UnicodeNormalization;

use super::candidates::Candidate;
use crate::files::File;
use crate::page::{Block, Page, Purpose};
use crate::stages::Described;
use crate::url::Base;

/// So many different links that lead to the site's own pages or files show whose a host is.
const FEWEST_LINKS: usize = 2;

/// A link to an attachment.
#[derive(Clone)]
pub(super) struct Mention<'a> {
    pub file: &'a File,
    /// The page that has it.
    pub page: &'a Page,
    /// As [`FileLink::label`](crate::page::FileLink).
    pub label: &'a str,
    /// The number of its block, and its bytes in that. One in a menu has none.
    pub place: Option<(usize, Range<usize>)>,
}

/// The links to each of `files`. `urls` are those that the owner has given for the site.
pub(super) fn find<'a>(
    site: &'a Described,
    files: &[Candidate<'a>],
    urls: &[String],
) -> Vec<Vec<Mention<'a>>> {
    // A Mac may store the `é` of a file's name as two characters. Hosts take two slashes for one.
    let key = |path: &str| String::from_iter(path.replace("//", "/").nfc());
    let numbered = files.iter().enumerate().rev();
    let numbers =
        FxHashMap::from_iter(numbered.map(|(number, it)| (key(&it.file.relative), number)));
    let file_at = |path: &str| {
        site.map
            .within_site(path)
            .find_map(|it| numbers.get(&key(it)))
    };
    let hosts = own_hosts(site, urls, &|path| file_at(path).is_some());

    let mut mentions = vec![Vec::new(); files.len()];
    for page in linking_pages(site) {
        let mut places = places(page);
        for link in &page.stated.file_links {
            let is_own = link
                .target
                .host
                .as_ref()
                .is_none_or(|it| hosts.contains(it));
            if let Some(&number) = file_at(&link.target.path).filter(|_| is_own) {
                let place = places.get_mut(&*link.target.path).and_then(Vec::pop);
                let (file, label) = (files[number].file, &link.label);
                mentions[number].push(Mention {
                    file,
                    page,
                    label,
                    place,
                });
            }
        }
    }
    mentions
}

fn linking_pages(site: &Described) -> impl Iterator<Item = &Page> {
    let pages = site.pages.iter().map(|(page, _)| page);
    pages.filter(|page| !page.stated.file_links.is_empty())
}

/// Where the links to each path are among a page's blocks, the last first.
fn places(page: &Page) -> FxHashMap<&str, Vec<(usize, Range<usize>)>> {
    let mut places: FxHashMap<&str, Vec<_>> = FxHashMap::default();
    for (number, block) in page.blocks.iter().enumerate().rev() {
        for span in block.spans.iter().rev() {
            if let Purpose::Link(link) = &span.purpose {
                places
                    .entry(&link.path)
                    .or_default()
                    .push((number, span.bytes.clone()));
            }
        }
    }
    places
}

/// The hosts that the site says are its own, and those at which its links reach its pages. Another site may have a file
/// at the same path as one here, so links to files count only where the site names no host.
fn own_hosts(
    site: &Described,
    urls: &[String],
    is_file: &dyn Fn(&str) -> bool,
) -> FxHashSet<String> {
    let root = Base::default();
    let of_owner = urls.iter().filter_map(|url| root.resolve(url)?.host);
    let canonical = site
        .pages
        .iter()
        .filter_map(|(page, _)| page.stated.canonical.as_ref()?.host.clone());
    let mut hosts = FxHashSet::from_iter(of_owner.chain(canonical));

    let is_here = |path: &str| site.map.find(path).is_some() || (hosts.is_empty() && is_file(path));
    let mut reached: FxHashMap<String, FxHashSet<String>> = FxHashMap::default();
    let mut add = |host: &Option<String>, path: &str| {
        if let Some(host) = host.as_ref().filter(|_| !path.is_empty() && is_here(path)) {
            reached
                .entry(host.clone())
                .or_default()
                .insert(path.to_owned());
        }
    };
    for page in linking_pages(site) {
        let whole_urls = page.stated.menu.items().filter(|it| it.href.contains("//"));
        for target in whole_urls.filter_map(|it| root.resolve(it.href)) {
            add(&target.host, &target.path);
        }
        for (link, _) in page.blocks.iter().flat_map(Block::links) {
            add(&link.host, &link.path);
        }
    }
    reached.retain(|_, paths| paths.len() >= FEWEST_LINKS);
    hosts.extend(reached.into_keys());
    hosts
}

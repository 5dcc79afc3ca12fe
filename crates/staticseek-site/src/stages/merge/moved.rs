//! Takes the pages of a site with versions, and finds those that have moved: a page of one version
//! whose text the preferred version has at another path. The two become one result.

use rustc_hash::{FxHashMap, FxHashSet};

use super::versions::{Edition, Version};
use crate::page::{Page, hash};
use crate::stages::tally::counts;
use crate::stages::wording::is_most;
use crate::words;

/// A shorter sentence may be on any page.
const SHORTEST_SENTENCE: usize = 5;

/// For each sentence of a version, the page that has it; or `None` if several do.
type Homes = FxHashMap<u64, Option<usize>>;

pub(super) fn follow(pages: &[Page], versions: &[Version], editions: &mut [Option<Edition>]) {
    let same_thing = |version: &Version| versions.iter().position(|it| it.parent == version.parent);
    let mut homes: FxHashMap<usize, Homes> = FxHashMap::default();
    for (rank, version) in versions.iter().enumerate() {
        let Some(preferred) = same_thing(version).filter(|&first| first != rank) else {
            continue;
        };
        let homes = homes
            .entry(preferred)
            .or_insert_with(|| homes_in(&versions[preferred], pages));
        let first = |&number: &usize| Some((number, editions[number]?.page));
        let own = Vec::from_iter(version.pages.values().filter_map(first));
        // A page that this version has already is not where another of its pages went.
        let mut taken: FxHashSet<usize> = own.iter().map(|&(_, first)| first).collect();
        for (number, first) in own {
            if editions[first].is_none_or(|twin| twin.rank != preferred)
                && let Some(page) = successor(&pages[number], homes)
                && taken.insert(page)
            {
                editions[number] = Some(Edition { page, rank });
            }
        }
    }
}

/// The hash of each of a page's sentences.
fn sentences(page: &Page) -> FxHashSet<u64> {
    let all = page
        .own_text()
        .flat_map(|text| text.split(['.', '!', '?', '。', '\n']));
    all.map(words::hashes)
        .filter(|words| words.len() >= SHORTEST_SENTENCE)
        .map(hash)
        .collect()
}

fn homes_in(version: &Version, pages: &[Page]) -> Homes {
    let mut homes = Homes::default();
    for &number in version.pages.values() {
        for sentence in sentences(&pages[number]) {
            let home = homes.entry(sentence).and_modify(|home| *home = None);
            home.or_insert(Some(number));
        }
    }
    homes
}

/// The page that has at least half of this one's sentences.
fn successor(page: &Page, homes: &Homes) -> Option<usize> {
    let sentences = sentences(page);
    let shares = counts(sentences.iter().filter_map(|it| *homes.get(it)?));
    let (home, share) = shares.into_iter().max_by_key(|&(home, it)| (it, home))?;
    is_most(share, sentences.len()).then_some(home)
}

//! Takes the pages of a site with versions, and finds those that have moved: a page of one version
//! whose text the preferred version has at another path. The two become one result.

use rustc_hash::{FxHashMap, FxHashSet};

use super::versions::Version;
use crate::block::hash;
use crate::page::{Edition, Page};
use crate::words;

/// A shorter sentence may be on any page.
const SHORTEST_SENTENCE: usize = 5;

/// Changes [`Page::edition`].
pub(super) fn follow(mut pages: Vec<Page>, versions: &[Version]) -> Vec<Page> {
    let mut homes: FxHashMap<usize, Homes> = FxHashMap::default();
    for (rank, version) in versions.iter().enumerate() {
        let preferred = versions
            .iter()
            .position(|other| other.parent == version.parent)
            .unwrap_or(rank);
        if preferred == rank {
            continue;
        }
        let homes = homes
            .entry(preferred)
            .or_insert_with(|| Homes::of(&pages, preferred));
        let own: Vec<(usize, usize)> = in_version(&pages, rank)
            .map(|(page, edition)| (page.number, edition.page))
            .collect();
        // A page that this version has already is not where another of its pages went.
        let mut taken: FxHashSet<usize> = own.iter().map(|&(_, first)| first).collect();
        for (number, first) in own {
            let has_twin = pages[first]
                .edition
                .is_some_and(|edition| edition.rank == preferred);
            if !has_twin
                && let Some(successor) = homes.successor(&pages[number])
                && taken.insert(successor)
            {
                pages[number].edition = Some(Edition {
                    page: successor,
                    rank,
                });
            }
        }
    }
    pages
}

fn in_version(pages: &[Page], rank: usize) -> impl Iterator<Item = (&Page, Edition)> {
    pages
        .iter()
        .filter_map(move |page| Some((page, page.edition.filter(|edition| edition.rank == rank)?)))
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

/// For each sentence of a version, the page that has it; or `None` if several do.
struct Homes(FxHashMap<u64, Option<usize>>);

impl Homes {
    fn of(pages: &[Page], rank: usize) -> Self {
        let mut homes = FxHashMap::default();
        for (page, _) in in_version(pages, rank) {
            for sentence in sentences(page) {
                homes
                    .entry(sentence)
                    .and_modify(|home| *home = None)
                    .or_insert(Some(page.number));
            }
        }
        Self(homes)
    }

    /// The page that has at least half of this one's sentences.
    fn successor(&self, page: &Page) -> Option<usize> {
        let sentences = sentences(page);
        let mut homes: Vec<usize> = sentences
            .iter()
            .filter_map(|sentence| *self.0.get(sentence)?)
            .collect();
        homes.sort_unstable();
        let most = homes
            .chunk_by(PartialEq::eq)
            .max_by_key(|same| same.len())?;
        (most.len() * 2 >= sentences.len()).then_some(most[0])
    }
}

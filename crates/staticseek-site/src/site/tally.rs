//! Takes the pages and the keys of each, and gives how many pages have a key. The pages of a
//! [family](super::families) count as one.

use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::page::Page;

pub(super) type Keys = FxHashSet<u64>;

pub(super) struct Tally {
    counts: FxHashMap<u64, usize>,
    /// The families that have HTML.
    pub families: usize,
}

impl Tally {
    /// `add_keys` gives a hash for each thing that a page of HTML has.
    pub fn of(pages: &[Page], add_keys: impl Fn(&Page, &mut Keys) + Sync) -> Self {
        let mut sorted: Vec<&Page> = pages.iter().filter(|page| page.is_html).collect();
        sorted.sort_by_key(|page| page.family);
        let keys_of = |family: &[&Page]| {
            let mut keys = Keys::default();
            family.iter().for_each(|page| add_keys(page, &mut keys));
            Vec::from_iter(keys)
        };
        let families: Vec<Vec<u64>> = sorted
            .par_chunk_by(|a, b| a.family == b.family)
            .map(keys_of)
            .collect();
        let mut counts = FxHashMap::default();
        for &key in families.iter().flatten() {
            *counts.entry(key).or_default() += 1;
        }
        Self {
            counts,
            families: families.len(),
        }
    }

    pub fn count(&self, key: u64) -> usize {
        self.counts.get(&key).copied().unwrap_or(0)
    }
}

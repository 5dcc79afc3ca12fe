//! Counts things: any values, or the pages that have each key.

use std::hash::Hash;

use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::page::Page;

/// A smaller site shows nothing by repeating it.
pub(super) const FEWEST_PAGES: usize = 3;

pub(super) type Keys = FxHashSet<u64>;

/// How often each value comes.
pub(super) fn counts<T: Eq + Hash>(values: impl IntoIterator<Item = T>) -> FxHashMap<T, usize> {
    let mut counts = FxHashMap::default();
    for value in values {
        *counts.entry(value).or_default() += 1;
    }
    counts
}

/// The value that comes more than half of `total` times, if any does.
pub(super) fn majority<T: Eq + Hash>(
    values: impl IntoIterator<Item = T>,
    total: usize,
) -> Option<T> {
    let mut counts = counts(values).into_iter();
    Some(counts.find(|&(_, count)| count * 2 > total)?.0)
}

/// How many pages have each key.
pub(super) struct Tally {
    counts: FxHashMap<u64, Count>,
    /// The families among all the pages.
    pub families: usize,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Count {
    pub pages: usize,
    /// The pages of a [family](Page::family) count as one here.
    pub families: usize,
}

impl Tally {
    /// `add_keys` gives a hash for each thing that a page has.
    pub fn of(pages: &[Page], add_keys: impl Fn(&Page, &mut Keys) + Sync) -> Self {
        let mut sorted = Vec::from_iter(pages);
        sorted.sort_by_key(|page| page.family);
        let keys_of = |page: &&Page| {
            let mut keys = Keys::default();
            add_keys(page, &mut keys);
            keys
        };
        let families = sorted.par_chunk_by(|a, b| a.family == b.family);
        let of_family = |family: &[&Page]| -> Vec<(u64, usize)> {
            match family {
                [page] => keys_of(page).into_iter().map(|key| (key, 1)).collect(),
                _ => Vec::from_iter(counts(family.iter().flat_map(keys_of))),
            }
        };
        let families: Vec<_> = families.map(of_family).collect();
        let mut counts: FxHashMap<u64, Count> = FxHashMap::default();
        for (key, pages) in families.iter().flatten().copied() {
            let count = counts.entry(key).or_default();
            count.pages += pages;
            count.families += 1;
        }
        Self {
            counts,
            families: families.len(),
        }
    }

    pub fn count(&self, key: u64) -> Count {
        self.counts.get(&key).copied().unwrap_or_default()
    }
}

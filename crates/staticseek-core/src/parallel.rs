//! Work that uses every core where the `parallel` feature is on, with the same result either way.

use std::cmp::Ordering;

#[cfg(feature = "parallel")]
use rayon::prelude::*;

pub(crate) fn map<'a, T: Sync, U: Send>(items: &'a [T], work: impl Fn(&'a T) -> U + Sync + Send) -> Vec<U> {
    #[cfg(feature = "parallel")]
    return items.par_iter().map(work).collect();
    #[cfg(not(feature = "parallel"))]
    items.iter().map(work).collect()
}

/// A stable sort.
pub(crate) fn sorted_by<T: Send>(items: Vec<T>, compare: impl Fn(&T, &T) -> Ordering + Sync) -> Vec<T> {
    #[cfg(feature = "parallel")]
    {
        let mut items = items;
        items.par_sort_by(compare);
        items
    }
    #[cfg(not(feature = "parallel"))]
    crate::sort::sorted_by(items, compare)
}

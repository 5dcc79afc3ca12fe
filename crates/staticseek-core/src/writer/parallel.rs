//! Work that uses every core where the `parallel` feature is on, with the same result either way.

use std::cmp::Ordering;

#[cfg(feature = "parallel")]
use rayon::prelude::*;

pub(crate) fn map<'a, T: Sync, U: Send>(
    items: &'a [T],
    work: impl Fn(&'a T) -> U + Sync + Send,
) -> Vec<U> {
    #[cfg(feature = "parallel")]
    return items.par_iter().map(work).collect();
    #[cfg(not(feature = "parallel"))]
    items.iter().map(work).collect()
}

/// A stable sort.
pub(crate) fn sort_by<T: Send>(items: &mut [T], compare: impl Fn(&T, &T) -> Ordering + Sync) {
    #[cfg(feature = "parallel")]
    items.par_sort_by(compare);
    #[cfg(not(feature = "parallel"))]
    items.sort_by(compare);
}

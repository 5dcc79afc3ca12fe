//! Sorts by a number in linear time, for lists as long as a word's occurrences.

/// Each key with its place among `keys`, in ascending order; equal keys stay in their own order.
pub(crate) fn order(keys: impl Iterator<Item = u32>) -> Vec<(u32, u32)> {
    let mut order: Vec<(u32, u32)> = keys.zip(0..).collect();
    sort(&mut order);
    order
}

/// Not generic, so that a visitor downloads one copy.
fn sort(order: &mut [(u32, u32)]) {
    if !order.is_sorted() {
        radsort::sort_by_key(order, |&(key, _)| key);
    }
}

//! One sorting routine for all element types. The standard one is compiled anew for each type
//! and each comparison, and every copy adds a kilobyte or two to a visitor's download.

use std::cmp::Ordering;

/// A stable sort.
pub(crate) fn sorted_by<T>(items: Vec<T>, compare: impl Fn(&T, &T) -> Ordering) -> Vec<T> {
    let order = order(items.len(), &|a, b| compare(&items[a], &items[b]));
    let mut items: Vec<Option<T>> = items.into_iter().map(Some).collect();
    order.into_iter().filter_map(|index| items[index].take()).collect()
}

/// The indexes below `len` in ascending order of `key`; those with equal keys in their own order.
pub(crate) fn order_by_key(len: usize, key: impl Fn(usize) -> u32) -> impl Iterator<Item = usize> {
    let mut keyed: Vec<u64> = (0..len).map(|index| u64::from(key(index)) << 32 | index as u64).collect();
    radix(&mut keyed);
    keyed.into_iter().map(|both| both as u32 as usize)
}

/// A bottom-up merge sort of the indexes below `len`.
fn order(len: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let (mut from, mut to): (Vec<usize>, Vec<usize>) = ((0..len).collect(), vec![0; len]);
    let mut width = 1;
    while width < len {
        for start in (0..len).step_by(2 * width) {
            let (middle, end) = (len.min(start + width), len.min(start + 2 * width));
            let (mut left, mut right) = (start, middle);
            for slot in &mut to[start..end] {
                let take_left = right == end || (left < middle && compare(from[left], from[right]).is_le());
                let side = if take_left { &mut left } else { &mut right };
                *slot = from[*side];
                *side += 1;
            }
        }
        std::mem::swap(&mut from, &mut to);
        width *= 2;
    }
    from
}

/// A stable sort by the upper half of each number, a byte at a time.
fn radix(numbers: &mut Vec<u64>) {
    if numbers.is_sorted() {
        return;
    }
    let mut spare = vec![0; numbers.len()];
    let used = numbers.iter().fold(0, |bits, number| bits | number);
    for shift in [32, 40, 48, 56].into_iter().filter(|shift| used >> shift != 0) {
        let mut starts = [0; 256];
        numbers.iter().for_each(|number| starts[usize::from((number >> shift) as u8)] += 1);
        starts.iter_mut().fold(0, |start, count| start + std::mem::replace(count, start));
        for &number in numbers.iter() {
            let start = &mut starts[usize::from((number >> shift) as u8)];
            spare[*start] = number;
            *start += 1;
        }
        std::mem::swap(numbers, &mut spare);
    }
}

#[test]
fn both_sorts_agree_with_the_standard_one() {
    let mut rng = fastrand::Rng::with_seed(5);
    for _ in 0..300 {
        let shift = rng.u32(..32);
        let keys: Vec<u32> = (0..rng.usize(..200)).map(|_| rng.u32(..) >> shift).collect();
        let mut expected: Vec<usize> = (0..keys.len()).collect();
        expected.sort_by_key(|&index| keys[index]);
        assert_eq!(order_by_key(keys.len(), |index| keys[index]).collect::<Vec<_>>(), expected);
        assert_eq!(sorted_by((0..keys.len()).collect(), |&a, &b| keys[a].cmp(&keys[b])), expected);
    }
}

//! Takes sorted rows, and gives them cut into no more than so many parts.

use xxhash_rust::xxh64::xxh64;

use crate::reader::hybrid::dictionary::{Dictionary, Listing, common_prefix};
use crate::writer::parallel;

/// Sizes to try, each an eighth more than the last.
pub(super) fn sizes(smallest: usize) -> impl Iterator<Item = usize> {
    std::iter::successors(Some(smallest), |size| Some(size.saturating_add(size / 8)))
}

/// About what a row adds to a part.
pub(super) fn bytes(listing: &Listing) -> usize {
    4 + listing.key.len() / 2 + listing.spellings.len() + listing.list.len()
}

/// The parts, and the bound of each.
pub(super) fn cut(
    listings: &[Listing],
    smallest: usize,
    most_parts: usize,
) -> (Vec<String>, Vec<Vec<u8>>) {
    let mut before = vec![0];
    listings
        .iter()
        .for_each(|listing| before.push(before[before.len() - 1] + bytes(listing)));
    let starts = sizes(smallest)
        .find_map(|size| starts(listings, &before, size, most_parts.max(1)))
        .unwrap_or_default();
    let ends = starts.iter().skip(1).copied().chain([listings.len()]);
    let parts: Vec<&[Listing]> = starts
        .iter()
        .zip(ends)
        .map(|(&start, end)| &listings[start..end])
        .collect();
    (
        starts
            .iter()
            .map(|&start| bound(listings, start).to_owned())
            .collect(),
        parallel::map(&parts, |part| Dictionary::write(part)),
    )
}

/// The shortest start of a row's key that the row before it lacks.
fn bound<'a>(listings: &'a [Listing], row: usize) -> &'a str {
    let Some(previous) = row.checked_sub(1) else {
        return "";
    };
    let key = &listings[row].key;
    let shared = common_prefix(listings[previous].key.as_bytes(), key.as_bytes());
    &key[..(shared + 1..key.len())
        .find(|&end| key.is_char_boundary(end))
        .unwrap_or(key.len())]
}

/// The first row of each part, unless there would be too many. `before` sums the bytes of the rows.
///
/// Of the cuts that give about the right size, the one with the shortest bound is taken. That keeps
/// the forms of a word on one page, and is the same cut when the rows before it change a little.
fn starts(
    listings: &[Listing],
    before: &[usize],
    size: usize,
    most_parts: usize,
) -> Option<Vec<usize>> {
    let mut starts = Vec::new();
    let mut start = 0;
    while start < listings.len() && starts.len() < most_parts {
        starts.push(start);
        let reaching = |bytes: usize| {
            before
                .partition_point(|&sum| sum < before[start].saturating_add(bytes))
                .max(start + 1)
        };
        let least = reaching(size / 2);
        let most = reaching(size.saturating_add(size / 2));
        if most > listings.len() {
            return Some(starts);
        }
        // The spellings of a token stay together.
        let is_cut = |row: &usize| listings[*row].key != listings[row - 1].key;
        let preference = |&row: &usize| {
            (
                bound(listings, row).len(),
                xxh64(listings[row].key.as_bytes(), 0),
            )
        };
        // A long list has a page to itself, so that its neighbours are fetched without it.
        let before_long = Some(most - 1)
            .filter(|&row| row > start && bytes(&listings[row]) > size)
            .filter(is_cut);
        let within = || (least..most).filter(is_cut).min_by_key(preference);
        start = before_long
            .or_else(within)
            .or_else(|| (most..listings.len()).find(is_cut))
            .unwrap_or(listings.len());
    }
    (start == listings.len()).then_some(starts)
}

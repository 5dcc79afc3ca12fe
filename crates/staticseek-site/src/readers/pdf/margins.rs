//! Takes the lines of each page, and takes out the running heads and the page numbers.

use rustc_hash::{FxHashMap, FxHashSet};

use super::line::{Line, Role};
use crate::page::hash;
use crate::words;

/// The most lines in a running head or foot.
const MOST_LINES: usize = 3;
/// The most words in a page's number, as in "Page 1 of 2".
const NUMBER_WORDS: usize = 4;

/// Gives those of each page that no earlier page has, so that they can still be found.
pub(super) fn take(pages: &mut [Vec<Line>]) -> Vec<Vec<String>> {
    let mut uses: FxHashMap<u64, usize> = FxHashMap::default();
    for lines in pages.iter() {
        let heights = edges(lines).concat();
        let at_edge = lines.iter().filter(|line| heights.contains(&line.height));
        for key in FxHashSet::from_iter(at_edge.map(key)) {
            *uses.entry(key).or_default() += 1;
        }
    }
    let mut seen = FxHashSet::default();
    let mut taken = Vec::new();
    for (index, lines) in pages.iter_mut().enumerate() {
        let [top, foot] = edges(lines);
        let is_margin = |line: &Line| {
            let is_number = Some(&line.height) == foot.first() && is_number(line, index + 1);
            is_number || uses.get(&key(line)).is_some_and(|&pages| pages > 1)
        };
        // A line of the text may happen to be repeated, but then those outside it are not.
        let is_all_margin = |height: &&i32| {
            lines
                .iter()
                .filter(|it| it.height == **height)
                .all(is_margin)
        };
        let heights = [&top, &foot].map(|edge| edge.iter().take_while(is_all_margin));
        let heights = Vec::from_iter(heights.into_iter().flatten().copied());
        let margins = lines.extract_if(.., |it| {
            it.role == Role::Margin || heights.contains(&it.height)
        });
        let new = margins
            .map(|line| line.text)
            .filter(|text| seen.insert(hash(text)));
        taken.push(new.collect());
    }
    taken
}

/// The heights of the first few lines from the top, and of those from the foot.
fn edges(lines: &[Line]) -> [Vec<i32>; 2] {
    let mut heights = Vec::from_iter(lines.iter().map(|line| line.height));
    heights.sort_unstable();
    heights.dedup();
    let top = heights.iter().rev().take(MOST_LINES).copied().collect();
    heights.truncate(MOST_LINES);
    [top, heights]
}

/// The same for lines at one height that differ only in their numbers.
fn key(line: &Line) -> u64 {
    let words = words::split(&line.text).filter(|word| !word.chars().all(char::is_numeric));
    hash((line.height, Vec::from_iter(words)))
}

/// This is for a file of one page, where nothing is repeated.
fn is_number(line: &Line, page: usize) -> bool {
    let words = Vec::from_iter(words::split(&line.text));
    let numbers = words.iter().filter(|word| words::is_number(word)).count();
    words.len() <= NUMBER_WORDS.min(numbers * 2) && words.contains(&&*page.to_string())
}

//! A guess must not cost content: a list keeps any line whose words no other indexed page has.

use std::sync::OnceLock;

use rustc_hash::{FxHashMap, FxHashSet};

use super::lists::{Line, Owner};
use super::shingles::{Shingles, split, words};
use crate::page::Page;

/// Words of an excerpt that may be out of their order, where its page's blocks were run together.
const SEAM_WORDS: usize = 2;

/// `lists` has the lines of each page that seems to be one.
pub(super) fn check<'s>(
    lists: &mut [Option<Vec<Line>>],
    pages: &[&mut Page],
    is_left_out: &[bool],
    shingles: &dyn Fn(usize) -> &'s Shingles,
) {
    let is_whole: Vec<bool> =
        lists.iter().zip(is_left_out).map(|(list, left_out)| list.is_none() && !left_out).collect();
    let vocabulary = OnceLock::new();
    let is_indexed =
        |word: &str| vocabulary.get_or_init(|| vocabulary_of(pages, &is_whole)).contains(&word.to_lowercase());

    // The theme's words are those that it repeats.
    let mut uses: FxHashMap<&str, usize> = FxHashMap::default();
    let of_theme = lists.iter().flatten().flatten().filter(|line| line.owner == Owner::Furniture || line.linked > 0);
    of_theme.flat_map(|line| split(line.text)).for_each(|word| *uses.entry(word).or_default() += 1);

    for line in lists.iter_mut().flatten().flatten().filter(|line| line.owner != Owner::Page) {
        let hashes = words(line.text);
        let mut is_repeated = vec![false; hashes.len()];
        let listed = if let Owner::Other(listed) = line.owner { listed } else { None };
        for &source in listed.iter().chain(&line.targets).filter(|&&source| is_whole[source]) {
            shingles(source).mark(&hashes, &mut is_repeated);
        }
        // An excerpt may end in the middle of a word.
        if let [.., true, last] = &mut is_repeated[..] {
            *last |= line.text.trim_end_matches([']', ' ']).ends_with('…') || line.text.ends_with("...");
        }
        let others: Vec<&str> =
            split(line.text).zip(is_repeated).filter(|&(_, known)| !known).map(|(word, _)| word).collect();
        let is_date = || staticseek_core::parse_date(line.text).is_some();
        let is_known = |word: &&str| {
            let is_part_of_date = word.starts_with(|c: char| c.is_ascii_digit())
                || staticseek_core::parse_date(&format!("1 {word} 2000")).is_some();
            is_part_of_date || uses.get(word).is_some_and(|&uses| uses > 1) || is_indexed(word)
        };
        let is_excerpt = line.owner == Owner::Furniture || others.len() <= line.linked + SEAM_WORDS;
        if !(is_excerpt && (others.iter().all(is_known) || is_date())) {
            line.owner = Owner::Page;
        }
    }
}

/// The words of the pages that are indexed whole, in lower case.
fn vocabulary_of(pages: &[&mut Page], is_whole: &[bool]) -> FxHashSet<String> {
    let mut seen: FxHashSet<&str> = FxHashSet::default();
    for (page, _) in pages.iter().zip(is_whole).filter(|&(_, &is_whole)| is_whole) {
        let values =
            page.fields.values().flat_map(|value| value.as_array().map_or(std::slice::from_ref(value), Vec::as_slice));
        let texts =
            values.filter_map(|value| value.as_str()).chain(page.body.stretches.iter().map(|stretch| &*stretch.text));
        seen.extend(texts.flat_map(split));
    }
    seen.into_iter().map(str::to_lowercase).collect()
}

//! Tells how much of a text is in another, by its runs of a few words.

use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;

use crate::page::Page;

/// Words in a run.
const RUN: usize = 3;

/// Where there are no spaces, each character is a word.
pub(super) fn split(text: &str) -> impl Iterator<Item = &str> {
    let is_unspaced = |c: char| matches!(c, '\u{E00}'..='\u{EFF}' | '\u{3040}'..='\u{9FFF}');
    let words = without_entities(text).flat_map(|text| text.split(|c: char| !c.is_alphanumeric()));
    words.flat_map(move |word| word.split_inclusive(is_unspaced))
}

/// A theme that escapes its excerpts twice shows `&rsquo;` where the page has an apostrophe.
fn without_entities(text: &str) -> impl Iterator<Item = &str> {
    text.split('&').enumerate().map(|(n, text)| {
        let rest = text.trim_start_matches(|c: char| c.is_ascii_alphanumeric() || c == '#');
        if n > 0 && rest.starts_with(';') { rest } else { text }
    })
}

/// A hash of each word.
pub(super) fn words(text: &str) -> Vec<u32> {
    split(text).map(|word| FxBuildHasher.hash_one(without_line_number(word)) as u32).collect()
}

/// An excerpt of a listing runs each line's number into its first word. `16gb` is no such thing.
fn without_line_number(word: &str) -> &str {
    Some(word.trim_start_matches(|c: char| c.is_ascii_digit())).filter(|rest| rest.len() > 2).unwrap_or(word)
}

fn run(words: &[u32]) -> u32 {
    FxBuildHasher.hash_one(words) as u32
}

/// The runs of a page, and each of its lines that is shorter than a run.
pub(super) struct Shingles(Vec<u32>);

impl Shingles {
    pub fn of(page: &Page) -> Self {
        let texts = ["title", "description"]
            .into_iter()
            .filter_map(|name| page.text(name))
            .chain(page.body.stretches.iter().map(|stretch| &*stretch.text));
        let (mut all, mut runs) = (Vec::new(), Vec::new());
        for line in texts.flat_map(str::lines).map(words) {
            if line.len() < RUN {
                runs.push(run(&line));
            }
            // An excerpt runs the blocks of its page together.
            all.extend(line);
        }
        runs.extend(all.windows(RUN).map(run));
        runs.sort_unstable();
        runs.dedup();
        Self(runs)
    }

    /// How many of `words` are in runs that the page has.
    pub fn repeated(&self, words: &[u32]) -> usize {
        let mut repeated = vec![false; words.len()];
        self.mark(words, &mut repeated);
        repeated.into_iter().filter(|&is_repeated| is_repeated).count()
    }

    /// Sets the flag of each of `words` that is in a run that the page has.
    pub fn mark(&self, words: &[u32], repeated: &mut [bool]) {
        for (start, window) in words.windows(RUN.min(words.len()).max(1)).enumerate() {
            if self.0.binary_search(&run(window)).is_ok() {
                repeated[start..start + window.len()].fill(true);
            }
        }
    }

    /// The words of a page's body that this one lacks, and all its words.
    pub fn missing_from(&self, page: &Page) -> (usize, usize) {
        let lines = page.body.stretches.iter().flat_map(|stretch| stretch.text.lines()).map(words);
        lines.fold((0, 0), |(missing, all), line| (missing + line.len() - self.repeated(&line), all + line.len()))
    }
}

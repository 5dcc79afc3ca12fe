//! Takes a text and a page, and gives how much of the text is in the page. It compares their
//! shingles: runs of a few words.

use rustc_hash::FxHashSet;

use crate::page::hash;
use crate::words;

/// Words in a run.
const RUN: usize = 3;

/// A hash of each word. An excerpt of code runs each line's number into its first word; `16gb` is no such thing.
pub(super) fn words_of(text: &str) -> Vec<u32> {
    let word_hash = |word: &str| {
        let rest = word.trim_start_matches(|c: char| c.is_ascii_digit());
        words::hash(if rest.len() > 2 { rest } else { word })
    };
    words::split(text).map(word_hash).collect()
}

/// The words of some lines, their runs, and each line that is shorter than a run.
pub(super) struct Shingles {
    words: FxHashSet<u32>,
    runs: FxHashSet<u32>,
}

impl Shingles {
    pub fn of<'a>(lines: impl Iterator<Item = &'a str>) -> Self {
        let mut all = Vec::new();
        let mut runs = FxHashSet::default();
        for line in lines.map(words_of) {
            if line.len() < RUN {
                runs.insert(hash(&line[..]) as u32);
            }
            // An excerpt runs the blocks of its page together.
            all.extend(line);
        }
        runs.extend(all.windows(RUN).map(|run| hash(run) as u32));
        Self {
            words: all.into_iter().collect(),
            runs,
        }
    }

    pub fn has_word(&self, word: u32) -> bool {
        self.words.contains(&word)
    }

    /// How many of a line's words are in runs that the page has.
    pub fn repeated(&self, line: &[u32]) -> usize {
        let length = RUN.min(line.len()).max(1);
        let mut repeated = 0;
        let mut counted_to = 0;
        for (start, run) in line.windows(length).enumerate() {
            if self.runs.contains(&(hash(run) as u32)) {
                repeated += start + length - start.max(counted_to);
                counted_to = start + length;
            }
        }
        repeated
    }
}

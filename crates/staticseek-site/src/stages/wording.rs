//! Takes a text and a page, and says how much of the text the page has, in the same order. Every guess that a text is
//! another page's goes by the shares here.

use rustc_hash::FxHashSet;

use crate::page::hash;
use crate::words;

/// Words in a run. Fewer may be the same by chance.
pub(super) const RUN: usize = 3;

pub(super) fn is_most(part: usize, all: usize) -> bool {
    part * 2 >= all
}

pub(super) fn is_nearly_all(part: usize, all: usize) -> bool {
    part * 100 >= all * 85
}

pub(super) fn is_all(part: usize, all: usize) -> bool {
    part == all
}

/// A hash of each word. An excerpt of code runs each line's number into its first word; `16gb` is no such thing.
fn words_of(text: &str) -> impl Iterator<Item = u32> {
    words::split(text).map(|word| {
        let rest = word.trim_start_matches(|c: char| c.is_ascii_digit());
        words::hash(if rest.len() > 2 { rest } else { word })
    })
}

/// The words of a page, and their runs.
pub(super) struct Wording {
    words: FxHashSet<u32>,
    runs: FxHashSet<u32>,
}

impl Wording {
    /// A run may go from one line into the next, since an excerpt joins the blocks of its page.
    pub fn of<'a>(lines: impl IntoIterator<Item = &'a str>) -> Self {
        let all = Vec::from_iter(lines.into_iter().flat_map(words_of));
        Self {
            runs: all.windows(RUN).map(|run| hash(run) as u32).collect(),
            words: all.into_iter().collect(),
        }
    }

    /// Whether the page has every word of a text, and enough of them in the same order.
    pub fn has(&self, text: &str, is_enough: fn(usize, usize) -> bool) -> bool {
        let mut line = Vec::from_iter(words_of(text));
        if words::is_cut_short(text.trim_end_matches([']', ' '])) {
            line.pop();
        }
        line.iter().all(|word| self.words.contains(word))
            && is_enough(self.in_runs(&line), line.len())
    }

    /// Whether the page has most of the words of some lines, in the same order.
    pub fn has_most<'a>(&self, lines: impl IntoIterator<Item = &'a str>) -> bool {
        let words = Vec::from_iter(lines.into_iter().flat_map(words_of));
        is_most(self.in_runs(&words), words.len())
    }

    /// How many of a line's words are in runs that the page has. In a shorter line than a run, order does not count.
    fn in_runs(&self, line: &[u32]) -> usize {
        if line.len() < RUN {
            return line.iter().filter(|it| self.words.contains(it)).count();
        }
        let mut repeated = 0;
        let mut counted_to = 0;
        for (start, run) in line.windows(RUN).enumerate() {
            if self.runs.contains(&(hash(run) as u32)) {
                repeated += start + RUN - start.max(counted_to);
                counted_to = start + RUN;
            }
        }
        repeated
    }
}

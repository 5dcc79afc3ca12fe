//! Takes the blocks that are set aside, and gives those of their words that the pages they were said to be of lack.

use std::sync::OnceLock;

use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use super::Label;
use crate::page::{Block, Fate, Page, Span, Why, hash};
use crate::stages::wording::{RUN, Wording, is_all};
use crate::words;

/// The number of each page that shows a text, and of its block there.
pub(super) type Shown = Vec<(usize, usize)>;

/// Each text that no page is searched for, and where it is shown. The pages come in `order`.
pub(super) fn unsearched(
    pages: &[Page],
    order: &[usize],
    labels: &[Vec<Label>],
) -> Vec<(String, Shown)> {
    let home = order.iter().copied().find(|&it| pages[it].is_home());
    // One for each text and page that is said to have it.
    let mut claims: Vec<(Option<usize>, Shown)> = Vec::new();
    let mut numbers = FxHashMap::default();
    for &page in order {
        for (number, block) in pages[page].blocks.iter().enumerate() {
            let source = match block.fate {
                Fate::Own
                | Fate::Minor
                | Fate::Title
                | Fate::SetAside(Why::Hidden | Why::Trail) => continue,
                // It is what the home page is called, and so nothing if there is none.
                Fate::SetAside(Why::SiteName) if home.is_none() => continue,
                Fate::SetAside(Why::SiteName) => home,
                Fate::SetAside(Why::Contents) => Some(page),
                Fate::SetAside(Why::Excerpt(it) | Why::Untranslated(it)) => Some(it as usize),
                Fate::SetAside(Why::Theme) if !block.is_link() => None,
                Fate::SetAside(Why::Theme | Why::Menu | Why::Pointer) => block.targets().next(),
            };
            let claim = *numbers.entry((block.hash, source)).or_insert_with(|| {
                claims.push((source, Vec::new()));
                claims.len() - 1
            });
            claims[claim].1.push((page, number));
        }
    }

    let named = labels.iter().flatten().flat_map(|it| [&it.text, &it.group]);
    let searched = Searched {
        pages,
        labels: named.map(hash).collect(),
        lines: pages.iter().map(|_| OnceLock::new()).collect(),
        wordings: pages.iter().map(|_| OnceLock::new()).collect(),
    };
    let block_of = |shown: &Shown| {
        let (page, block) = shown[0];
        &pages[page].blocks[block]
    };
    let (lacking, held): (Vec<_>, Vec<_>) = claims
        .into_par_iter()
        .map(|(source, shown)| (searched.lacking(block_of(&shown), source), source, shown))
        .partition(|(text, ..)| text.contains(char::is_alphanumeric));
    // One list may be said to have a text from another. It is enough that either leads to its page.
    let held: FxHashSet<u64> = held
        .iter()
        .filter(|(_, source, _)| source.is_some())
        .map(|(.., shown)| block_of(shown).hash)
        .collect();
    lacking
        .into_iter()
        .filter(|(_, source, shown)| source.is_none() || !held.contains(&block_of(shown).hash))
        .map(|(text, _, shown)| (text, shown))
        .collect()
}

/// What each page is searched for.
struct Searched<'a> {
    pages: &'a [Page],
    /// The hashes of the labels that have their pages.
    labels: FxHashSet<u64>,
    /// The hashes of each page's blocks. Few pages need to be read more closely than that.
    lines: Vec<OnceLock<FxHashSet<u64>>>,
    wordings: Vec<OnceLock<Wording>>,
}

impl Searched<'_> {
    fn has(&self, number: usize, text: &str) -> bool {
        let page = &self.pages[number];
        let lines = || self.lines[number].get_or_init(|| page.indexed_hashes());
        let wording = || {
            let description = page.fields.text("description").unwrap_or_default();
            let blocks = page.indexed_blocks().map(|block| &*block.text);
            let head = [page.title(), &page.window_title, description];
            Wording::of(head.into_iter().chain(blocks))
        };
        let in_line = |line: &str| line.contains(text.trim()) && words::are_within(text, line);
        // Most pages are asked only for a label such as "Next", which is not worth reading them for.
        let is_label = words::split(text).nth(RUN - 1).is_none();
        let across_lines = || self.wordings[number].get_or_init(wording).has(text, is_all);
        lines().contains(&hash(text))
            || words::are_within(text, page.title())
            || page.indexed_blocks().any(|block| in_line(&block.text))
            || (!is_label && across_lines())
    }

    /// What is in a block, and neither in `source` nor in the pages that it links to.
    fn lacking(&self, block: &Block, source: Option<usize>) -> String {
        if self.labels.contains(&block.hash) || source.is_some_and(|it| self.has(it, &block.text)) {
            return String::new();
        }
        let Some(source) = source else {
            return block.text.clone();
        };
        let texts = block.spans.iter().map(|it| &block.text[it.bytes.clone()]);
        let links = texts.zip(block.spans.iter().map(Span::target));
        let between = block.unlinked().map(|text| (text, None));
        let pieces = between.zip(links.chain([("", None)]));
        let mut lacking = String::new();
        for (text, target) in pieces.flat_map(|(before, link)| [before, link]) {
            let page = target.unwrap_or(source);
            if self.labels.contains(&hash(text)) || self.has(page, text) {
                lacking.push(' ');
                continue;
            }
            // Of "Next: Chicken soup", the soup has all but "Next".
            let title = self.pages[page].title();
            if target.is_some() && words::are_within(title, text) {
                let others = words::split(text).filter(|it| !words::are_within(it, title));
                lacking.extend(others.flat_map(|word| [" ", word, " "]));
            } else {
                lacking.push_str(text);
            }
        }
        words::tidy(&lacking)
    }
}

//! Sets aside the blocks that only name another page, such as "Next: Chicken soup", or a part of their own.
//!
//! Their text differs from page to page, so they cannot be known by being repeated. They are known by the title of the
//! page that they lead to.

use std::cell::LazyCell;
use std::sync::OnceLock;

use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};
use staticseek_core::date;

use crate::page::{Block, Fate, Kind, Link, Page, Purpose, Why, hash};
use crate::stages::pages::Pages;
use crate::stages::tally::Tally;
use crate::words::{self, name_hash};

/// How many blocks away from a title its link may be.
const NEARBY: usize = 6;
/// The most words that a pointer has besides the names in it.
const MOST_OTHER_WORDS: usize = 8;

/// Sets [`Block::names`] too.
pub(super) fn set_aside(pages: &mut Pages) {
    let titles: Vec<u64> = pages.iter().map(|page| name_hash(page.title())).collect();
    let themed = pages.themed_mut().par_iter_mut();
    themed.for_each(|page| link_titles(&mut page.blocks, &titles));
    let names = Names::new(pages);
    let candidates = pages.themed().par_iter().map(|page| names.candidates(page));
    let candidates: Vec<Vec<Candidate>> = candidates.collect();
    let labels = Labels::new(pages.themed(), &candidates);
    let themed = pages.par_iter_mut().zip(candidates);
    themed.for_each(|(page, candidates)| {
        for candidate in candidates {
            let block = &mut page.blocks[candidate.block];
            block.names = candidate.page;
            if let Some(words) = candidate.other_words
                && labels.explain(block, &words)
            {
                block.fate = Fate::SetAside(Why::Pointer);
            }
        }
        set_aside_contents(page);
    });
}

/// A page's title may stand beside the link to it, which is an arrow, a date or "Read more". This makes it a link too.
fn link_titles(blocks: &mut [Block], titles: &[u64]) {
    for number in 0..blocks.len() {
        let block = &blocks[number];
        if !block.is_own() || !block.spans.is_empty() || !block.is_short() || block.defines() {
            continue;
        }
        let nearby = &blocks[number.saturating_sub(NEARBY)..blocks.len().min(number + NEARBY + 1)];
        let nearby = nearby.iter().filter(|it| !it.is_prose() && !it.defines());
        let name = LazyCell::new(|| name_hash(&block.text));
        let is_named = |link: &&Link| link.page.is_some_and(|page| titles[page] == *name);
        let link = nearby.flat_map(Block::links).map(|it| it.0).find(is_named);
        if let Some(link) = link {
            let link = link.clone();
            blocks[number].link_to(link);
        }
    }
}

/// A table of contents, and the page's title again.
fn set_aside_contents(page: &mut Page) {
    let title = page.title().to_owned();
    let is_open = |block: &Block| block.is_indexed() && block.level().is_none() && !block.defines();
    for block in page.blocks.iter_mut().filter(|block| is_open(block)) {
        let is_entry = block.is_only(|purpose| matches!(purpose, Purpose::LinkWithinPage))
            && (block.position.kind == Kind::Item || !block.ends_as_sentence());
        if is_entry || (block.text == title && block.position.kind != Kind::Code) {
            block.fate = Fate::SetAside(Why::Contents);
        }
    }
}

/// A block with a link that names its page.
struct Candidate {
    block: usize,
    /// The page that it names, unless that is only in passing.
    page: Option<usize>,
    /// Its words that are in no name. `None` if they are too many, or a sentence.
    other_words: Option<Vec<String>>,
}

/// What each page may be called.
struct Names<'a> {
    pages: &'a [Page],
    /// The words of its title, and of its `<title>`.
    titles: Vec<[Vec<u32>; 2]>,
    headings: Vec<OnceLock<FxHashSet<u64>>>,
}

impl<'a> Names<'a> {
    fn new(pages: &'a [Page]) -> Self {
        let titles = |page: &Page| [page.title(), &page.window_title].map(words::hashes);
        Self {
            pages,
            titles: pages.iter().map(titles).collect(),
            headings: pages.iter().map(|_| OnceLock::new()).collect(),
        }
    }

    fn candidates(&self, page: &Page) -> Vec<Candidate> {
        let may_point = |block: &Block| {
            let is_signature = block.position.kind == Kind::Code
                || (block.defines() && page.stated.subject.is_some());
            block.is_indexed() && !is_signature && block.targets().next().is_some()
        };
        let blocks = page.blocks.iter().enumerate();
        blocks
            .filter(|(_, block)| may_point(block))
            .filter_map(|(number, block)| self.candidate(number, block, page))
            .collect()
    }

    fn candidate(&self, number: usize, block: &Block, own: &Page) -> Option<Candidate> {
        let is_brief = block.unlinked().map(str::len).sum::<usize>() <= MOST_OTHER_WORDS * 10;
        let starts_with_link = block.spans[0].bytes.start == 0;
        let most = if is_brief {
            usize::MAX
        } else {
            starts_with_link.into()
        };
        let mut named_words = Vec::new();
        let mut page = None;
        for (link, text) in block.links().take(most) {
            let Some(target) = link.page else { continue };
            if let Some(words) = self.title_in(text, target) {
                named_words.extend(words);
                page = page.or(Some(target)
                    .filter(|_| link.anchor.is_empty() || self.is_whole_title(text, target)));
            } else if self.headings(target).contains(&name_hash(text)) {
                named_words.extend(words::hashes(text));
            }
        }
        if named_words.is_empty() {
            return None;
        }
        // A breadcrumb ends in the title of its own page.
        let trail = block.text.strip_suffix(own.title());
        let text = trail.filter(|_| !block.is_control).unwrap_or(&block.text);
        named_words.sort_unstable();
        let is_other = |word: &&str| named_words.binary_search(&words::hash(word)).is_err();
        let others = words::split(text).filter(is_other).map(str::to_owned);
        let others = Vec::from_iter(others.take(MOST_OTHER_WORDS + 1));
        let is_sentence = !others.is_empty() && !block.is_control && block.ends_as_sentence();
        let is_pointer = is_brief && others.len() <= MOST_OTHER_WORDS && !is_sentence;
        let is_signature = block.defines() && !others.is_empty();
        let page = page.filter(|_| (is_pointer || starts_with_link) && !is_signature);
        Some(Candidate {
            block: number,
            page,
            other_words: is_pointer.then_some(others),
        })
    }

    /// The words of a link's text that name its page. The text may have more words than the title, or fewer.
    fn title_in(&self, text: &str, page: usize) -> Option<Vec<u32>> {
        let words = words::hashes(text);
        let cut_words = usize::from(words::is_cut_short(text));
        let whole_words = &words[..words.len().saturating_sub(cut_words)];
        let is_within = |part: &[u32], all: &[u32]| {
            !part.is_empty() && part.len() <= 64 && part.iter().all(|word| all.contains(word))
        };
        let titles = &self.titles[page];
        if titles.iter().any(|title| is_within(whole_words, title)) {
            return Some(words);
        }
        titles.iter().find(|it| is_within(it, &words)).cloned()
    }

    fn is_whole_title(&self, text: &str, page: usize) -> bool {
        self.titles[page].contains(&words::hashes(text))
    }

    fn headings(&self, page: usize) -> &FxHashSet<u64> {
        let headings = self.pages[page].headings();
        self.headings[page]
            .get_or_init(|| headings.map(|heading| name_hash(&heading.text)).collect())
    }
}

/// The words that a theme puts beside the names of pages: "Next", "Continue reading".
struct Labels {
    /// Of the pages with a candidate in each place, and with each word there.
    pages: Tally,
    /// The words, each in its place, that go with more than one page. A person's name beside a link goes with one.
    general: FxHashSet<u64>,
}

impl Labels {
    fn new(pages: &[Page], candidates: &[Vec<Candidate>]) -> Self {
        let mut keys = vec![Vec::new(); pages.len()];
        let mut first_target = FxHashMap::default();
        let mut general = FxHashSet::default();
        for (page, candidates) in pages.iter().zip(candidates) {
            for candidate in candidates {
                let block = &page.blocks[candidate.block];
                keys[page.number].push(block.position.place);
                for word in candidate.other_words.iter().flatten() {
                    let key = hash((block.position.place, word));
                    keys[page.number].push(key);
                    let target = block.targets().next();
                    if *first_target.entry(key).or_insert(target) != target {
                        general.insert(key);
                    }
                }
            }
        }
        Self {
            pages: Tally::of(pages, |page, all| all.extend(&keys[page.number])),
            general,
        }
    }

    /// Whether the words are labels, but for any date. A heading has neither, unless it is one link.
    fn explain(&self, block: &Block, words: &[String]) -> bool {
        let place = block.position.place;
        let is_label = |word: &&String| {
            let key = hash((place, word));
            let pages = self.pages.count(key).families;
            self.general.contains(&key)
                && pages >= 2
                && pages * 2 >= self.pages.count(place).families
        };
        let rest = Vec::from_iter(words.iter().filter(|it| !is_label(it)).map(String::as_str));
        let is_date = || date::is_date(&words.join(" ")) || date::is_date(&rest.join(" "));
        let may_have_labels = block.level().is_none() || block.spans.len() == 1 && block.is_control;
        words.is_empty() || (may_have_labels && (rest.is_empty() || is_date()))
    }
}

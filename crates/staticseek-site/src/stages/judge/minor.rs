//! Marks the text that is a page's own but no prose: bylines, buttons, and what stands beside the content. It can still
//! be found, but counts for less, and is the last choice for a snippet.

use rayon::prelude::*;
use rustc_hash::FxHashMap;
use staticseek_core::date;

use crate::page::{Block, Fate, Kind, Page, Purpose, Why, hash, title_number};
use crate::stages::tally::{FEWEST_PAGES, Tally, counts};
use crate::words;

/// A line with a date, this near the title, is a byline.
const BYLINE_BLOCKS: usize = 3;
/// A button with more words is a question.
const BUTTON_WORDS: usize = 3;
/// The share of the lines in a place that start alike, if a template wrote them.
const ALIKE: f64 = 0.85;
/// On any site, so many pages are enough to show a template.
const ENOUGH_PAGES: usize = 10;
/// A template writes its line once or twice on a page. Captions start alike too, but there are many.
const MOST_ON_A_PAGE: usize = 2;

pub(super) fn mark(pages: &mut [Page]) {
    let formulas = Formulas::of(pages);
    pages.par_iter_mut().for_each(|page| {
        let title = title_number(&page.blocks).unwrap_or(0);
        for (number, block) in page.blocks.iter_mut().enumerate() {
            let is_open = block.is_own() && block.weights.is_empty() && !block.defines();
            // Such as the name of the chapter, or of the category.
            let is_above_title = number < title && !block.is_prose() && block.level().is_none();
            let is_byline = number <= title + BYLINE_BLOCKS && date_in_line(block).is_some();
            let is_minor = || is_minor_by_itself(block) || formulas.has(block);
            if is_open && (is_above_title || is_byline || is_minor()) {
                block.fate = Fate::Minor;
            }
        }
    });
}

/// The date in the first byline that has one.
pub(crate) fn byline_date(blocks: &[Block]) -> Option<String> {
    let digits = |text: &str| text.matches(|c: char| c.is_ascii_digit()).count();
    let title = title_number(blocks)?;
    let near_title = blocks[title.saturating_sub(BYLINE_BLOCKS)..].iter();
    let near_title = near_title.take(title.min(BYLINE_BLOCKS) + 1 + BYLINE_BLOCKS);
    // Among other numbers, such as a version's, three in a row may be no date or another page's.
    let is_sure =
        |date: &String, line: &Block| date.contains(' ') || digits(date) == digits(&line.text);
    let mut lines = near_title.filter(|it| it.is_indexed() && it.is_in_content());
    lines.find_map(|line| date_in_line(line).filter(|date| is_sure(date, line)))
}

/// The date in a short line that is no sentence.
fn date_in_line(block: &Block) -> Option<String> {
    if block.position.kind != Kind::Text || block.is_prose() || !block.is_short() {
        return None;
    }
    date::among(&Vec::from_iter(words::split(&block.text)))
}

fn is_minor_by_itself(block: &Block) -> bool {
    let is_button = || {
        block.is_only(|purpose| matches!(purpose, Purpose::Button))
            && block.text.split(' ').count() <= BUTTON_WORDS
            && !block.ends_as_sentence()
    };
    let is_date = || {
        block.is_short() && ((block.has_time && !block.is_prose()) || date::is_date(&block.text))
    };
    match block.position.kind {
        _ if !block.is_in_content() => true,
        Kind::Label => true,
        Kind::Text => is_button() || is_date(),
        Kind::Item => is_button(),
        Kind::Heading(_) | Kind::Code => false,
    }
}

/// The lines that a template fills in, such as "Posted by Ann" and "5 min read", are known by their first word.
struct Formulas {
    /// The blocks in each place, and those there with each first word.
    blocks: FxHashMap<u64, usize>,
    pages: Tally,
}

impl Formulas {
    fn of(pages: &[Page]) -> Self {
        let all = pages.par_iter().flat_map_iter(|page| &page.blocks);
        let lines = all.filter(|it| it.is_indexed() || it.fate == Fate::SetAside(Why::Theme));
        let keys = lines.flat_map_iter(|it| opening(it).into_iter().chain([it.position.place]));
        Self {
            blocks: counts(Vec::from_par_iter(keys)),
            pages: Tally::of(pages, |page, keys| {
                keys.extend(page.blocks.iter().filter_map(opening))
            }),
        }
    }

    fn has(&self, block: &Block) -> bool {
        let Some(opening) = opening(block) else {
            return false;
        };
        let pages = self.pages.count(opening).families;
        let alike = self.blocks[&opening];
        pages >= (self.pages.families / 8).clamp(FEWEST_PAGES, ENOUGH_PAGES)
            && alike as f64 >= ALIKE * self.blocks[&block.position.place] as f64
            && alike <= MOST_ON_A_PAGE * pages
    }
}

/// A short line's place and its first word that is no number.
fn opening(block: &Block) -> Option<u64> {
    let is_line = block.is_indexed()
        && matches!(block.position.kind, Kind::Text | Kind::Item)
        && block.is_short();
    let is_sentence =
        block.is_prose() && !block.has_time && !block.text.contains(|c: char| c.is_ascii_digit());
    let mut words = words::split(&block.text).filter(|word| !word.starts_with(char::is_numeric));
    (is_line && !is_sentence).then(|| Some(hash((block.position.place, words.next()?))))?
}

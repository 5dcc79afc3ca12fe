//! Takes a link among a page's blocks, and gives the texts around it that may name its file.

use std::ops::Range;

use super::links::Mention;
use super::phrase::Phrase;
use super::vocabulary::Vocabulary;
use crate::page::{Block, Fate, Kind, Why, title_number};

/// The most blocks in a row, a cell or a card.
const ITEM_BLOCKS: usize = 10;
/// How far above a link its headings and the head of its table are looked for, in blocks.
const FURTHEST: usize = 5000;

/// A link, by the number of its block and its bytes in that.
pub(super) struct Place<'a> {
    blocks: &'a [Block],
    block: usize,
    bytes: Range<usize>,
    vocabulary: &'a Vocabulary,
}

impl<'a> Place<'a> {
    pub fn of(mention: &Mention<'a>) -> Option<Self> {
        let (block, bytes) = mention.place.clone()?;
        Some(Self {
            blocks: &mention.page.blocks,
            block,
            bytes,
            vocabulary: Vocabulary::of_page(Some(mention.page)),
        })
    }

    fn phrase(&self, text: &str) -> Phrase {
        Phrase::of(text, self.vocabulary)
    }

    /// What its text calls the file; or its line or sentence, where that says more.
    pub fn name(&self) -> Phrase {
        let block = &self.blocks[self.block];
        let own = self.phrase(&block.text[self.bytes.clone()]);
        let (before, after) = self.neighbours();
        let is_whole_line = block.spans.len() == 1 && !block.ends_as_sentence();
        let wider = if own.is_empty() {
            // "The minutes are here", and "Click here for the minutes".
            let sides =
                [before, after].map(|side| Phrase::beside_cue(&block.text[side], self.vocabulary));
            sides.into_iter().min_by_key(|it| it.subjects == 0)
        } else {
            (is_whole_line || own.subjects == 0)
                .then(|| self.phrase(&block.text[before.start..after.end]))
        };
        wider.filter(|it| !it.is_empty()).unwrap_or(own)
    }

    /// The bytes on either side of it, as far as another link or the end of the sentence.
    fn neighbours(&self) -> (Range<usize>, Range<usize>) {
        let Block { text, spans, .. } = &self.blocks[self.block];
        let Range { start, end } = self.bytes;
        let stops = ends_of_sentences(text);
        let before = spans.iter().map(|span| span.bytes.end).chain(stops.clone());
        let after = spans.iter().map(|span| span.bytes.start).chain(stops);
        let first = before.filter(|&it| it <= start).max().unwrap_or(0);
        let last = after.filter(|&it| it >= end).min().unwrap_or(text.len());
        (first..start, end..last)
    }

    /// The head of its column, if it is in a table whose first row has no links.
    pub fn column(&self) -> Phrase {
        let own = self.blocks[self.block].position;
        let above = self.blocks[..self.block].iter().rev().take(FURTHEST);
        let in_table = above
            .take_while(|it| own.column > 0 && it.position.list == own.list)
            .count();
        let table = &self.blocks[self.block - in_table..=self.block];
        let first_row = table
            .chunk_by(|a, b| a.position.column <= b.position.column)
            .next();
        let heads = first_row.filter(|row| row.iter().all(|it| it.spans.is_empty()));
        let head = heads.and_then(|row| row.iter().find(|it| it.position.column == own.column));
        head.map_or_else(Phrase::default, |it| self.phrase(&it.text))
    }

    /// The other texts of its line, its cell, its row or its card: of the smallest of those that has any.
    pub fn item(&self) -> Vec<Phrase> {
        let own = &self.blocks[self.block];
        let lead = own
            .unlinked()
            .next()
            .filter(|_| own.spans.len() > 1 && !own.ends_as_sentence());
        let mut phrases =
            Vec::from_iter(lead.map(|it| self.phrase(it)).filter(|it| !it.is_empty()));
        let mut item = self.block..self.block + 1;
        while phrases.is_empty()
            && let Some(wider) = widened(self.blocks, &item)
        {
            item = wider;
            let others = item
                .clone()
                .filter(|&it| it != self.block)
                .map(|it| &self.blocks[it]);
            let is_twin = |it: &Block| {
                it.is_control && it.text == own.text && it.position.column == own.position.column
            };
            let is_of_other_item = |it: &Block| it.level().is_some() || is_twin(it);
            if others.clone().any(is_of_other_item) || self.is_section(&item) {
                break;
            }
            let labels = others.filter(|it| is_shown(it) && it.spans.is_empty() && !it.is_prose());
            phrases.extend(
                labels
                    .map(|it| self.phrase(&it.text))
                    .filter(|it| !it.is_empty()),
            );
        }
        phrases
    }

    /// Whether some paragraphs are all that is under their heading, which then names them better.
    fn is_section(&self, paragraphs: &Range<usize>) -> bool {
        let is_text =
            |it: &&Block| it.is_in_content() && matches!(it.fate, Fate::Own | Fate::Title);
        let before = self.blocks[..paragraphs.start].iter().rfind(is_text);
        let after = self.blocks[paragraphs.end..].iter().find(is_text);
        let is_edge = |it: Option<&Block>| it.is_none_or(|it| it.level().is_some());
        self.blocks[self.block].position.kind == Kind::Text && is_edge(before) && is_edge(after)
    }

    /// The headings that it is under, the nearest first, up to the page's title.
    pub fn headings(&self) -> Vec<Phrase> {
        let own = &self.blocks[self.block];
        let start = title_number(&self.blocks[..self.block]).map_or(0, |title| title + 1);
        let mut level = own.level().unwrap_or(u8::MAX);
        let mut phrases = Vec::new();
        for block in self.blocks[start..self.block].iter().rev().take(FURTHEST) {
            if let Some(higher) = block.level().filter(|&it| it < level)
                && is_shown(block)
                && block.position.zone == own.position.zone
            {
                level = higher;
                phrases.push(self.phrase(&block.text));
            }
        }
        phrases
    }
}

/// The byte after each sign that ends a sentence. German writes the 3rd of March as "3. März".
fn ends_of_sentences(text: &str) -> impl Iterator<Item = usize> + Clone {
    let signs = text.match_indices(['.', '!', '?', ';', '。']);
    signs.filter_map(|(at, sign)| {
        let is_ordinal = text[..at]
            .rsplit(' ')
            .next()
            .is_some_and(|it| it.parse::<u8>().is_ok());
        let end = at + sign.len();
        (sign == "。" || (text[end..].starts_with(' ') && !is_ordinal)).then_some(end)
    })
}

fn is_shown(block: &Block) -> bool {
    !matches!(block.fate, Fate::SetAside(Why::Hidden | Why::SiteName))
}

/// The blocks of the smallest element that has more than `item`, unless they are many.
fn widened(blocks: &[Block], item: &Range<usize>) -> Option<Range<usize>> {
    let with_last = |number: usize| Some(blocks.get(number).filter(|_| number > 0)?.shared_depth);
    let depth = with_last(item.start).max(with_last(item.end))?;
    let is_joined = |number: &usize| with_last(*number) >= Some(depth);
    let before = (0..=item.start)
        .rev()
        .take(ITEM_BLOCKS)
        .take_while(is_joined)
        .count();
    let after = (item.end..).take(ITEM_BLOCKS).take_while(is_joined).count();
    Some(item.start - before..item.end + after).filter(|it| it.len() <= ITEM_BLOCKS && depth > 0)
}

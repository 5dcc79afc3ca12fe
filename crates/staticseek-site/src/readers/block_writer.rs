//! Takes a reader's words as they come, and gives blocks. White space is as a browser shows it.

use std::mem::take;

use crate::page::{Block, Fate, Kind, Mark, Menu, MenuItem, Position, Purpose, Span, hash};
use crate::words::tidy;

/// A longer heading is a paragraph that was given a heading's looks, or whose end tag is missing.
const LONGEST_HEADING: usize = 300;

#[derive(Default)]
pub(crate) struct BlockWriter {
    /// Where the next block will be.
    pub position: Position,
    /// What the next words count for, if not 1.
    pub weight: Option<f32>,
    /// While this is set, as in a heading, the end of a block is only this white space.
    pub joiner: Option<char>,
    /// The lines that are only links of a menu go here, under this heading.
    pub menu: Menu,
    pub menu_group: String,
    blocks: Vec<Block>,
    open: Block,
    /// Blocks that were met in the middle of the open one, and follow it.
    waiting: Vec<Block>,
    /// The marks of the next block.
    marks: Vec<Mark>,
    /// White space that is owed before the next word.
    gap: Option<char>,
    span: Option<OpenSpan>,
    /// The elements that are open, and the fewest that have been since the last block began.
    depth: u16,
    least_depth: u16,
}

struct OpenSpan {
    purpose: Purpose,
    /// Whether it is the last of the open block's spans.
    is_in_open_block: bool,
    has_text: bool,
}

impl BlockWriter {
    pub fn push(&mut self, text: &str) {
        let keeps_lines = self.position.kind == Kind::Code;
        let mut rest = text;
        while let Some(space) = rest.bytes().position(|byte| byte.is_ascii_whitespace()) {
            self.push_word(&rest[..space]);
            if keeps_lines && rest.as_bytes()[space] == b'\n' {
                self.gap = Some('\n');
            } else {
                self.end_word();
            }
            rest = &rest[space + 1..];
        }
        self.push_word(rest);
    }

    fn push_word(&mut self, word: &str) {
        // Themes pad their layout with spaces that do not break.
        let is_first = self.open.text.is_empty();
        let word = if is_first { word.trim_start() } else { word };
        if word.is_empty() {
            return;
        }
        let gap = self.gap.take();
        let before = self.open.text.len();
        if is_first {
            self.begin_block();
        } else {
            self.open.text.extend(gap);
        }
        let start = self.open.text.len();
        self.open.text.push_str(word);
        let end = self.open.text.len();

        if let Some(weight) = self.weight {
            match self.open.weights.last_mut() {
                Some((bytes, last)) if bytes.end == before && *last == weight => bytes.end = end,
                _ => self.open.weights.push((start..end, weight)),
            }
        }
        if let Some(span) = &mut self.span {
            match self.open.spans.last_mut() {
                Some(last) if span.is_in_open_block => last.bytes.end = end,
                _ => self.open.spans.push(Span {
                    bytes: start..end,
                    purpose: span.purpose.clone(),
                }),
            }
            span.is_in_open_block = true;
            span.has_text = true;
        }
    }

    fn begin_block(&mut self) {
        self.open.position = self.position;
        self.open.marks = take(&mut self.marks);
        self.open.shared_depth = std::mem::replace(&mut self.least_depth, self.depth);
    }

    pub fn end_word(&mut self) {
        self.gap.get_or_insert(' ');
    }

    pub fn end_block(&mut self) {
        if let Some(joiner) = self.joiner {
            self.gap = Some(joiner);
            return;
        }
        if let Some(span) = &mut self.span {
            span.is_in_open_block = false;
        }
        if !self.open.text.is_empty() {
            let block = take(&mut self.open);
            self.add(block);
        }
        for block in take(&mut self.waiting) {
            self.add(block);
        }
    }

    fn add(&mut self, mut block: Block) {
        let has_letters = |text: &str| text.contains(char::is_alphabetic);
        block.is_control = !block.spans.is_empty() && !block.unlinked().any(has_letters);
        block.hash = hash(&block.text);
        if block.level().is_some()
            && !block.defines()
            && block.text.chars().count() > LONGEST_HEADING
        {
            block.position.kind = Kind::Text;
        }
        let is_menu = block.is_only(|purpose| matches!(purpose, Purpose::MenuLink(_)))
            && !block.unlinked().any(|text| text.contains(char::is_numeric));
        if !is_menu {
            return self.blocks.push(block);
        }
        for span in block.spans {
            if let Purpose::MenuLink(href) = &span.purpose {
                let (label, group) = (&block.text[span.bytes], &*self.menu_group);
                self.menu.push(MenuItem { label, href, group });
            }
        }
        // What came before it comes before the next block.
        self.least_depth = self.least_depth.min(block.shared_depth);
        self.marks
            .splice(..0, block.marks.into_iter().filter(Mark::is_edge));
    }

    /// Adds a block that does not interrupt the open one, such as the description of an image in a sentence.
    pub fn push_label(&mut self, text: String, fate: Fate) {
        let span = self.span.as_mut().map(|span| {
            span.has_text = true;
            Span {
                bytes: 0..text.len(),
                purpose: span.purpose.clone(),
            }
        });
        let position = Position {
            kind: Kind::Label,
            ..self.position
        };
        let shared_depth = std::mem::replace(&mut self.least_depth, self.depth);
        let mut block = Block {
            text,
            position,
            shared_depth,
            spans: Vec::from_iter(span),
            fate,
            ..Block::default()
        };
        if self.open.text.is_empty() {
            block
                .marks
                .extend(self.marks.extract_if(.., |it| it.is_edge()));
            self.add(block)
        } else {
            self.waiting.push(block)
        }
    }

    /// Returns false, and does nothing, within another span.
    pub fn start_span(&mut self, purpose: Purpose) -> bool {
        let is_free = self.span.is_none();
        if is_free {
            self.span = Some(OpenSpan {
                purpose,
                is_in_open_block: false,
                has_text: false,
            });
        }
        is_free
    }

    pub fn end_span(&mut self) {
        // A link with no text may cover a card, and tells which page that stands for.
        let is_empty_link = |it: &OpenSpan| !it.has_text && matches!(it.purpose, Purpose::Link(_));
        if self.span.as_ref().is_some_and(is_empty_link) {
            self.push_label(String::new(), Fate::Own);
        }
        self.span = None;
    }

    pub fn enter_element(&mut self) {
        self.depth += 1;
    }

    pub fn leave_element(&mut self) {
        self.depth -= 1;
        self.least_depth = self.least_depth.min(self.depth);
    }

    pub fn mark(&mut self, mark: Mark) {
        self.marks.push(mark);
    }

    /// Forgets the mark of a heading, a definition or a cell that turned out to have no text. Its anchor is still there.
    pub fn drop_unused_heading(&mut self) {
        match self.marks.pop() {
            Some(Mark::Section(anchor)) => self.marks.extend(anchor.map(Mark::Landing)),
            Some(Mark::Definition(_) | Mark::RowHead(_)) => {}
            other => self.marks.extend(other),
        }
    }

    pub fn note_time(&mut self) {
        self.open.has_time = true;
    }

    pub fn is_between_blocks(&self) -> bool {
        self.open.text.is_empty()
    }

    /// The word that more text would be joined to, if any.
    pub fn unfinished_word(&self) -> &str {
        let last = self.open.text.rsplit([' ', '\n']).next();
        last.filter(|_| self.gap.is_none()).unwrap_or_default()
    }

    pub fn finish(mut self) -> Vec<Block> {
        self.joiner = None;
        self.end_block();
        self.blocks.shrink_to_fit();
        self.blocks
    }

    /// All of the text, on one line.
    pub fn into_line(self) -> String {
        tidy(&String::from_iter(
            self.finish().into_iter().map(|it| it.text + " "),
        ))
    }
}

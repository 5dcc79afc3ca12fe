//! Turns a page's judged blocks into the passages that are indexed: one for each place that a link can land on.

use std::ops::Range;

use staticseek_core::Section;

use crate::page::{Block, Definition, Fate, Kind, Mark, RowHead};

/// Bytes of text after which a link to the heading no longer shows it, but only scrolls near it.
const SCREENFUL: usize = 1000;
/// Bytes of a label that may stand between an anchor and its heading.
const LABEL: usize = 40;
/// What minor text counts for.
const MINOR_WEIGHT: f32 = 0.5;
/// The most words in the name that heads a row.
const ROW_NAME_WORDS: usize = 4;
/// The fewest words in a cell that explains it.
const EXPLANATION_WORDS: usize = 4;

/// A line break ends each block, and each line of code.
#[derive(Default)]
pub(crate) struct Passage {
    pub section: Option<Section>,
    pub defines: bool,
    pub text: String,
    pub weights: Vec<(Range<usize>, f32)>,
}

/// `subject` is the name that the whole page defines, such as `std::vec::Vec`.
pub(crate) fn passages(blocks: &[Block], subject: Option<&str>) -> Vec<Passage> {
    let mut passages = Vec::new();
    // Minor text comes last, so that a snippet is taken from it only if the prose lacks the query.
    for fate in [Fate::Own, Fate::Minor] {
        let mut body = Body {
            fate,
            ..Body::default()
        };
        if let Some(name) = subject.filter(|_| fate == Fate::Own) {
            body.start_definition(name, None);
        }
        for (number, block) in blocks.iter().enumerate() {
            body.add(block, &blocks[number + 1..]);
        }
        body.go_on(Section::default());
        passages.append(&mut body.done);
    }
    passages
}

/// Whether the first cell of a row is the name of what the row is about. Without markup that says so,
/// another cell has to explain it: "Saturday | 9 to 5" belongs under its table's heading.
fn names_row(cell: &Block, head: RowHead, later: &[Block]) -> bool {
    let words = |block: &Block| block.text.split_whitespace().count();
    let is_name = words(cell) <= ROW_NAME_WORDS
        && cell.text.contains(char::is_alphabetic)
        && cell.targets().next().is_none();
    // The end of the row is a mark on the block after it.
    let mut rest_of_row = later.iter().take_while(|block| block.marks.is_empty());
    is_name
        && (head != RowHead::Plain || rest_of_row.any(|block| words(block) >= EXPLANATION_WORDS))
}

#[derive(Default)]
struct Body {
    /// That of the blocks whose text it takes.
    fate: Fate,
    /// Whether the last block was outside the content.
    is_beside: bool,
    done: Vec<Passage>,
    open: Passage,
    /// The last heading that is no definition, and the bytes since.
    heading: Section,
    since_heading: usize,
    /// An anchor in running text that only a label has followed yet, and the bytes of that.
    landing: Option<String>,
    since_landing: usize,
    /// The last empty anchor that the page's menu leads to, until a heading has one of its own.
    region: Option<String>,
    /// The open boxes, innermost last.
    boxes: Vec<OpenBox>,
}

/// A section, a fold, a row, or a note that has a heading of its own.
#[derive(Default)]
struct OpenBox {
    anchor: Option<String>,
    /// The section that goes on after it.
    outer: Section,
}

impl Body {
    fn add(&mut self, block: &Block, later: &[Block]) {
        let is_wanted = block.fate == self.fate;
        let is_prose = is_wanted && block.is_own();
        // The anchor of an item in a menu is no place for a link to the content to land.
        let is_near = is_wanted || (block.is_indexed() && block.is_in_content());
        // A footer is in no section of the content.
        let was_beside = std::mem::replace(&mut self.is_beside, !block.is_in_content());
        if self.fate == Fate::Minor && self.is_beside != was_beside {
            self.go_on(Section::default());
        }
        let mut is_shown = false;
        for mark in &block.marks {
            match mark {
                Mark::Section(anchor) if block.level().is_none() => {
                    anchor.iter().for_each(|it| self.offer_anchor(it))
                }
                Mark::Section(anchor) if is_wanted || block.is_own() => {
                    self.region = self.region.take().filter(|_| anchor.is_none());
                    self.start_section(&block.text, anchor.as_deref())
                }
                Mark::Definition(definition) if is_prose => {
                    is_shown = self.define(definition, block)
                }
                Mark::RowHead(head) if is_prose && names_row(block, *head, later) => {
                    self.start_row(&block.text, *head)
                }
                Mark::Section(_) | Mark::Definition(_) | Mark::RowHead(_) => {}
                Mark::EndOfDefinitions => self.end_definitions(),
                Mark::Landing(anchor) if is_near => self.offer_anchor(anchor),
                Mark::Landing(_) => {}
                Mark::Start(section) => {
                    self.region = Some(section.anchor.clone());
                    self.go_on(section.clone());
                }
                Mark::StartOfBox(section) => self.start_box(section.as_ref()),
                Mark::EndOfBox => self.end_box(),
            }
        }
        if block.fate == Fate::Title {
            self.start_page();
        } else if is_wanted && !is_prose && block.weights.is_empty() {
            self.push_line(&block.text, &[(0..block.text.len(), MINOR_WEIGHT)]);
        } else if is_wanted && !is_shown {
            self.push_line(&block.text, &block.weights);
        }
        self.since_landing += block.text.len();
        if self.since_landing > LABEL || !is_near || block.position.kind == Kind::Item {
            self.landing = None;
        }
    }

    /// What follows the title is at the top of the page, whatever is around both.
    fn start_page(&mut self) {
        self.region = None;
        self.boxes.fill_with(OpenBox::default);
        if !self.open.defines && self.open.section.is_some() {
            self.go_on(Section::default());
        }
    }

    fn push_line(&mut self, line: &str, weights: &[(Range<usize>, f32)]) {
        if line.is_empty() {
            return;
        }
        if !self.open.text.is_empty() {
            self.open.text.push('\n');
        }
        let start = self.open.text.len();
        self.open.text.push_str(line);
        for (bytes, weight) in weights {
            let bytes = start + bytes.start..start + bytes.end;
            self.open.weights.push((bytes, *weight));
        }
        self.since_heading += line.len() + 1;
    }

    /// The section that text now goes into.
    fn section(&self) -> Section {
        self.open.section.clone().unwrap_or_default()
    }

    /// Starts another passage.
    fn go_on(&mut self, section: Section) {
        let last = std::mem::take(&mut self.open);
        self.open.section = Some(section).filter(|section| *section != Section::default());
        if !last.text.is_empty() {
            self.done.push(last);
        }
    }

    fn start(&mut self, title: &str, anchor: Option<&str>) {
        let anchor = anchor.map(str::to_owned).or_else(|| self.anchor_here());
        self.landing = None;
        self.go_on(Section {
            title: title.to_owned(),
            anchor: anchor.unwrap_or_default(),
        });
    }

    /// For a title with no anchor of its own: one that stands right above it, or that of the section that it is in.
    /// Any other would lead to a section that the result does not name, so then there is none.
    fn anchor_here(&self) -> Option<String> {
        let last = self.section();
        let is_right_above = self.open.text == last.title;
        let of_heading = Some(last.anchor).filter(|it| is_right_above && !it.is_empty());
        let of_box = self.boxes.iter().rev().find_map(|open| open.anchor.clone());
        let of_section = of_box.or(self.region.clone());
        self.landing.clone().or(of_heading).or(of_section)
    }

    fn start_section(&mut self, title: &str, anchor: Option<&str>) {
        self.start(title, anchor);
        self.heading = self.section();
        self.since_heading = 0;
    }

    /// A link to a row that has no anchor lands where one to its table would.
    fn start_row(&mut self, name: &str, head: RowHead) {
        let anchor = self.landing.take().unwrap_or(self.section().anchor);
        self.start(name, Some(&anchor));
        self.open.defines = head == RowHead::Code && !name.contains(' ');
    }

    /// Returns whether the name says all that the block does.
    fn define(&mut self, definition: &Definition, block: &Block) -> bool {
        let Definition {
            name,
            anchor,
            is_secondary,
        } = definition;
        if *is_secondary {
            self.start_section(name, anchor.as_deref());
            // If all of the block has one weight, so has its name.
            let of_whole = block
                .weights
                .iter()
                .filter(|(bytes, _)| bytes.len() == block.text.len());
            let weights: Vec<_> = of_whole
                .map(|&(_, weight)| (0..name.len(), weight))
                .collect();
            self.push_line(name, &weights);
        } else {
            self.start_definition(name, anchor.as_deref());
        }
        name.strip_suffix(&block.text)
            .is_some_and(|qualifier| qualifier.is_empty() || qualifier.ends_with('.'))
    }

    fn start_definition(&mut self, name: &str, anchor: Option<&str>) {
        // A heading such as `join()`, with nothing under it yet, only announces the definition.
        let is_announced = self
            .open
            .section
            .as_ref()
            .is_some_and(|section| name.ends_with(&section.title));
        if is_announced && self.open.text.lines().nth(2).is_none() {
            self.open.defines = false;
        }
        self.start(name, anchor);
        self.open.defines = true;
        self.push_line(name, &[]);
    }

    /// What follows a list of definitions is under the heading again, though that may be far above.
    fn end_definitions(&mut self) {
        if self.open.defines {
            let anchor = if self.since_heading > SCREENFUL {
                self.section().anchor
            } else {
                self.heading.anchor.clone()
            };
            self.go_on(Section {
                title: self.heading.title.clone(),
                anchor,
            });
        }
    }

    /// An anchor in running text is taken if the last one is out of sight.
    fn offer_anchor(&mut self, anchor: &str) {
        if self.open.text.len() > SCREENFUL {
            self.start(&self.section().title, Some(anchor));
        }
        (self.landing, self.since_landing) = (Some(anchor.to_owned()), 0);
    }

    fn start_box(&mut self, section: Option<&Section>) {
        self.boxes.push(OpenBox {
            anchor: section.map(|section| section.anchor.clone()),
            outer: self.section(),
        });
        if let Some(section) = section {
            self.landing = None;
            self.go_on(section.clone());
        }
    }

    fn end_box(&mut self) {
        if let Some(closed) = self.boxes.pop().filter(|it| it.outer != self.section()) {
            self.go_on(closed.outer);
        }
    }
}

//! Text as a reader sees it, in sections. A line break ends each block, cell and line of code.

use std::ops::Range;

use staticseek_core::Section;

/// Bytes of text after which a link to the heading no longer shows it, but only scrolls near it.
const SCREENFUL: usize = 1000;

#[derive(Default)]
pub(crate) struct Stretch {
    pub section: Option<Section>,
    pub defines: bool,
    pub text: String,
    pub weights: Vec<(Range<usize>, f32)>,
}

/// A place in a body: a stretch, and a byte of its text.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Spot {
    pub stretch: usize,
    pub byte: usize,
}

#[derive(Default)]
pub(crate) struct Body {
    pub stretches: Vec<Stretch>,
    /// What the words that are pushed count for, if not 1.
    pub weight: Option<f32>,
    /// White space that is owed before the next word.
    gap: Option<char>,
    /// The last heading that is no definition, and the bytes since.
    heading: Section,
    since_heading: usize,
}

pub(crate) fn tidy(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

impl Stretch {
    fn announces(&self, name: &str) -> bool {
        self.text.lines().count() <= 2 && self.section.as_ref().is_some_and(|section| name.ends_with(&section.title))
    }
}

impl Body {
    pub fn push(&mut self, text: &str) {
        for (n, word) in text.split([' ', '\t', '\n', '\r', '\x0C']).enumerate() {
            if n > 0 {
                self.end_word();
            }
            if !word.is_empty() {
                self.push_word(word);
            }
        }
    }

    /// Text whose line breaks mean something.
    pub fn push_code(&mut self, text: &str) {
        for (n, line) in text.split('\n').enumerate() {
            if n > 0 {
                self.end_block();
            }
            self.push(line);
        }
    }

    fn push_word(&mut self, word: &str) {
        if self.stretches.is_empty() {
            self.stretches.push(Stretch::default());
        }
        let [.., Stretch { text, weights, .. }] = &mut self.stretches[..] else { return };
        let before = text.len();
        if let Some(gap) = self.gap.take().filter(|_| before > 0) {
            text.push(gap);
        }
        text.push_str(word);
        self.since_heading += word.len() + 1;
        match (self.weight, weights.last_mut()) {
            (None, _) => {}
            (Some(weight), Some((span, last))) if span.end == before && *last == weight => span.end = text.len(),
            (Some(weight), _) => weights.push((text.len() - word.len()..text.len(), weight)),
        }
    }

    pub fn end_word(&mut self) {
        self.gap.get_or_insert(' ');
    }

    pub fn end_block(&mut self) {
        self.gap = Some('\n');
    }

    pub fn end(&self) -> Spot {
        Spot {
            stretch: self.stretches.len().saturating_sub(1),
            byte: self.stretches.last().map_or(0, |last| last.text.len()),
        }
    }

    /// A heading that cannot be linked to takes the anchor of the one before.
    pub fn start_section(&mut self, title: String, anchor: Option<String>) {
        if !title.is_empty() {
            self.heading = self.start(title, anchor);
            self.since_heading = 0;
        }
    }

    pub fn start_definition(&mut self, name: String, anchor: Option<String>) {
        if !name.is_empty() {
            // A heading such as `join()`, with nothing under it yet, only announces the definition.
            if let Some(last) = self.stretches.last_mut().filter(|last| last.announces(&name)) {
                last.defines = false;
            }
            self.start(name, anchor);
            let last = self.stretches.len() - 1;
            self.stretches[last].defines = true;
        }
    }

    fn start(&mut self, title: String, anchor: Option<String>) -> Section {
        let section = Section { anchor: anchor.unwrap_or_else(|| self.anchor()), title };
        self.stretches.push(Stretch { section: Some(section.clone()), ..Stretch::default() });
        self.push_word(&section.title);
        self.end_block();
        section
    }

    fn anchor(&self) -> String {
        self.stretches
            .last()
            .and_then(|last| last.section.as_ref())
            .map(|section| section.anchor.clone())
            .unwrap_or_default()
    }

    /// What follows a list of definitions is under the heading again, though that may be far above.
    pub fn end_definitions(&mut self) {
        if self.stretches.last().is_some_and(|last| last.defines) {
            let anchor = if self.since_heading > SCREENFUL { self.anchor() } else { self.heading.anchor.clone() };
            self.go_on(self.heading.title.clone(), anchor);
        }
    }

    /// Offers a place to link to, which is taken if the last one is out of sight.
    pub fn offer_anchor(&mut self, anchor: &str) {
        if let Some(last) = self.stretches.last().filter(|last| last.text.len() > SCREENFUL && self.gap == Some('\n')) {
            let title = last.section.as_ref().map(|section| section.title.clone());
            self.go_on(title.unwrap_or_default(), anchor.to_owned());
        }
    }

    /// The section that words now go into.
    pub fn section(&self) -> Section {
        self.stretches.last().and_then(|last| last.section.clone()).unwrap_or_default()
    }

    /// Goes on under a title that has been shown already.
    pub fn go_on(&mut self, title: String, anchor: String) {
        let section = Some(Section { title, anchor }).filter(|section| *section != Section::default());
        self.stretches.push(Stretch { section, ..Stretch::default() });
    }

    pub fn is_empty(&self) -> bool {
        self.stretches.iter().all(|stretch| stretch.text.is_empty())
    }

    /// All of it on one line.
    pub fn into_line(self) -> String {
        tidy(&self.stretches.into_iter().map(|stretch| stretch.text + " ").collect::<String>())
    }
}

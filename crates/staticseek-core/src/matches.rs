//! What is kept of a term's matches: a summary for each field, and positions for snippets.

use std::ops::Range;

use crate::scan::{Fit, Hit};
use crate::text::Pos;

/// Positions kept for one term in one field. Past it, only one that fits better than any so far.
const MARKS_PER_GROUP: usize = 512;
/// What a match counts for in a section's heading.
const HEADING_WEIGHT: f32 = 4.0;
/// What a whole word counts for, a prefix, and the middle of a word.
static FIT_WEIGHTS: [f32; 3] = [1.0, 0.7, 0.1];

/// All the text of one document under one path.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Place {
    pub doc: u32,
    pub path: u16,
    pub length: u32,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Mark {
    pub start: Pos,
    pub len: u16,
    pub fit: Fit,
    pub in_heading: bool,
}

impl Mark {
    pub fn end(self) -> Pos {
        self.start.plus(self.len.into())
    }
}

/// One term's matches in one place. All but `occurrences` describe those with the fewest edits.
pub(crate) struct Group {
    pub place: Place,
    pub edits: u8,
    pub fit: Fit,
    /// How many, each weighed by how well it fits.
    pub frequency: f32,
    /// The sum of `1 / (edits + 1)` over every match, for `tfidf`.
    pub occurrences: f32,
    pub marks: Range<u32>,
}

#[derive(Default)]
pub(crate) struct Matches {
    /// In order of document.
    pub groups: Vec<Group>,
    marks: Vec<Mark>,
    /// Documents with an exact match.
    pub exact_documents: usize,
    last_exact: Option<u32>,
}

impl Matches {
    /// Hits must come in the order of the text. `plausibility` is 1 for an exact one.
    #[inline(always)]
    pub fn add(&mut self, place: Place, hit: Hit, in_heading: bool, plausibility: f32) {
        if !matches!(&self.groups[..], [.., last] if last.place.doc == place.doc && last.place.path == place.path) {
            self.open(place);
        }
        let [.., group] = &mut self.groups[..] else { return };
        group.occurrences += if hit.edits == 0 { 1.0 } else { 1.0 / f32::from(hit.edits + 1) };
        if hit.edits > group.edits {
            return;
        }
        if hit.edits < group.edits {
            group.edits = hit.edits;
            group.fit = Fit::Inside;
            group.frequency = 0.0;
            self.marks.truncate(group.marks.start as usize);
            if hit.edits == 0 && self.last_exact.replace(place.doc) != Some(place.doc) {
                self.exact_documents += 1;
            }
        }
        group.frequency += FIT_WEIGHTS[hit.fit as usize] * plausibility * if in_heading { HEADING_WEIGHT } else { 1.0 };
        let better = (hit.fit as u8) < group.fit as u8;
        if better || in_heading || self.marks.len() - (group.marks.start as usize) < MARKS_PER_GROUP {
            self.marks.push(Mark { start: hit.start, len: hit.len, fit: hit.fit, in_heading });
            group.marks.end = self.marks.len() as u32;
        }
        if better {
            group.fit = hit.fit;
        }
    }

    fn open(&mut self, place: Place) {
        let at = self.marks.len() as u32;
        self.groups.push(Group {
            place,
            edits: u8::MAX,
            fit: Fit::Inside,
            frequency: 0.0,
            occurrences: 0.0,
            marks: at..at,
        });
    }

    /// Adds a summary from an index that has no positions.
    pub fn push(&mut self, group: Group) {
        if group.edits == 0 && self.last_exact.replace(group.place.doc) != Some(group.place.doc) {
            self.exact_documents += 1;
        }
        self.groups.push(group);
    }

    pub fn marks(&self, group: &Group) -> &[Mark] {
        self.marks.get(group.marks.start as usize..group.marks.end as usize).unwrap_or_default()
    }

    /// The groups of each document in turn.
    pub fn by_document(&self) -> impl Iterator<Item = &[Group]> {
        self.groups.chunk_by(|a, b| a.place.doc == b.place.doc)
    }

    /// The groups of one document that have its fewest edits. Only these are shown, or scored by
    /// `bm25`, so a scan that stops looking for near matches changes no exact result.
    pub fn best_in(&self, doc: u32) -> impl Iterator<Item = &Group> + Clone {
        let from = &self.groups[self.groups.partition_point(|group| group.place.doc < doc)..];
        let groups = from.iter().take_while(move |group| group.place.doc == doc);
        let fewest = groups.clone().map(|group| group.edits).min();
        groups.filter(move |group| Some(group.edits) == fewest)
    }
}

//! What is kept of a term's matches: a summary for each field, and positions for snippets.

use std::ops::Range;

use crate::matching::scan::{Fit, Hit};
use crate::text::{Field, Heading, Pos, Weight};

/// Positions kept for one term in one place. Past it, only headings and better matches.
const MARKS_PER_GROUP: usize = 512;
/// What a match counts for in a section's heading.
const HEADING_WEIGHT: f32 = 4.0;

/// All the text of one document under one path.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Place {
    pub doc: u32,
    pub path: u16,
    pub length: u32,
}

/// What surrounds a match.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Setting {
    /// Tells its section from the others of its place.
    pub field: u16,
    pub weight: Weight,
    /// The heading that it is in, if any, and the symbols of that before it.
    pub heading: Heading,
    pub offset: u8,
}

impl Setting {
    pub fn plain(field: u16) -> Self {
        Self { field, weight: Weight::ONE, heading: Heading::default(), offset: 0 }
    }

    #[inline(always)]
    pub fn at(pos: Pos, field: &Field, number: usize) -> Self {
        let mut setting = Self { weight: field.weight_at(pos), ..Self::plain(number as u16) };
        let offset = pos.0.wrapping_sub(field.span.start.0);
        if offset < field.heading.length.into() {
            setting.heading = field.heading;
            setting.offset = offset as u8;
        }
        setting
    }

    #[inline(always)]
    pub fn in_heading(self) -> bool {
        self.heading.length > 0
    }
}

/// How a match is related to what was typed, best first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Likeness {
    Typed,
    /// The same once both are folded.
    Folded,
    /// Another form of the word, or a synonym.
    Form,
    /// A longer word that starts with it, or a word with other accents.
    Partial,
    /// The middle or the end of a longer word.
    Inside,
}

/// A hit that a probe has accepted.
#[derive(Clone, Copy)]
pub(crate) struct Match {
    pub hit: Hit,
    pub likeness: Likeness,
    /// What it counts for. A whole word, as typed, counts for 1.
    pub worth: f32,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Mark {
    pub start: Pos,
    pub len: u16,
    pub fit: Fit,
    pub likeness: Likeness,
    /// With the weight that the site gave its text.
    pub worth: f32,
    pub setting: Setting,
}

impl Mark {
    pub fn end(&self) -> Pos {
        self.start.plus(self.len.into())
    }
}

/// One term's matches in one place. All but `occurrences` describe those with the fewest edits.
#[derive(Clone)]
pub(crate) struct Group {
    pub place: Place,
    pub edits: u8,
    pub fit: Fit,
    pub likeness: Likeness,
    /// Whether any is in the name of a definition.
    pub in_definition: bool,
    /// The sum of what they count for.
    pub frequency: f32,
    /// The sum of `1 / (edits + 1)` over every match, for `tfidf`.
    pub occurrences: f32,
    pub marks: Range<u32>,
}

impl Group {
    /// A group that any match will better.
    pub fn empty(place: Place, marks_start: u32) -> Self {
        Self {
            place,
            edits: u8::MAX,
            fit: Fit::Inside,
            likeness: Likeness::Inside,
            in_definition: false,
            frequency: 0.0,
            occurrences: 0.0,
            marks: marks_start..marks_start,
        }
    }

    fn order(&self) -> (u32, u16) {
        (self.place.doc, self.place.path)
    }
}

#[derive(Clone, Default)]
pub(crate) struct Matches {
    /// In order of document, and then of path.
    pub groups: Vec<Group>,
    marks: Vec<Mark>,
    /// Documents with a match that needs no edit.
    pub exact_documents: usize,
    last_exact: Option<u32>,
}

impl Matches {
    /// Matches must come in the order of the text.
    #[inline(always)]
    pub fn add(&mut self, place: Place, setting: Setting, Match { hit, likeness, worth }: Match) {
        if !matches!(&self.groups[..], [.., last] if last.place.doc == place.doc && last.place.path == place.path) {
            self.open(place);
        }
        let [.., group] = &mut self.groups[..] else { return };
        group.occurrences += if hit.edits == 0 { 1.0 } else { 1.0 / f32::from(hit.edits + 1) };
        if hit.edits > group.edits {
            return;
        }
        if hit.edits < group.edits {
            *group =
                Group { edits: hit.edits, occurrences: group.occurrences, ..Group::empty(place, group.marks.start) };
            self.marks.truncate(group.marks.start as usize);
            if hit.edits == 0 && self.last_exact.replace(place.doc) != Some(place.doc) {
                self.exact_documents += 1;
            }
        }
        let worth = if setting.weight.0 == Weight::ONE.0 { worth } else { worth * setting.weight.factor() };
        group.frequency += if setting.in_heading() { worth * HEADING_WEIGHT } else { worth };
        let better = (hit.fit as u8) < group.fit as u8 || (likeness as u8) < group.likeness as u8;
        if better || setting.in_heading() || self.marks.len() - (group.marks.start as usize) < MARKS_PER_GROUP {
            self.marks.push(Mark { start: hit.start, len: hit.len, fit: hit.fit, likeness, worth, setting });
            group.marks.end = self.marks.len() as u32;
            group.in_definition |= setting.heading.name > 0;
        }
        if better {
            group.fit = group.fit.min(hit.fit);
            group.likeness = group.likeness.min(likeness);
        }
    }

    fn open(&mut self, place: Place) {
        self.groups.push(Group::empty(place, self.marks.len() as u32));
    }

    /// Adds a summary, after any marks that it has.
    pub fn push(&mut self, group: Group) {
        if group.edits == 0 && self.last_exact.replace(group.place.doc) != Some(group.place.doc) {
            self.exact_documents += 1;
        }
        self.groups.push(group);
    }

    /// Takes in the matches of another way to find the same term.
    pub fn merge(&mut self, other: Self) {
        if self.groups.is_empty() {
            *self = other;
        } else if !other.groups.is_empty() {
            let own = std::mem::take(self);
            let (mut left, mut right) = (own.groups.iter().peekable(), other.groups.iter().peekable());
            while let Some(next) = [left.peek(), right.peek()].into_iter().flatten().map(|group| group.order()).min() {
                let groups =
                    [left.next_if(|group| group.order() == next), right.next_if(|group| group.order() == next)];
                self.push_union([&own, &other], groups);
            }
        }
    }

    /// Adds what two lists have for one place: the group with fewer edits, or else both as one.
    fn push_union(&mut self, sources: [&Self; 2], groups: [Option<&Group>; 2]) {
        let Some(nearest) = groups.into_iter().flatten().min_by_key(|group| group.edits) else { return };
        let start = self.marks.len();
        let mut union = Group { edits: nearest.edits, ..Group::empty(nearest.place, start as u32) };
        for (source, group) in sources.into_iter().zip(groups) {
            let Some(group) = group.filter(|group| group.edits == union.edits) else { continue };
            union.fit = union.fit.min(group.fit);
            union.likeness = union.likeness.min(group.likeness);
            union.in_definition |= group.in_definition;
            union.frequency += group.frequency;
            union.occurrences += group.occurrences;
            for mark in source.marks(group) {
                let after = self.marks[start..].partition_point(|known| known.start <= mark.start);
                self.marks.insert(start + after, *mark);
            }
        }
        // An index without positions keeps something else in an empty range.
        union.marks =
            if nearest.marks.is_empty() { nearest.marks.clone() } else { start as u32..self.marks.len() as u32 };
        self.push(union);
    }

    pub fn marks(&self, group: &Group) -> &[Mark] {
        self.marks.get(group.marks.start as usize..group.marks.end as usize).unwrap_or_default()
    }

    /// The groups of each document in turn.
    pub fn by_document(&self) -> impl Iterator<Item = &[Group]> {
        self.groups.chunk_by(|a, b| a.place.doc == b.place.doc)
    }

    /// How many documents have a match that is at least this like what was typed.
    pub fn documents(&self, likeness: Likeness) -> usize {
        self.by_document().filter(|groups| groups.iter().any(|group| group.likeness <= likeness)).count()
    }

    pub fn in_document(&self, doc: u32) -> &[Group] {
        let from = &self.groups[self.groups.partition_point(|group| group.place.doc < doc)..];
        &from[..from.iter().take_while(|group| group.place.doc == doc).count()]
    }

    /// The groups of one document that have its fewest edits. Only these are shown, or scored by
    /// `bm25`, so a scan that stops looking for near matches changes no exact result.
    pub fn best_in(&self, doc: u32) -> impl Iterator<Item = &Group> {
        let groups = self.in_document(doc);
        let fewest = groups.iter().map(|group| group.edits).min();
        groups.iter().filter(move |group| Some(group.edits) == fewest)
    }
}

/// A length with all but its top seven bits cleared. Ranking needs no more, and an index that
/// keeps no more is changed less by an edit.
pub(crate) fn coarse(length: u32) -> u32 {
    let dropped = (u32::BITS - length.leading_zeros()).saturating_sub(7);
    length >> dropped << dropped
}

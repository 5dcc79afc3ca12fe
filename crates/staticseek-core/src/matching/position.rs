//! One match of a probe: how it is related to what was typed, and where it is. An index gives these
//! to [`Postings`](super::Postings).

use crate::matching::scan::{Alignment, WordPart};
use crate::text::{Field, Heading, Pos, Weight};

/// All the text of one document under one path, such as the `text` of document 7. It may have
/// several sections.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Place {
    pub doc: u32,
    pub path: u16,
    /// In symbols.
    pub length: u32,
}

/// Where in its place a match stands. For example: in the third section, five symbols into that
/// section's heading, in text that the site has given half weight.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Context {
    /// The number of its section.
    pub section: u16,
    /// What the site has said that this text counts for.
    pub weight: Weight,
    /// The heading that it is in. Outside a heading, this has a length of zero.
    pub heading: Heading,
    /// How many symbols of that heading come before it.
    pub offset: u8,
    /// Whether it is the first thing in its place, and in no heading. Hybrid indexes say so from version 3.
    pub opens_place: bool,
}

impl Context {
    /// In the running text of a section.
    pub fn plain(section: u16) -> Self {
        Self {
            section,
            weight: Weight::ONE,
            heading: Heading::default(),
            offset: 0,
            opens_place: false,
        }
    }

    #[inline(always)]
    pub fn at(pos: Pos, field: &Field) -> Self {
        let mut context = Self {
            weight: field.weight_at(pos),
            ..Self::plain(field.number)
        };
        let offset = pos.0.wrapping_sub(field.span.start.0);
        if offset < field.heading.length.into() {
            context.heading = field.heading;
            context.offset = offset as u8;
        } else {
            context.opens_place = offset == 0 && field.number == 0;
        }
        context
    }

    #[inline(always)]
    pub fn in_heading(self) -> bool {
        self.heading.length > 0
    }
}

/// How the word that was found is related to the one that was typed, closest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Relation {
    /// `café` finds "Café". Case is no difference.
    AsTyped,
    /// `cafe` finds "café": they are the same once both are folded.
    Folded,
    /// `policy` finds "policies". A synonym counts as a form.
    Form,
    /// `installation` finds "install": a form that lacks a long ending of what was typed.
    DistantForm,
    /// `config` finds "configuration". A word with other accents counts too: `pêche` finds "pèche".
    Partial,
    /// `script` finds "JavaScript".
    Inside,
}

impl Relation {
    /// Whether the match is spelt as it was typed, give or take folding.
    pub fn is_same_spelling(self) -> bool {
        self <= Self::Folded
    }

    /// Whether the match is the typed word in any spelling or form.
    pub fn is_same_word(self) -> bool {
        self <= Self::DistantForm
    }
}

/// The [quality](Match::quality) of another form of the typed word.
pub(crate) const FORM_QUALITY: f32 = 0.8;

/// An alignment that a probe has accepted.
#[derive(Clone, Copy)]
pub(crate) struct Match {
    pub alignment: Alignment,
    pub relation: Relation,
    /// How good a match it is, from 0 to 1. For `policy`, "policy" has 1 and "policies" 0.8, while
    /// "nonpolicy" has 0.25.
    pub quality: f32,
    pub candidate: Candidate,
}

impl Match {
    /// The same match, moved from a token or a canvas to its place in the index.
    #[inline(always)]
    pub fn starting_at(mut self, start: Pos) -> Self {
        self.alignment.start = start;
        self
    }

    /// A match that is no guess at what was meant.
    #[inline(always)]
    pub fn new(alignment: Alignment, relation: Relation, quality: f32) -> Self {
        Self {
            alignment,
            relation,
            quality,
            candidate: Candidate::TYPED,
        }
    }
}

/// One of the words that the visitor may mean. Half-typed `pass` has the candidates "password" and
/// "passenger", and misspelt `fomr` has "form" and "four". All the forms of a word are one candidate.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Candidate {
    /// A hash of the word's stem.
    pub word: u16,
    /// Symbols of the word after those that matched.
    pub rest: u8,
}

impl Candidate {
    /// The typed word itself, in any of its forms.
    pub const TYPED: Self = Self { word: 0, rest: 0 };
}

/// A match in its place in the index.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Position {
    pub start: Pos,
    pub len: u16,
    pub word_part: WordPart,
    pub relation: Relation,
    /// Its [quality](Match::quality), times the weight that the site gave its text.
    pub weighted_quality: f32,
    pub candidate: Candidate,
    pub context: Context,
}

impl Position {
    /// Where its word ends, of which it may be only the start.
    pub fn word_end(&self) -> Pos {
        self.end().plus(self.candidate.rest.into())
    }

    /// Whether it comes next after `before`, with at most a sign and a space between them. One word
    /// that stands in for both counts too, as "rollback" does for `roll back`.
    pub fn follows(&self, before: &Self) -> bool {
        let next_starts = before.start.plus(1)..=before.word_end().plus(2);
        let is_next =
            next_starts.contains(&self.start) && self.context.section == before.context.section;
        let is_both = self.start == before.start
            && self.relation == Relation::Form
            && before.relation == Relation::Form;
        is_next || is_both
    }

    /// Its [quality](Match::quality), without the site's weight.
    pub fn quality(&self) -> f32 {
        self.weighted_quality / self.context.weight.factor().max(f32::EPSILON)
    }

    pub fn end(&self) -> Pos {
        self.start.plus(self.len.into())
    }
}

/// The share of `length` symbols that the words at `positions` take up. Those are in the order of the text.
pub(crate) fn filled(positions: &mut dyn Iterator<Item = &Position>, length: u32) -> f64 {
    let mut filled = 0;
    let mut reached = Pos(0);
    for position in positions {
        // With the space after it.
        let end = position.word_end().plus(1);
        filled += end.since(reached.max(position.start));
        reached = reached.max(end);
    }
    (f64::from(filled) / (f64::from(length) + 1.0)).min(1.0)
}

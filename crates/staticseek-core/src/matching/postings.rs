//! Takes a term's matches in the order of the text, and keeps what ranking and snippets need: a
//! summary for each field, and the positions.

use std::ops::Range;

use super::position::{Context, Match, Place, Position, Relation};
use crate::matching::scan::{Alignment, WordPart};
use crate::text::Weight;

/// Positions kept for one term in one place. Past it, only headings and better matches.
const POSITIONS_PER_POSTING: usize = 512;
/// What a match counts for in a section's heading.
const HEADING_WEIGHT: f32 = 4.0;

/// One term's matches in one place. All but `occurrences` describe those with the fewest edits.
#[derive(Clone)]
pub(crate) struct Posting {
    pub place: Place,
    pub edits: u8,
    pub word_part: WordPart,
    pub relation: Relation,
    /// Whether any is in the name of a definition.
    pub in_definition: bool,
    /// The [quality](Match::quality) of the best.
    pub quality: f32,
    /// The term frequency for BM25: the sum of their qualities, each weighted by the site and by any
    /// heading that it is in.
    pub frequency: f32,
    /// The sum of `1 / (edits + 1)` over every match, for `tfidf`.
    pub occurrences: f32,
    pub positions: Range<u32>,
}

impl Posting {
    /// A posting that any match will better.
    pub fn empty(place: Place, positions_start: u32) -> Self {
        Self {
            place,
            edits: u8::MAX,
            word_part: WordPart::Infix,
            relation: Relation::Inside,
            in_definition: false,
            quality: 0.0,
            frequency: 0.0,
            occurrences: 0.0,
            positions: positions_start..positions_start,
        }
    }

    pub fn is_in(&self, path: usize) -> bool {
        usize::from(self.place.path) == path
    }

    /// Whether the site has written it. `aliases` is their path, if the index has any.
    pub fn is_written(&self, aliases: Option<usize>) -> bool {
        aliases.is_none_or(|path| !self.is_in(path))
    }

    fn order(&self) -> (u32, u16) {
        (self.place.doc, self.place.path)
    }
}

#[derive(Clone, Default)]
pub(crate) struct Postings {
    /// In order of document, and then of path.
    pub list: Vec<Posting>,
    positions: Vec<Position>,
    /// Documents with a match that needs no edit.
    pub exact_documents: usize,
    last_exact: Option<u32>,
}

impl Postings {
    /// Matches must come in the order of the text.
    #[inline(always)]
    pub fn add(
        &mut self,
        place: Place,
        context: Context,
        Match {
            alignment,
            relation,
            quality,
            candidate,
        }: Match,
    ) {
        if !matches!(&self.list[..], [.., last] if last.place.doc == place.doc && last.place.path == place.path)
        {
            self.open(place);
        }
        let [.., posting] = &mut self.list[..] else {
            return;
        };
        posting.occurrences += if alignment.edits == 0 {
            1.0
        } else {
            1.0 / f32::from(alignment.edits + 1)
        };
        if alignment.edits > posting.edits {
            return;
        }
        if alignment.edits < posting.edits {
            *posting = Posting {
                edits: alignment.edits,
                occurrences: posting.occurrences,
                ..Posting::empty(place, posting.positions.start)
            };
            self.positions.truncate(posting.positions.start as usize);
            if alignment.edits == 0 && self.last_exact.replace(place.doc) != Some(place.doc) {
                self.exact_documents += 1;
            }
        }
        if quality > posting.quality {
            posting.quality = quality;
        }
        let weighted_quality = if context.weight.0 == Weight::ONE.0 {
            quality
        } else {
            quality * context.weight.factor()
        };
        posting.frequency += if context.in_heading() {
            weighted_quality * HEADING_WEIGHT
        } else {
            weighted_quality
        };
        let better = (alignment.word_part as u8) < posting.word_part as u8
            || (relation as u8) < posting.relation as u8;
        if better
            || context.in_heading()
            || self.positions.len() - (posting.positions.start as usize) < POSITIONS_PER_POSTING
        {
            self.positions.push(Position {
                start: alignment.start,
                len: alignment.len,
                word_part: alignment.word_part,
                relation,
                weighted_quality,
                candidate,
                context,
            });
            posting.positions.end = self.positions.len() as u32;
            posting.in_definition |= context.heading.name > 0;
        }
        if better {
            posting.word_part = posting.word_part.min(alignment.word_part);
            posting.relation = posting.relation.min(relation);
        }
    }

    fn open(&mut self, place: Place) {
        self.list
            .push(Posting::empty(place, self.positions.len() as u32));
    }

    /// Adds a summary, after any positions that it has.
    pub fn push(&mut self, posting: Posting) {
        if posting.edits == 0
            && self.last_exact.replace(posting.place.doc) != Some(posting.place.doc)
        {
            self.exact_documents += 1;
        }
        self.list.push(posting);
    }

    /// Takes in the matches of another way to find the same term.
    pub fn merge(&mut self, other: Self) {
        if self.list.is_empty() {
            *self = other;
        } else if !other.list.is_empty() {
            let own = std::mem::take(self);
            let mut left = own.list.iter().peekable();
            let mut right = other.list.iter().peekable();
            while let Some(next) = [left.peek(), right.peek()]
                .into_iter()
                .flatten()
                .map(|posting| posting.order())
                .min()
            {
                let pair = [
                    left.next_if(|posting| posting.order() == next),
                    right.next_if(|posting| posting.order() == next),
                ];
                self.push_union([&own, &other], pair);
            }
        }
    }

    /// Adds what two lists have for one place: the posting with fewer edits, or else both as one.
    fn push_union(&mut self, sources: [&Self; 2], pair: [Option<&Posting>; 2]) {
        let Some(nearest) = pair
            .into_iter()
            .flatten()
            .min_by_key(|posting| posting.edits)
        else {
            return;
        };
        let start = self.positions.len();
        let mut union = Posting {
            edits: nearest.edits,
            ..Posting::empty(nearest.place, start as u32)
        };
        for (source, posting) in sources.into_iter().zip(pair) {
            let Some(posting) = posting.filter(|posting| posting.edits == union.edits) else {
                continue;
            };
            union.word_part = union.word_part.min(posting.word_part);
            union.relation = union.relation.min(posting.relation);
            union.in_definition |= posting.in_definition;
            union.quality = union.quality.max(posting.quality);
            union.frequency += posting.frequency;
            union.occurrences += posting.occurrences;
            for position in source.positions(posting) {
                let after =
                    self.positions[start..].partition_point(|known| known.start <= position.start);
                self.positions.insert(start + after, *position);
            }
        }
        // An index without positions keeps something else in an empty range.
        union.positions = if nearest.positions.is_empty() {
            nearest.positions.clone()
        } else {
            start as u32..self.positions.len() as u32
        };
        self.push(union);
    }

    /// Grades each match again, and drops those for which `grade` gives nothing.
    pub fn regrade(&mut self, grade: &dyn Fn(&Position) -> Option<(Relation, f32)>) {
        let old = std::mem::take(self);
        for posting in &old.list {
            let positions = old.positions(posting);
            let mut before = 0.0;
            for position in positions {
                before += position.weighted_quality
                    * if position.context.in_heading() {
                        HEADING_WEIGHT
                    } else {
                        1.0
                    };
                let Position {
                    start,
                    len,
                    word_part,
                    candidate,
                    context,
                    ..
                } = *position;
                if let Some((relation, quality)) = grade(position) {
                    let alignment = Alignment {
                        start,
                        len,
                        edits: posting.edits,
                        word_part,
                    };
                    self.add(
                        posting.place,
                        context,
                        Match {
                            alignment,
                            relation,
                            quality,
                            candidate,
                        },
                    );
                }
            }
            // The matches that were counted and not kept fare as the others do.
            if let Some(new) = self
                .list
                .last_mut()
                .filter(|new| new.place == posting.place && before > 0.0)
            {
                new.frequency *= posting.frequency / before;
            }
        }
    }

    /// Drops the matches that are not wanted. A posting stays as it is while it has any.
    pub fn retain(&mut self, is_wanted: &dyn Fn(&Posting, &Position) -> bool) {
        let old = std::mem::take(self);
        for posting in &old.list {
            let start = self.positions.len() as u32;
            let positions = old.positions(posting).iter();
            self.positions
                .extend(positions.filter(|position| is_wanted(posting, position)));
            let positions = start..self.positions.len() as u32;
            if !positions.is_empty() {
                self.push(Posting {
                    positions,
                    ..posting.clone()
                });
            }
        }
    }

    pub fn in_place(&self, place: Place) -> Option<&Posting> {
        self.in_document(place.doc)
            .iter()
            .find(|posting| posting.place.path == place.path)
    }

    /// Those positions of `posting` that follow one of `before`'s.
    pub fn following<'a>(
        &'a self,
        posting: &Posting,
        before: &'a Self,
    ) -> impl Iterator<Item = &'a Position> {
        let mut earlier = before
            .in_place(posting.place)
            .map_or(&[][..], |posting| before.positions(posting));
        let positions = if earlier.is_empty() {
            &[]
        } else {
            self.positions(posting)
        };
        positions.iter().filter(move |position| {
            while earlier
                .get(1)
                .is_some_and(|next| next.start < position.start)
            {
                earlier = &earlier[1..];
            }
            // The last match that starts before it, and the first that does not.
            earlier
                .iter()
                .take(2)
                .any(|before| position.follows(before))
        })
    }

    pub fn positions(&self, posting: &Posting) -> &[Position] {
        self.positions
            .get(posting.positions.start as usize..posting.positions.end as usize)
            .unwrap_or_default()
    }

    /// Those of every posting, in the order of the text.
    pub fn all_positions(&self) -> impl Iterator<Item = &Position> {
        self.list.iter().flat_map(|posting| self.positions(posting))
    }

    /// The postings of each document in turn.
    pub fn by_document(&self) -> impl Iterator<Item = &[Posting]> {
        self.list.chunk_by(|a, b| a.place.doc == b.place.doc)
    }

    /// How many documents have a match that is at least this like what was typed.
    pub fn documents(&self, relation: Relation) -> usize {
        self.by_document()
            .filter(|of_doc| of_doc.iter().any(|posting| posting.relation <= relation))
            .count()
    }

    pub fn in_document(&self, doc: u32) -> &[Posting] {
        let from = &self.list[self.list.partition_point(|posting| posting.place.doc < doc)..];
        &from[..from
            .iter()
            .take_while(|posting| posting.place.doc == doc)
            .count()]
    }

    /// The postings of one document that have its fewest edits. Only these are shown, or scored by
    /// `bm25`, so a scan that stops looking for near matches changes no exact result.
    pub fn best_in(&self, doc: u32) -> impl Iterator<Item = &Posting> {
        let of_doc = self.in_document(doc);
        let fewest = of_doc.iter().map(|posting| posting.edits).min();
        of_doc
            .iter()
            .filter(move |posting| Some(posting.edits) == fewest)
    }
}

/// A length with all but its top seven bits cleared. Ranking needs no more, and an index that
/// keeps no more is changed less by an edit.
pub(crate) fn coarse(length: u32) -> u32 {
    let dropped = (u32::BITS - length.leading_zeros()).saturating_sub(7);
    length >> dropped << dropped
}

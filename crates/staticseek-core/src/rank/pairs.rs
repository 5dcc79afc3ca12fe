//! Takes a query, and gives for each two neighbouring terms the documents in which they are
//! neighbours too. Stop words and signs count.

use crate::format::schema::Schema;
use crate::matching::{Postings, ResolvedQuery, idf};

/// Occurrences of a pair at which they count for half of what they can.
const HALF_SATURATED: f32 = 0.5;

/// In a query of so few words, even two stop words are part of a name: "Let It Be".
const SHORT_QUERY: usize = 3;

/// A pair in one document.
#[derive(Clone, Copy, Default)]
pub(super) struct PairPosting {
    doc: u32,
    /// That of its best occurrence, which is as good as the worse of its two matches.
    pub quality: f32,
    /// That of its best in a title, a heading or a link.
    pub prominent_quality: f32,
    frequency: f32,
}

impl PairPosting {
    fn add(&mut self, quality: f32, is_prominent: bool) {
        self.frequency += quality;
        self.quality = self.quality.max(quality);
        if is_prominent {
            self.prominent_quality = self.prominent_quality.max(quality);
        }
    }

    /// From 0 to 1, by how often it occurs.
    pub fn saturated(&self) -> f64 {
        (self.frequency / (self.frequency + HALF_SATURATED)).into()
    }
}

/// Two terms, and where the second follows the first.
pub(super) struct Pair {
    pub idf: f64,
    postings: Vec<PairPosting>,
}

impl Pair {
    /// For each term of the query and the next, if the index can tell and one of them is significant.
    pub fn all(resolved: &ResolvedQuery, schema: &Schema) -> Vec<Self> {
        let is_short_query = resolved.sequence.len() <= SHORT_QUERY;
        let mut pairs = Vec::new();
        for numbers in resolved.sequence.windows(2) {
            let first = &resolved.terms[numbers[0]];
            let second = &resolved.terms[numbers[1]];
            let counts =
                is_short_query || first.kind.is_significant() || second.kind.is_significant();
            if counts && first.is_found() && second.is_found() {
                pairs.push(Self::new(&first.postings, &second.postings, schema));
            }
        }
        pairs
    }

    fn new(first: &Postings, second: &Postings, schema: &Schema) -> Self {
        let prominent_paths = schema.prominent_paths();
        let mut postings: Vec<PairPosting> = Vec::new();
        let aliases = schema.aliases();
        for posting in second.list.iter().filter(|it| it.is_written(aliases)) {
            let doc = posting.place.doc;
            let is_in_prominent_path = prominent_paths.contains(&Some(posting.place.path.into()));
            let first_quality = first
                .in_place(posting.place)
                .map_or(0.0, |posting| posting.quality);
            for position in second.following(posting, first) {
                if postings.last().is_none_or(|last| last.doc != doc) {
                    postings.push(PairPosting {
                        doc,
                        ..PairPosting::default()
                    });
                }
                if let Some(in_doc) = postings.last_mut() {
                    let is_prominent = is_in_prominent_path || position.context.in_heading();
                    in_doc.add(first_quality.min(position.quality()), is_prominent);
                }
            }
        }
        let matching: f32 = postings.iter().map(|posting| posting.quality).sum();
        Self {
            idf: idf(matching.max(1.0).into(), schema.documents),
            postings,
        }
    }

    pub fn in_document(&self, doc: u32) -> Option<&PairPosting> {
        self.postings.get(
            self.postings
                .binary_search_by_key(&doc, |posting| posting.doc)
                .ok()?,
        )
    }
}

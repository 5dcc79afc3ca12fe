//! Words that are neighbours in the query and in a document, small ones and signs included.

use crate::format::schema::Schema;
use crate::matching::{ResolvedQuery, idf};

/// Occurrences of a pair at which they count for half of what they can.
const HALF_SATURATED: f32 = 0.5;

/// In a query of so few words, even two small ones are part of a name: "Let It Be".
const SHORT_QUERY: usize = 3;

/// A pair in one document.
#[derive(Clone, Copy)]
pub(super) struct PairPosting {
    doc: u32,
    /// What its best occurrence counts for: anywhere, and in a title, a heading or a link.
    pub quality: f32,
    pub prominent_quality: f32,
    frequency: f32,
}

impl PairPosting {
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
    /// For each term of the query and the next, if the index can tell and one of them matters.
    pub fn all(resolved: &ResolvedQuery, schema: &Schema) -> Vec<Self> {
        let mut pairs = Vec::new();
        let is_short = resolved.sequence.len() <= SHORT_QUERY;
        for pair in resolved.sequence.windows(2) {
            let first = &resolved.terms[pair[0]];
            let second = &resolved.terms[pair[1]];
            if !(first.is_found()
                && second.is_found()
                && (first.kind.is_significant() || second.kind.is_significant() || is_short))
            {
                continue;
            }
            let prominent = [schema.title(), schema.links()];
            let mut postings = Vec::<PairPosting>::new();
            for posting in &second.postings.list {
                let doc = posting.place.doc;
                let is_prominent = prominent.contains(&Some(posting.place.path.into()));
                let before = first
                    .postings
                    .in_place(posting.place)
                    .map_or(0.0, |posting| posting.quality);
                for position in second.postings.following(posting, &first.postings) {
                    if postings.last().is_none_or(|last| last.doc != doc) {
                        postings.push(PairPosting {
                            doc,
                            quality: 0.0,
                            prominent_quality: 0.0,
                            frequency: 0.0,
                        });
                    }
                    let [.., last] = &mut postings[..] else {
                        continue;
                    };
                    let quality = before * position.quality();
                    last.frequency += quality;
                    last.quality = last.quality.max(quality);
                    if is_prominent || position.context.in_heading() {
                        last.prominent_quality = last.prominent_quality.max(quality);
                    }
                }
            }
            let matching: f32 = postings.iter().map(|posting| posting.quality).sum();
            pairs.push(Self {
                idf: idf(matching.max(1.0).into(), schema.documents),
                postings,
            });
        }
        pairs
    }

    pub fn in_document(&self, doc: u32) -> Option<&PairPosting> {
        self.postings.get(
            self.postings
                .binary_search_by_key(&doc, |posting| posting.doc)
                .ok()?,
        )
    }
}

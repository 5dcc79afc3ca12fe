//! Takes the documents that match a query, and gives those that their owner has put first for it.
//!
//! A pin is an alias with a weight of its own, so it is found in any form, and after a typo. It also holds in a longer
//! query that is about it. A pin for `delivery` holds in `delivery cost`, but not in `delivery driver` where a page has
//! that in its title.

use super::boolean::ScoredDoc;
use crate::format::schema::Schema;
use crate::matching::{Posting, ResolvedQuery, Term};
use crate::text::Weight;

/// The least share of the query's words that the pin or its page must have.
const LEAST_SHARE: f64 = 0.5;

/// Documents in order, each with the share of the query's words that its pin has.
#[derive(Default)]
pub(super) struct Pins(Vec<(u32, f64)>);

impl Pins {
    pub fn new(query: &ResolvedQuery, schema: &Schema, matches: &[ScoredDoc]) -> Self {
        let Some(path) = schema.aliases().filter(|_| schema.pins) else {
            return Self::default();
        };
        let is_word = |term: &&Term| term.kind.is_word_of_name();
        let words: Vec<&Term> = query.terms.iter().filter(is_word).collect();
        let count = |has: &dyn Fn(&Term) -> bool| words.iter().filter(|word| has(word)).count();
        let title = schema.title();
        let is_title = |scored: &ScoredDoc| {
            let in_title = |posting: &Posting| title.is_some_and(|it| posting.is_in(it));
            count(&|word| word.postings.in_document(scored.doc).iter().any(in_title)) == words.len()
        };
        // A word that the site lacks says nothing of what the query is about.
        let known = count(&Term::is_found) as f64;

        let mut pins = Vec::new();
        for &ScoredDoc { doc, .. } in matches {
            let pinned = count(&|word| is_in_pin(word, doc, path));
            if pinned == 0 {
                continue;
            }
            let on_page = count(&|word| !word.postings.in_document(doc).is_empty());
            let is_about_it = || {
                on_page as f64 >= LEAST_SHARE * known
                    && !matches.iter().any(|it| it.doc != doc && is_title(it))
            };
            if pinned == words.len() || is_about_it() {
                pins.push((doc, pinned as f64 / words.len() as f64));
            }
        }
        Self(pins)
    }

    /// Zero for a document that is not pinned.
    pub fn share(&self, doc: u32) -> f64 {
        let pin = self.0.iter().find(|&&(pinned, _)| pinned == doc);
        pin.map_or(0.0, |&(_, share)| share)
    }

    pub fn holds(&self, doc: u32) -> bool {
        self.share(doc) > 0.0
    }
}

/// `path` is that of the aliases.
fn is_in_pin(word: &Term, doc: u32, path: usize) -> bool {
    let in_aliases = |posting: &&Posting| posting.is_in(path) && word.is_met_by(posting.relation);
    let mut postings = word.postings.in_document(doc).iter().filter(in_aliases);
    postings.any(|posting| {
        let mut positions = word.postings.positions(posting).iter();
        positions.any(|position| position.context.weight == Weight::PIN)
    })
}

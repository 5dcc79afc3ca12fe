//! Takes a query's terms, and lowers the forms of a word that say much less than the word does.
//!
//! On a site about parks, every page has "park", and three have "parking". A stemmer takes them for
//! one word. That the site uses them so differently shows that they are two.

use crate::format::schema::Schema;
use crate::matching::{Position, Relation, Term, TermKind, idf};

/// Forms count in full as long as they have this share of the typed spelling's IDF.
const FULL_FROM: f64 = 0.4;
/// So many more documents with a form than with the typed spelling may be chance.
const BY_CHANCE: usize = 3;
/// Forms that would count for less than this share of their usual quality are dropped.
const LEAST_SHARE: f32 = 0.3;
/// A shorter ending, such as a plural's, makes no other word: `parks` is "park" on any site.
const SHORTEST_ENDING: usize = 3;

pub(super) fn lower(mut terms: Vec<Term>, schema: &Schema) -> Vec<Term> {
    for term in terms.iter_mut().filter(|term| term.kind == TermKind::Word) {
        let share = share_of_forms(term, schema);
        if share >= 1.0 || !has_long_ending(term) {
            continue;
        }
        term.regrade(&|position| {
            if !is_form(position) {
                return Some((position.relation, position.quality()));
            }
            (share >= LEAST_SHARE).then(|| (position.relation, position.quality() * share))
        });
    }
    terms
}

/// How much of their usual quality a term's forms keep. From 1 up, that is all of it.
fn share_of_forms(term: &Term, schema: &Schema) -> f32 {
    let idf_of = |documents: usize| idf(documents as f64, schema.documents);
    let as_typed = term.postings.documents(Relation::Folded);
    let enough = FULL_FROM * idf_of(as_typed + BY_CHANCE);
    if as_typed == 0 || enough == 0.0 {
        return 1.0;
    }
    (idf_of(term.documents_with_word) / enough) as f32
}

fn is_form(position: &Position) -> bool {
    position.relation.is_same_word() && !position.relation.is_same_spelling()
}

/// Whether the site has a form that is so much shorter than what was typed.
fn has_long_ending(term: &Term) -> bool {
    let mut positions = term.postings.all_positions();
    positions.any(|position| {
        is_form(position) && usize::from(position.len) + SHORTEST_ENDING <= term.length
    })
}

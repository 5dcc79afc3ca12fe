//! Takes a query and a document, and gives the evidence that the query is one of its aliases: an errand that the page
//! serves, or another of its names.

use super::evidence::{Evidence, Piece};
use super::sections::Sections;
use crate::matching::{FORM_QUALITY, Position, ResolvedQuery, TermKind};

/// An alias of full weight that is all of the query, give or take rounding.
const AS_GOOD_AS_TITLE: f64 = 0.999;

/// An alias counts by its own weight, and by how much of the query it is. `path` is that of the aliases.
pub(super) fn add(
    query: &ResolvedQuery,
    sections: &Sections,
    path: usize,
    doc: u32,
    evidence: &mut Evidence,
) {
    // The shares of the query: all its words, those in aliases, those by their weights, and the same for words that
    // only an alias has.
    let (mut all, mut covered, mut weighted, mut alone) = (0.0, 0.0, 0.0, 0.0);
    for (number, term) in query.terms.iter().enumerate() {
        let postings = term.postings.in_document(doc);
        let in_alias = postings.iter().find(|posting| posting.is_in(path));
        // A small word is the point of `about us`.
        if !(term.kind.is_word_of_name() || (term.kind == TermKind::StopWord && in_alias.is_some()))
        {
            continue;
        }
        let share = sections.share(number);
        all += share;
        if let Some(in_alias) = in_alias {
            let weight = term
                .postings
                .positions(in_alias)
                .iter()
                .map(weight)
                .fold(0.0, f64::max);
            covered += share;
            weighted += share * weight;
            alone += share * weight * f64::from(postings.len() == 1);
        }
    }
    if covered > 0.0 {
        evidence[Piece::Alias] = (weighted * covered).sqrt() / all;
        evidence[Piece::AliasAlone] = alone * covered / all.powi(2);
    }
    if evidence[Piece::Alias] >= AS_GOOD_AS_TITLE {
        evidence[Piece::WholeTitle] = 1.0;
    }
}

/// An alias is listed in one form, which is no better than its others.
fn weight(position: &Position) -> f64 {
    let quality = (position.quality() / FORM_QUALITY).min(1.0);
    (position.context.weight.factor() * quality).into()
}

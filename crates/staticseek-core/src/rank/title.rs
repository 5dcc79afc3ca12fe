//! Takes a query and a document, and gives how nearly the query is that document's title.

use super::sort_key::Name;
use crate::matching::scan::WordPart;
use crate::matching::{Posting, Relation, ResolvedQuery, Term, TermKind};
use crate::text::Pos;

/// From this length, a query nearly is a title if it is one symbol short or in another order.
const NEARLY_FROM: u32 = 5;

pub(super) struct TitleMatch {
    pub name: Name,
    /// The share of the title that the query covers. It is 0 unless the title has every term.
    pub share: f64,
}

/// Compares the length of the query with that of a title which has all its terms.
pub(super) fn title_match(resolved: &ResolvedQuery, title: Option<usize>, doc: u32) -> TitleMatch {
    let is_in_title = |posting: &&Posting| {
        Some(usize::from(posting.place.path)) == title && posting.word_part != WordPart::Infix
    };
    // The query's length, with each term as long as the title spells it.
    let mut query_length = i64::from(resolved.length);
    let mut title_length = 0;
    let mut reached = Pos(0);
    let mut is_in_order = true;
    let mut is_as_typed = true;
    for &number in &resolved.sequence {
        let term = &resolved.terms[number];
        // An index may be unable to say where its commonest words are.
        if term.kind == TermKind::StopWord && !term.is_found() {
            continue;
        }
        let Some(posting) = term.postings.best_in(doc).find(is_in_title) else {
            return TitleMatch {
                name: Name::Other,
                share: 0.0,
            };
        };
        let mut positions = term.postings.positions(posting).iter();
        match positions
            .find(|position| position.word_part == posting.word_part && position.start >= reached)
        {
            Some(position) => {
                query_length += i64::from(position.len) - term.length as i64;
                reached = position.start.plus(1);
            }
            // An index without positions cannot say.
            None => is_in_order &= posting.positions.is_empty(),
        }
        is_as_typed &= term.is_met_by(posting.relation) && !gives_way_to_typed_form(posting, term);
        title_length = i64::from(posting.place.length.max(1));
    }

    let name = match query_length.abs_diff(title_length) {
        0 if is_as_typed && is_in_order && title_length > 0 => Name::Title,
        0 | 1 if is_as_typed && resolved.length >= NEARLY_FROM => Name::NearlyTitle,
        _ => Name::Other,
    };
    let share = query_length.clamp(0, title_length) as f64 / title_length.max(1) as f64;
    TitleMatch { name, share }
}

/// Another form of a word is as good as the typed one only on a site that lacks that.
fn gives_way_to_typed_form(posting: &Posting, term: &Term) -> bool {
    let is_typed_form = |posting: &Posting| posting.relation.is_same_spelling();
    matches!(posting.relation, Relation::Form | Relation::DistantForm)
        && term.postings.list.iter().any(is_typed_form)
}

//! Takes a query's matches in one document, and gives a score for each section. That serves both to
//! rank the document and to choose what to show of it.

use crate::format::schema::Schema;
use crate::matching::{self, Position, Posting, ResolvedQuery, Term, TermKind};
use crate::sort;

/// What a heading that has all of the query among much else counts for, against one that has nothing else.
const IN_LONG_HEADING: f64 = 0.3;
/// What a stop word counts for, and the most that it may owe to being rare.
const STOP_WORD_WEIGHT: f64 = 0.4;
const STOP_WORD_IDF: f64 = 4.0;
/// Matches of one term in a section at which they count for half of what they can.
const HALF_SATURATED: f64 = 0.3;

/// A position, with what its posting and its term say of it.
#[derive(Clone, Copy)]
pub(crate) struct TermPosition {
    pub position: Position,
    pub term: usize,
    pub edits: u8,
    pub path: u16,
}

impl TermPosition {
    /// Whether both are in one section.
    pub fn is_beside(&self, other: &Self) -> bool {
        (self.path, self.position.context.section) == (other.path, other.position.context.section)
    }
}

/// The positions of those postings of one document that are `wanted`, in order. Beside a word itself,
/// the words that only start with it or hold it are left out.
pub(crate) fn positions(
    resolved: &ResolvedQuery,
    doc: u32,
    wanted: &dyn Fn(&Posting) -> bool,
) -> Vec<TermPosition> {
    let mut positions = Vec::new();
    for (term, Term { postings, kind, .. }) in resolved.terms.iter().enumerate() {
        if *kind == TermKind::Excluded {
            continue;
        }
        let has_word = postings
            .best_in(doc)
            .any(|posting| posting.relation.is_same_word());
        for posting in postings.best_in(doc).filter(|posting| wanted(posting)) {
            let edits = posting.edits;
            let path = posting.place.path;
            let kept = postings
                .positions(posting)
                .iter()
                .filter(|found| !has_word || found.relation.is_same_word());
            positions.extend(kept.map(|&position| TermPosition {
                position,
                term,
                edits,
                path,
            }));
        }
    }
    // So they are where the query is one term.
    if positions.is_sorted_by_key(|found| found.position.start.0) {
        return positions;
    }
    let order = sort::order(positions.iter().map(|found| found.position.start.0));
    order
        .into_iter()
        .map(|(_, n)| positions[n as usize])
        .collect()
}

pub(crate) fn by_section(positions: &[TermPosition]) -> impl Iterator<Item = &[TermPosition]> {
    positions.chunk_by(TermPosition::is_beside)
}

/// Those of a section's positions that are in its heading.
pub(crate) fn in_heading_of(section: &[TermPosition]) -> &[TermPosition] {
    let in_heading = section
        .iter()
        .take_while(|found| found.position.context.in_heading());
    &section[..in_heading.count()]
}

/// How nearly the query is a title or a heading of `length` symbols, which has `share` of it at `positions`.
/// Each has to be most of the other.
pub(super) fn heading_similarity(share: f64, positions: &[TermPosition], length: u32) -> f64 {
    let has_query = share * share.min(1.0);
    let has_little_else =
        IN_LONG_HEADING + (1.0 - IN_LONG_HEADING) * filled(positions, length).powi(2);
    has_query * has_little_else
}

/// The share of `length` symbols that the words at `positions` take up.
pub(super) fn filled(positions: &[TermPosition], length: u32) -> f64 {
    matching::filled(&mut positions.iter().map(|found| &found.position), length)
}

/// How well a section's heading is named by the query, best first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Naming {
    /// It defines the name that was typed, with the same capital.
    Defines,
    DefinesInOtherCase,
    Other,
}

#[derive(Clone, Copy)]
pub(crate) struct SectionScore {
    pub naming: Naming,
    /// For the terms anywhere in it, from 0 to 1.
    pub text: f64,
    /// How nearly the query is its heading.
    pub heading: f64,
    /// The share of the query's IDF that it has.
    pub coverage: f64,
}

pub(crate) struct Sections<'a> {
    resolved: &'a ResolvedQuery,
    /// For each term: its IDF, as a share of that of all the terms that matter.
    shares: Vec<f64>,
    /// The terms that a name has to have.
    words: Vec<usize>,
    /// Whether the name that was typed starts with a capital.
    capital: bool,
}

impl<'a> Sections<'a> {
    pub fn new(resolved: &'a ResolvedQuery, schema: &Schema) -> Self {
        let terms = &resolved.terms;
        let idf = |term: &Term| match term.kind {
            TermKind::StopWord => STOP_WORD_WEIGHT * term.idf(schema.documents).min(STOP_WORD_IDF),
            _ => term.idf(schema.documents),
        };
        let mut shares: Vec<f64> = terms.iter().map(idf).collect();
        let total: f64 = terms
            .iter()
            .zip(&shares)
            .filter(|(term, _)| term.kind.is_significant())
            .map(|(_, idf)| idf)
            .sum();
        shares
            .iter_mut()
            .for_each(|share| *share = (*share / total.max(f64::EPSILON)).min(1.0));
        let words: Vec<usize> = (0..terms.len())
            .filter(|&term| terms[term].kind.is_word_of_name())
            .collect();
        // `RPad`, and the `Model` of `django.db.Model`; `get_Form` is neither.
        let name = terms
            .iter()
            .rfind(|term| term.kind.is_significant())
            .and_then(|term| term.text.rsplit(['.', ':']).next());
        let capital = name.is_some_and(|name| name.starts_with(|c: char| c.is_ascii_uppercase()));
        Self {
            resolved,
            shares,
            words,
            capital,
        }
    }

    /// How much of the query a term is, from 0 to 1. The rarer it is, the more.
    pub fn share(&self, term: usize) -> f64 {
        self.shares[term]
    }

    /// `positions` are those of one section.
    pub fn score(&self, positions: &[TermPosition]) -> SectionScore {
        let mut text = 0.0;
        let mut coverage = 0.0;
        let mut in_heading = 0.0;
        for (term, &share) in self.shares.iter().enumerate() {
            if !self.resolved.terms[term].kind.is_significant() {
                continue;
            }
            let mut frequency = 0.0;
            let mut best = 0.0f32;
            let mut best_in_heading = 0.0f32;
            for TermPosition { position, .. } in positions.iter().filter(|found| found.term == term)
            {
                frequency += f64::from(position.weighted_quality);
                best = best.max(position.weighted_quality);
                if position.context.in_heading() {
                    best_in_heading = best_in_heading.max(position.weighted_quality);
                }
            }
            text += share * frequency / (frequency + HALF_SATURATED);
            coverage += share * f64::from(best.min(1.0));
            in_heading += share * f64::from(best_in_heading);
        }
        let heading = in_heading_of(positions);
        let shape = heading
            .first()
            .map(|found| found.position.context.heading)
            .unwrap_or_default();
        // A definition goes by its short name: `push`, in `Vec::push`.
        let length = if shape.name > 0 {
            shape.name
        } else {
            shape.length
        };
        let similarity = heading_similarity(in_heading, heading, length.into());
        SectionScore {
            naming: self.naming(heading),
            text,
            heading: similarity,
            coverage,
        }
    }

    /// The query names a definition if it has the short name, and no word that the full name lacks. So
    /// `push` and `Vec::push` both name `std::vec::Vec::push`.
    pub fn naming(&self, section: &[TermPosition]) -> Naming {
        let heading = in_heading_of(section);
        let Some(shape) = heading
            .first()
            .map(|found| found.position.context.heading)
            .filter(|shape| shape.name > 0)
        else {
            return Naming::Other;
        };
        let as_typed = || {
            heading
                .iter()
                .filter(|found| found.position.relation.is_same_spelling())
        };
        let has_all = self
            .words
            .iter()
            .all(|&word| as_typed().any(|found| found.term == word));
        // The short name ends the heading. See whether the matches cover it.
        let mut reached = u32::from(shape.length.saturating_sub(shape.name));
        for found in as_typed() {
            let offset = u32::from(found.position.context.offset);
            // Two signs may stand between the words of a name, and a flag's hyphens before it.
            if offset <= reached + 2 {
                reached = reached.max(offset + u32::from(found.position.len));
            }
        }
        if !has_all || reached < shape.length.into() {
            Naming::Other
        } else if shape.capital == self.capital {
            Naming::Defines
        } else {
            Naming::DefinesInOtherCase
        }
    }
}

//! Scores the sections of one document, both to rank it and to choose what to show of it.

use crate::format::schema::Schema;
use crate::matching::{Likeness, Position, ResolvedQuery, Role};
use crate::sort;

/// What a heading adds if it is all of the query and nothing else, as a share of the query's rarity.
const HEADING: f64 = 1.0;
/// The share of that which is left for a heading that has all of the query among much else.
const IN_LONG_HEADING: f64 = 0.3;
/// Matches of one term in a section at which they count for half of what they can.
const HALF_SATURATED: f64 = 0.3;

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
        (self.path, self.position.setting.field) == (other.path, other.position.setting.field)
    }
}

/// Those positions of one document that are `wanted`, in order. Beside a word itself, the words that
/// only start with it or hold it are not.
pub(crate) fn positions(resolved: &ResolvedQuery, doc: u32, wanted: &dyn Fn(&Position) -> bool) -> Vec<TermPosition> {
    let mut positions = Vec::new();
    for (term, finding) in resolved.terms.iter().enumerate().filter(|(_, finding)| finding.role != Role::Excluded) {
        let has_word = finding.postings.best_in(doc).any(|posting| posting.likeness <= Likeness::Form);
        for posting in finding.postings.best_in(doc) {
            let (edits, path) = (posting.edits, posting.place.path);
            let kept = finding
                .postings
                .positions(posting)
                .iter()
                .filter(|position| (!has_word || position.likeness <= Likeness::Form) && wanted(position));
            positions.extend(kept.map(|&position| TermPosition { position, term, edits, path }));
        }
    }
    sort::order(positions.iter().map(|found| found.position.start.0))
        .into_iter()
        .map(|(_, n)| positions[n as usize])
        .collect()
}

pub(crate) fn by_section(positions: &[TermPosition]) -> impl Iterator<Item = &[TermPosition]> {
    positions.chunk_by(TermPosition::is_beside)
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
    /// For the terms anywhere in it, and for those in its heading.
    pub text: f64,
    pub heading: f64,
    /// The share of the query's rarity that it has.
    pub coverage: f64,
}

pub(crate) struct Sections<'a> {
    resolved: &'a ResolvedQuery,
    /// For each term. Zero for one that the site lacks.
    rarities: Vec<f64>,
    /// Of the terms that matter.
    total_rarity: f64,
    /// The terms that a name has to have.
    words: Vec<usize>,
    capital: bool,
}

impl<'a> Sections<'a> {
    pub fn new(resolved: &'a ResolvedQuery, schema: &Schema) -> Self {
        let terms = &resolved.terms;
        let rarities: Vec<f64> = terms
            .iter()
            .map(|term| term.weight(Likeness::Typed, schema.documents) * f64::from(term.is_found()))
            .collect();
        let total_rarity =
            terms.iter().zip(&rarities).filter(|(term, _)| term.role.matters()).map(|(_, rarity)| rarity).sum();
        let words: Vec<usize> = (0..terms.len())
            .filter(|&term| matches!(terms[term].role, Role::Word | Role::Strict | Role::Piece))
            .collect();
        // `RPad`, and the `Model` of `django.db.Model`; `get_Form` is neither.
        let name = terms.iter().rfind(|term| term.role.matters()).and_then(|term| term.text.rsplit(['.', ':']).next());
        let capital = name.is_some_and(|name| name.starts_with(|c: char| c.is_ascii_uppercase()));
        Self { resolved, rarities, total_rarity, words, capital }
    }

    pub fn rarity(&self, term: usize) -> f64 {
        self.rarities[term]
    }

    /// `positions` are those of one section.
    pub fn score(&self, positions: &[TermPosition]) -> SectionScore {
        let (mut text, mut covered, mut in_heading) = (0.0, 0.0, 0.0);
        let heading = &positions[..positions.iter().take_while(|found| found.position.setting.in_heading()).count()];
        for (term, &rarity) in self.rarities.iter().enumerate() {
            let (mut frequency, mut best_in_heading) = (0.0, 0.0f32);
            for found in positions.iter().filter(|found| found.term == term) {
                frequency += f64::from(found.position.worth);
                if found.position.setting.in_heading() {
                    best_in_heading = best_in_heading.max(found.position.worth);
                }
            }
            text += rarity * frequency / (frequency + HALF_SATURATED);
            in_heading += rarity * f64::from(best_in_heading);
            if frequency > 0.0 && self.resolved.terms[term].role.matters() {
                covered += rarity;
            }
        }
        let coverage = covered / self.total_rarity.max(f64::EPSILON);
        SectionScore { naming: self.naming(heading), text, heading: in_heading * self.heading_share(heading), coverage }
    }

    /// How nearly a heading is the query: each has to be most of the other.
    fn heading_share(&self, heading: &[TermPosition]) -> f64 {
        let Some(first) = heading.first() else { return 0.0 };
        let has =
            |term: &usize| self.resolved.terms[*term].role.matters() && heading.iter().any(|found| found.term == *term);
        let of_query = (0..self.rarities.len()).filter(has).map(|term| self.rarities[term]).sum::<f64>()
            / self.total_rarity.max(f64::EPSILON);
        let (mut marked, mut reached) = (0, first.position.start);
        for found in heading {
            // With the space after it.
            marked += found.position.end().plus(1).since(reached.max(found.position.start));
            reached = reached.max(found.position.end().plus(1));
        }
        let shape = first.position.setting.heading;
        let length = if shape.name > 0 { shape.name } else { shape.length };
        let of_heading = (f64::from(marked) / (f64::from(length) + 1.0)).min(1.0);
        HEADING * of_query * (IN_LONG_HEADING + (1.0 - IN_LONG_HEADING) * of_heading * of_heading)
    }

    /// A definition is named by its short name, with as much of the rest as one likes.
    pub fn naming(&self, heading: &[TermPosition]) -> Naming {
        let Some(shape) = heading.first().map(|found| found.position.setting.heading).filter(|shape| shape.name > 0)
        else {
            return Naming::Other;
        };
        let as_typed = || heading.iter().filter(|found| found.position.likeness <= Likeness::Folded);
        let has_all = self.words.iter().all(|&word| as_typed().any(|found| found.term == word));
        let mut reached = u32::from(shape.length.saturating_sub(shape.name));
        for found in as_typed() {
            let offset = u32::from(found.position.setting.offset);
            // Two signs may stand between the words of a name, and a flag's hyphens before it.
            if offset <= reached + 2 {
                reached = reached.max(offset + u32::from(found.position.len));
            }
        }
        match has_all && reached >= shape.length.into() {
            true if shape.capital == self.capital => Naming::Defines,
            true => Naming::DefinesInOtherCase,
            false => Naming::Other,
        }
    }
}

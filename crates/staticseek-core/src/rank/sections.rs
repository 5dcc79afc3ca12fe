//! Scores the sections of one document, both to rank it and to choose what to show of it.

use crate::format::schema::Schema;
use crate::matching::{Findings, Likeness, Mark, Role};
use crate::sort;

/// What a heading adds if it is all of the query and nothing else, as a share of the query's rarity.
const HEADING: f64 = 1.0;
/// The share of that which is left for a heading that has all of the query among much else.
const IN_LONG_HEADING: f64 = 0.3;
/// Matches of one term in a section at which they count for half of what they can.
const HALF_SATURATED: f64 = 0.3;

#[derive(Clone, Copy)]
pub(crate) struct TermMark {
    pub mark: Mark,
    pub term: usize,
    pub edits: u8,
    pub path: u16,
}

impl TermMark {
    /// Whether both are in one section.
    pub fn is_beside(&self, other: &Self) -> bool {
        (self.path, self.mark.setting.field) == (other.path, other.mark.setting.field)
    }
}

/// Those marks of one document that are `wanted`, in order. Beside a word itself, the words that
/// only start with it or hold it are not.
pub(crate) fn marks(findings: &Findings, doc: u32, wanted: &dyn Fn(&Mark) -> bool) -> Vec<TermMark> {
    let mut marks = Vec::new();
    for (term, finding) in findings.terms.iter().enumerate().filter(|(_, finding)| finding.role != Role::Excluded) {
        let has_word = finding.matches.best_in(doc).any(|group| group.likeness <= Likeness::Form);
        for group in finding.matches.best_in(doc) {
            let (edits, path) = (group.edits, group.place.path);
            let kept = finding
                .matches
                .marks(group)
                .iter()
                .filter(|mark| (!has_word || mark.likeness <= Likeness::Form) && wanted(mark));
            marks.extend(kept.map(|&mark| TermMark { mark, term, edits, path }));
        }
    }
    sort::order(marks.iter().map(|found| found.mark.start.0)).into_iter().map(|(_, n)| marks[n as usize]).collect()
}

pub(crate) fn by_section(marks: &[TermMark]) -> impl Iterator<Item = &[TermMark]> {
    marks.chunk_by(TermMark::is_beside)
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
    findings: &'a Findings,
    /// For each term. Zero for one that the site lacks.
    rarities: Vec<f64>,
    /// Of the terms that matter.
    total_rarity: f64,
    /// The terms that a name has to have.
    words: Vec<usize>,
    capital: bool,
}

impl<'a> Sections<'a> {
    pub fn new(findings: &'a Findings, schema: &Schema) -> Self {
        let terms = &findings.terms;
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
        Self { findings, rarities, total_rarity, words, capital }
    }

    pub fn rarity(&self, term: usize) -> f64 {
        self.rarities[term]
    }

    /// `marks` are those of one section.
    pub fn score(&self, marks: &[TermMark]) -> SectionScore {
        let (mut text, mut covered, mut in_heading) = (0.0, 0.0, 0.0);
        let heading = &marks[..marks.iter().take_while(|found| found.mark.setting.in_heading()).count()];
        for (term, &rarity) in self.rarities.iter().enumerate() {
            let (mut frequency, mut best_in_heading) = (0.0, 0.0f32);
            for found in marks.iter().filter(|found| found.term == term) {
                frequency += f64::from(found.mark.worth);
                if found.mark.setting.in_heading() {
                    best_in_heading = best_in_heading.max(found.mark.worth);
                }
            }
            text += rarity * frequency / (frequency + HALF_SATURATED);
            in_heading += rarity * f64::from(best_in_heading);
            if frequency > 0.0 && self.findings.terms[term].role.matters() {
                covered += rarity;
            }
        }
        let coverage = covered / self.total_rarity.max(f64::EPSILON);
        SectionScore { naming: self.naming(heading), text, heading: in_heading * self.heading_share(heading), coverage }
    }

    /// How nearly a heading is the query: each has to be most of the other.
    fn heading_share(&self, heading: &[TermMark]) -> f64 {
        let Some(first) = heading.first() else { return 0.0 };
        let has =
            |term: &usize| self.findings.terms[*term].role.matters() && heading.iter().any(|found| found.term == *term);
        let of_query = (0..self.rarities.len()).filter(has).map(|term| self.rarities[term]).sum::<f64>()
            / self.total_rarity.max(f64::EPSILON);
        let (mut marked, mut reached) = (0, first.mark.start);
        for found in heading {
            // With the space after it.
            marked += found.mark.end().plus(1).since(reached.max(found.mark.start));
            reached = reached.max(found.mark.end().plus(1));
        }
        let shape = first.mark.setting.heading;
        let length = if shape.name > 0 { shape.name } else { shape.length };
        let of_heading = (f64::from(marked) / (f64::from(length) + 1.0)).min(1.0);
        HEADING * of_query * (IN_LONG_HEADING + (1.0 - IN_LONG_HEADING) * of_heading * of_heading)
    }

    /// A definition is named by its short name, with as much of the rest as one likes.
    pub fn naming(&self, heading: &[TermMark]) -> Naming {
        let Some(shape) = heading.first().map(|found| found.mark.setting.heading).filter(|shape| shape.name > 0) else {
            return Naming::Other;
        };
        let as_typed = || heading.iter().filter(|found| found.mark.likeness <= Likeness::Folded);
        let has_all = self.words.iter().all(|&word| as_typed().any(|found| found.term == word));
        let mut reached = u32::from(shape.length.saturating_sub(shape.name));
        for found in as_typed() {
            let offset = u32::from(found.mark.setting.offset);
            // Two signs may stand between the words of a name, and a flag's hyphens before it.
            if offset <= reached + 2 {
                reached = reached.max(offset + u32::from(found.mark.len));
            }
        }
        match has_all && reached >= shape.length.into() {
            true if shape.capital == self.capital => Naming::Defines,
            true => Naming::DefinesInOtherCase,
            false => Naming::Other,
        }
    }
}

//! Takes a document and the query's matches in it, and gives the passages to show.
//!
//! Under `all`, passages are chosen so that every term is seen. Under `best`, the best sections are
//! chosen, and each gives a passage.

use std::borrow::Cow;
use std::cmp::Reverse;

use super::window::{Passage, best_window};
use crate::Matching;
use crate::format::schema::Schema;
use crate::matching::{ResolvedQuery, TermKind};
use crate::rank::sections::{self, Naming, Sections, TermPosition};
use crate::search::Search;
use crate::text::{Pos, Weight};

/// Passages in a result, besides its title.
const PASSAGES: usize = 3;
/// Results that may show several sections. Each costs a hybrid index a request.
const RESULTS_WITH_SECTIONS: usize = 2;
/// A further section is shown if it has this share of what the best has of the query.
const FURTHER_SECTION: f64 = 0.8;
/// In choosing a section: what its heading counts for, against 1 for its text.
const HEADING: f64 = 2.0;
/// And what it counts for to have the query's words in a row, stop words included.
const IN_A_ROW: f64 = 0.5;
/// Sections' values are compared in steps of this size, so that rounding breaks no tie.
const VALUE_STEP: f64 = 1.0 / 8192.0;

/// What there is to show of one document.
pub(crate) struct Shown<'a> {
    pub doc: u32,
    pub resolved: &'a ResolvedQuery,
    pub passages: Vec<Passage>,
    /// Whether the link leads to the top of the page, whatever section the passage is in.
    pub is_whole_page: bool,
    /// Where to find the document, if it has no passages.
    pub start: Option<Pos>,
}

impl<'a> Shown<'a> {
    /// For a document that has no match.
    pub fn without_passages(doc: u32, resolved: &'a ResolvedQuery, start: Option<Pos>) -> Self {
        Self {
            doc,
            resolved,
            passages: Vec::new(),
            is_whole_page: true,
            start,
        }
    }
}

/// How good a snippet a field makes, worst first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Prominence {
    /// Another page's words for this one, or the words of its path.
    Foreign,
    /// The title, which is on show in any case. Under `best`, bare keywords too.
    Label,
    /// Other prose, such as a description.
    Prose,
    MainText,
}

enum Mode<'a> {
    All,
    Best(Sections<'a>),
}

pub(crate) struct Chooser<'a> {
    resolved: &'a ResolvedQuery,
    schema: &'a Schema,
    mode: Mode<'a>,
    title: Option<usize>,
    main_text: Option<usize>,
}

/// A section that has some of the query.
struct ScoredSection<'p> {
    positions: &'p [TermPosition],
    /// The share of the query that it has.
    coverage: f64,
    preference: Preference,
}

/// Which section to show. Each field settles that where those above it are equal. More is better.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Preference {
    is_prose: bool,
    naming: Reverse<Naming>,
    value: u32,
    prominence: Prominence,
}

impl<'a> Chooser<'a> {
    pub fn new(search: &Search<'a>, resolved: &'a ResolvedQuery) -> Self {
        let schema = search.schema;
        let mode = match search.options.matching {
            Matching::All => Mode::All,
            Matching::Best => Mode::Best(Sections::new(resolved, schema)),
        };
        Self {
            resolved,
            schema,
            mode,
            title: schema.title(),
            main_text: schema.main_text(),
        }
    }

    /// The best passages, and the title if that has a match. `rank` counts the results above this one.
    pub fn choose(&self, doc: u32, rank: usize) -> Shown<'a> {
        if self.resolved.is_related(doc) {
            let start = self.resolved.meaning.of(doc).and_then(|near| near.start);
            return Shown::without_passages(doc, self.resolved, start.map(Pos));
        }
        let positions = sections::positions(self.resolved, doc, &|_| true);
        match &self.mode {
            Mode::All => self.choose_by_term(doc, &positions),
            Mode::Best(sections) => {
                let most = if rank < RESULTS_WITH_SECTIONS {
                    PASSAGES
                } else {
                    1
                };
                self.choose_by_section(doc, positions, sections, most)
            }
        }
    }

    /// The best passage, and others for the terms that it lacks.
    fn choose_by_term(&self, doc: u32, positions: &[TermPosition]) -> Shown<'a> {
        let mut passages: Vec<Passage> = Vec::new();
        let mut is_shown = vec![false; self.resolved.terms.len()];
        while passages.len() < PASSAGES && is_shown.contains(&false) {
            let Some(best) = self.passage(positions, &|found| !is_shown[found.term]) else {
                break;
            };
            for found in &best.positions {
                is_shown[found.term] |= best.core.contains(&found.position.start);
            }
            passages.push(best);
        }
        // A result that matches by its title alone is told apart by a line of its text.
        if passages.iter().all(|passage| self.is_title(passage.path())) {
            passages.extend(self.passage(positions, &|found| !self.is_title(found.path)));
        }
        self.with_title(doc, passages, positions)
    }

    /// A passage from the best section, and from the next best if they are nearly as good.
    fn choose_by_section(
        &self,
        doc: u32,
        mut positions: Vec<TermPosition>,
        sections: &Sections,
        most: usize,
    ) -> Shown<'a> {
        let is_whole_page = self.names_page(&positions, sections);
        if is_whole_page {
            let is_opening = |found: &TermPosition| {
                self.is_prose(found.path) && found.position.context.section == 0
            };
            positions.retain(|found| self.is_title(found.path) || is_opening(found));
        }
        let positions = self.without_lowered_repeats(positions);

        let mut scored = self.score_sections(&positions, sections);
        let mut passages: Vec<Passage> = Vec::new();
        let mut least_coverage = 0.0;
        while passages.len() < most
            && let Some(section) = take_best(&mut scored)
        {
            if let Some(first) = passages.first() {
                let is_same_field = first.path() == section.positions[0].path;
                if !is_same_field
                    || !section.preference.is_prose
                    || section.coverage < least_coverage
                {
                    break;
                }
            }
            least_coverage = f64::max(least_coverage, FURTHER_SECTION * section.coverage);
            if let Some(passage) = self.passage(section.positions, &|_| true) {
                let heading = self
                    .marked(sections::in_heading_of(section.positions))
                    .into_owned();
                passages.push(Passage { heading, ..passage });
            }
        }
        Shown {
            is_whole_page,
            ..self.with_title(doc, passages, &positions)
        }
    }

    /// Adds the title to the passages, if it has a match and is not among them.
    fn with_title(
        &self,
        doc: u32,
        mut passages: Vec<Passage>,
        positions: &[TermPosition],
    ) -> Shown<'a> {
        if !passages.iter().any(|passage| self.is_title(passage.path())) {
            let in_title: Vec<TermPosition> = positions
                .iter()
                .filter(|found| self.is_title(found.path))
                .copied()
                .collect();
            passages.extend(self.passage(&in_title, &|_| true));
        }
        Shown {
            doc,
            resolved: self.resolved,
            passages,
            is_whole_page: false,
            start: None,
        }
    }

    /// Whether the query is only words of the title, and names nothing that the page defines.
    fn names_page(&self, positions: &[TermPosition], sections: &Sections) -> bool {
        let in_title = || positions.iter().filter(|found| self.is_title(found.path));
        let has_other_word = self
            .resolved
            .terms
            .iter()
            .enumerate()
            .any(|(number, term)| {
                let is_sought = match term.kind {
                    TermKind::Compound => positions.iter().any(|found| found.term == number),
                    kind => kind.is_significant() && term.is_found(),
                };
                is_sought && !in_title().any(|found| found.term == number)
            });
        let is_defined = || {
            sections::by_section(positions)
                .any(|section| sections.naming(section) == Naming::Defines)
        };
        in_title().next().is_some() && !has_other_word && !is_defined()
    }

    /// Lowered text, such as a byline, is shown only for a word that the title and the rest of the text lack.
    fn without_lowered_repeats(&self, mut positions: Vec<TermPosition>) -> Vec<TermPosition> {
        let is_lowered = |found: &TermPosition| found.position.context.weight.0 < Weight::ONE.0;
        let mut is_elsewhere = vec![false; self.resolved.terms.len()];
        for found in &positions {
            is_elsewhere[found.term] |=
                !is_lowered(found) && self.prominence(found.path) > Prominence::Foreign;
        }
        let is_needed = positions
            .iter()
            .any(|found| is_lowered(found) && !is_elsewhere[found.term]);
        if !is_needed {
            positions.retain(|found| !is_lowered(found));
        }
        positions
    }

    fn score_sections<'p>(
        &self,
        positions: &'p [TermPosition],
        sections: &Sections,
    ) -> Vec<ScoredSection<'p>> {
        let mut scored = Vec::new();
        for positions in sections::by_section(positions) {
            let matters =
                |found: &TermPosition| self.resolved.terms[found.term].kind.is_significant();
            if positions.iter().any(matters) {
                let score = sections.score(positions);
                let path = positions[0].path;
                let value = score.text
                    + IN_A_ROW * self.share_in_a_row(positions)
                    + HEADING * score.heading;
                let preference = Preference {
                    is_prose: self.is_prose(path),
                    naming: Reverse(score.naming),
                    value: (value / VALUE_STEP) as u32,
                    prominence: self.prominence(path),
                };
                scored.push(ScoredSection {
                    positions,
                    coverage: score.coverage,
                    preference,
                });
            }
        }
        scored
    }

    /// Of the neighbouring terms in the query, the share that are neighbours in a section too.
    fn share_in_a_row(&self, section: &[TermPosition]) -> f64 {
        let is_in_section = |terms: &&[usize]| {
            section.windows(2).any(|found| {
                [found[0].term, found[1].term] == **terms
                    && found[1].position.follows(&found[0].position)
            })
        };
        let pairs = self.resolved.sequence.windows(2);
        let count = pairs.len().max(1);
        pairs.filter(is_in_section).count() as f64 / count as f64
    }

    /// The passage that has the most of the positions that are wanted.
    fn passage(
        &self,
        positions: &[TermPosition],
        is_wanted: &dyn Fn(&TermPosition) -> bool,
    ) -> Option<Passage> {
        let positions = self.marked(positions);
        let value_of = |found: &TermPosition| {
            if is_wanted(found) {
                self.value(found)
            } else {
                0
            }
        };
        let window = best_window(&positions, self.resolved.terms.len(), &value_of)?;
        Some(Passage::new(&positions, window))
    }

    /// Stop words are never marked.
    fn marked<'p>(&self, positions: &'p [TermPosition]) -> Cow<'p, [TermPosition]> {
        let terms = &self.resolved.terms;
        if terms.iter().all(|term| term.kind != TermKind::StopWord) {
            return positions.into();
        }
        let is_marked = |found: &&TermPosition| terms[found.term].kind != TermKind::StopWord;
        positions.iter().filter(is_marked).copied().collect()
    }

    /// What a match adds to a passage. Each concern has bits of its own, and outweighs those after it:
    /// that the term is there at all, its edits, its part of a word, its relation to what was typed,
    /// whether it is in a heading, and its field.
    fn value(&self, found: &TermPosition) -> u32 {
        let TermPosition {
            position,
            term,
            edits,
            path,
        } = *found;
        let being_there = match &self.mode {
            Mode::All => 1 << 20,
            Mode::Best(sections) => ((1.0 + 8.0 * sections.share(term)) * 65_536.0) as u32,
        };
        let flaws = (u32::from(edits) << 10)
            + ((position.word_part as u32) << 8)
            + ((position.relation as u32) << 5);
        let in_heading = u32::from(position.context.in_heading()) << 4;
        being_there - flaws.min(60_000) + in_heading + self.prominence(path) as u32
    }

    fn is_title(&self, path: u16) -> bool {
        Some(usize::from(path)) == self.title
    }

    fn is_prose(&self, path: u16) -> bool {
        self.prominence(path) >= Prominence::Prose
    }

    fn prominence(&self, path: u16) -> Prominence {
        let path = usize::from(path);
        let is_keywords = || {
            self.schema
                .fields
                .get(path)
                .is_some_and(|field| self.schema.is_label(&field.path))
        };
        if !self.schema.is_own(path) {
            Prominence::Foreign
        } else if Some(path) == self.title {
            Prominence::Label
        } else if Some(path) == self.main_text {
            Prominence::MainText
        } else if matches!(self.mode, Mode::Best(_)) && is_keywords() {
            Prominence::Label
        } else {
            Prominence::Prose
        }
    }
}

/// Of equals, the earliest.
fn take_best<'p>(scored: &mut Vec<ScoredSection<'p>>) -> Option<ScoredSection<'p>> {
    let best = (0..scored.len())
        .rev()
        .max_by_key(|&n| scored[n].preference)?;
    Some(scored.remove(best))
}

//! Picks the passages of a document to show.

use super::window::{Passage, best_window};
use crate::Matching;
use crate::format::schema::Schema;
use crate::matching::{ResolvedQuery, TermKind};
use crate::rank::sections::{self, Naming, SectionScore, Sections, TermPosition};
use crate::search::Search;
use crate::text::{Pos, Weight};

/// Passages in a result, besides its title.
const PASSAGES: usize = 3;
/// Results that may show several sections. Each costs a hybrid index a request.
const RESULTS_WITH_SECTIONS: usize = 2;
/// A further section is shown if it has this share of what the best has of the query.
const FURTHER_SECTION: f64 = 0.8;
/// What a heading counts for beside the text, in choosing a section.
const HEADING: f64 = 2.0;
/// And having the query's words in a row, small ones included.
const IN_A_ROW: f64 = 0.5;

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

pub(crate) struct Chooser<'a> {
    resolved: &'a ResolvedQuery,
    /// Under `best`.
    sections: Option<Sections<'a>>,
    title: Option<usize>,
    schema: &'a Schema,
    main_text: Option<usize>,
}

impl<'a> Chooser<'a> {
    pub fn new(search: &Search<'a>, resolved: &'a ResolvedQuery) -> Self {
        let schema = search.schema;
        Self {
            resolved,
            sections: (search.options.matching == Matching::Best)
                .then(|| Sections::new(resolved, schema)),
            title: schema.title(),
            schema,
            main_text: schema.main_text(),
        }
    }

    /// The best passages, and the title if that has a match. `rank` counts the results above this one.
    pub fn choose(&self, doc: u32, rank: usize) -> Shown<'a> {
        let mut positions = sections::positions(self.resolved, doc, &|_| true);
        let is_whole_page = self
            .sections
            .as_ref()
            .is_some_and(|sections| self.names_page(&positions, sections));
        if is_whole_page {
            let is_opening = |found: &TermPosition| {
                self.prominence(found.path) > 1 && found.position.context.section == 0
            };
            positions.retain(|found| self.is_title(found.path) || is_opening(found));
        }
        if self.sections.is_some() {
            positions = self.without_lowered_repeats(positions);
        }
        let mut passages = match &self.sections {
            Some(sections) if rank < RESULTS_WITH_SECTIONS => {
                self.by_section(&positions, sections, PASSAGES)
            }
            Some(sections) => self.by_section(&positions, sections, 1),
            None => self.by_term(&positions),
        };
        if !passages.iter().any(|passage| self.is_title(passage.path())) {
            let title: Vec<TermPosition> = positions
                .iter()
                .filter(|found| self.is_title(found.path))
                .copied()
                .collect();
            passages.extend(self.window(&title, &|found| self.value(found)));
        }
        Shown {
            doc,
            resolved: self.resolved,
            passages,
            is_whole_page,
            start: None,
        }
    }

    /// Lowered text, such as a byline, is shown only for a word that the title and the rest of the text lack.
    fn without_lowered_repeats(&self, mut positions: Vec<TermPosition>) -> Vec<TermPosition> {
        let is_lowered = |found: &TermPosition| found.position.context.weight.0 < Weight::ONE.0;
        let mut is_elsewhere = vec![false; self.resolved.terms.len()];
        for found in positions
            .iter()
            .filter(|found| !is_lowered(found) && self.prominence(found.path) > 0)
        {
            is_elsewhere[found.term] = true;
        }
        let is_needed = positions
            .iter()
            .any(|found| is_lowered(found) && !is_elsewhere[found.term]);
        positions.retain(|found| is_needed || !is_lowered(found));
        positions
    }

    /// Whether the query is only words of the title, and names nothing that the page defines.
    fn names_page(&self, positions: &[TermPosition], sections: &Sections) -> bool {
        let in_title = |term: usize| {
            positions
                .iter()
                .any(|found| found.term == term && self.is_title(found.path))
        };
        let mut terms = self.resolved.terms.iter().enumerate();
        terms.all(|(number, term)| {
            !term.kind.is_significant()
                || term.kind == TermKind::Compound
                || !term.is_found()
                || in_title(number)
        }) && positions.iter().any(|found| self.is_title(found.path))
            && sections::by_section(positions)
                .all(|section| sections.naming(section) != Naming::Defines)
    }

    fn is_title(&self, path: u16) -> bool {
        Some(usize::from(path)) == self.title
    }

    fn is_label(&self, path: u16) -> bool {
        self.schema
            .fields
            .get(usize::from(path))
            .is_some_and(|field| self.schema.is_label(&field.path))
    }

    /// The main text makes the best snippet; the title, which is on show in any case, and bare keywords, a poor
    /// one; and another page's words for this one, the worst.
    fn prominence(&self, path: u16) -> u32 {
        match Some(usize::from(path)) {
            _ if !self.schema.is_own(path.into()) => 0,
            path if path == self.title => 1,
            path if path == self.main_text => 3,
            _ if self.sections.is_some() && self.is_label(path) => 1,
            _ => 2,
        }
    }

    /// What a term adds to a passage. Being there at all outweighs how well it matches.
    fn value(&self, found: &TermPosition) -> u32 {
        let TermPosition {
            position,
            term,
            edits,
            path,
        } = *found;
        let being_there = self.sections.as_ref().map_or(1 << 20, |sections| {
            ((1.0 + 8.0 * sections.share(term)) * 65_536.0) as u32
        });
        let flaws = (u32::from(edits) << 10)
            + ((position.word_part as u32) << 8)
            + ((position.relation as u32) << 5);
        being_there - flaws.min(60_000)
            + (u32::from(position.context.in_heading()) << 4)
            + self.prominence(path)
    }

    fn marked(&self, positions: &[TermPosition]) -> Vec<TermPosition> {
        positions
            .iter()
            .filter(|found| self.resolved.terms[found.term].kind != TermKind::StopWord)
            .copied()
            .collect()
    }

    fn window(
        &self,
        positions: &[TermPosition],
        value: &dyn Fn(&TermPosition) -> u32,
    ) -> Option<Passage> {
        let positions = self.marked(positions);
        Some(Passage::new(
            &positions,
            best_window(&positions, self.resolved.terms.len(), value)?,
        ))
    }

    /// The best passage, and others for the terms that it lacks.
    fn by_term(&self, positions: &[TermPosition]) -> Vec<Passage> {
        let mut passages = Vec::<Passage>::new();
        let mut shown = vec![false; self.resolved.terms.len()];
        while passages.len() < PASSAGES && shown.contains(&false) {
            let Some(best) = self.window(positions, &|found| {
                if shown[found.term] {
                    0
                } else {
                    self.value(found)
                }
            }) else {
                break;
            };
            for found in best
                .positions
                .iter()
                .filter(|found| best.core.contains(&found.position.start))
            {
                shown[found.term] = true;
            }
            passages.push(best);
        }
        // A result that matches by its title alone is told apart by a line of its text.
        if passages.iter().all(|passage| self.is_title(passage.path())) {
            passages.extend(self.window(positions, &|found| {
                if self.is_title(found.path) {
                    0
                } else {
                    self.value(found)
                }
            }));
        }
        passages
    }

    /// The share of the query's neighbouring words that are neighbours in a section.
    fn share_in_a_row(&self, section: &[TermPosition]) -> f64 {
        let pairs = self.resolved.sequence.windows(2);
        let is_held = |pair: &&[usize]| {
            let mut found = section.windows(2);
            found.any(|found| {
                [found[0].term, found[1].term] == **pair
                    && found[1].position.follows(&found[0].position)
            })
        };
        pairs.clone().filter(is_held).count() as f64 / pairs.len().max(1) as f64
    }

    /// A passage from the best section, and from the next best if they are nearly as good.
    fn by_section(
        &self,
        positions: &[TermPosition],
        sections: &Sections,
        most: usize,
    ) -> Vec<Passage> {
        let score = |section| {
            let score = sections.score(section);
            SectionScore {
                text: score.text + IN_A_ROW * self.share_in_a_row(section),
                ..score
            }
        };
        let mut scored: Vec<(&[TermPosition], SectionScore)> = sections::by_section(positions)
            .map(|section| (section, score(section)))
            .collect();
        scored.retain(|(_, score)| score.coverage > 0.0);
        let is_own_text = |section: &[TermPosition]| self.prominence(section[0].path) > 1;
        let sort_key = |(section, score): &(&[TermPosition], SectionScore)| {
            let value = ((score.text + HEADING * score.heading) * 8192.0) as u32;
            (
                is_own_text(section),
                std::cmp::Reverse(score.naming),
                value,
                self.prominence(section[0].path),
            )
        };
        let mut passages = Vec::<Passage>::new();
        let mut needed = 0.0;
        while let Some(best) = (0..scored.len())
            .rev()
            .max_by_key(|&n| sort_key(&scored[n]))
            .filter(|_| passages.len() < most)
        {
            let (section, score) = scored.remove(best);
            let is_further = |first: &Passage| {
                first.path() == section[0].path && is_own_text(section) && score.coverage >= needed
            };
            if !passages.first().is_none_or(is_further) {
                break;
            }
            needed = f64::max(needed, FURTHER_SECTION * score.coverage);
            let passage = self.window(section, &|found| self.value(found));
            passages.extend(passage.map(|passage| Passage {
                heading: self.marked(sections::in_heading_of(section)),
                ..passage
            }));
        }
        passages
    }
}

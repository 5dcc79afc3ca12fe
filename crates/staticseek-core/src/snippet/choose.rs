//! Picks the passages of a document that cover the most of a query.

use std::ops::Range;

use crate::matches::{Mark, Matches};
use crate::query::Term;
use crate::schema::Schema;
use crate::text::Pos;

/// Symbols in a snippet, unless its matches need more.
pub(super) const LENGTH: u32 = 160;
/// The furthest apart that matches count as one passage.
const SPAN: u32 = 130;
/// How far a cut may move to reach the end of a word.
pub(super) const WORD_REACH: u32 = 24;
/// Passages in a result, besides its title.
const PASSAGES: usize = 3;

#[derive(Clone, Copy)]
pub(crate) struct TermMark {
    pub mark: Mark,
    pub term: usize,
    pub edits: u8,
    pub path: u16,
}

/// Breaks ties between fields: the main text makes the best snippet, and the title, which is on
/// show in any case, the worst.
#[derive(Clone, Copy)]
pub(crate) struct Prominence {
    title: Option<usize>,
    main_text: Option<usize>,
}

impl Prominence {
    pub fn new(schema: &Schema) -> Self {
        Self {
            title: schema.title(),
            main_text: (0..schema.fields.len()).max_by_key(|&path| schema.fields[path].average as u32),
        }
    }

    fn bonus(self, path: u16) -> u32 {
        let path = Some(usize::from(path));
        if path == self.title { 0 } else { 1 + u32::from(path == self.main_text) }
    }
}

pub(crate) struct Passage {
    /// From the first to the last of the matches for which it was chosen.
    pub core: Range<Pos>,
    /// Every match that the snippet might reach, in order.
    pub marks: Vec<TermMark>,
}

impl Passage {
    /// The text that cutting may look at.
    pub fn reach(&self) -> Range<Pos> {
        self.core.start.minus(LENGTH + WORD_REACH)..self.core.end.plus(LENGTH + WORD_REACH)
    }
}

/// What there is to show of one document.
pub(crate) struct Shown<'a> {
    pub doc: u32,
    pub terms: &'a [Term],
    /// For each term, in every document.
    pub matches: &'a [Matches],
    pub passages: Vec<Passage>,
}

impl<'a> Shown<'a> {
    pub fn choose(doc: u32, terms: &'a [Term], matches: &'a [Matches], prominence: Prominence) -> Self {
        Self { doc, terms, matches, passages: choose(terms, matches, doc, prominence) }
    }
}

/// The best passage; others for terms that it lacks; and the title, if that has a match.
fn choose(terms: &[Term], matches: &[Matches], doc: u32, prominence: Prominence) -> Vec<Passage> {
    let mut marks = Vec::new();
    for (term, matches) in matches.iter().enumerate().filter(|&(term, _)| !terms[term].excluded) {
        for group in matches.best_in(doc) {
            let (edits, path) = (group.edits, group.place.path);
            marks.extend(matches.marks(group).iter().map(|&mark| TermMark { mark, term, edits, path }));
        }
    }
    if !marks.is_sorted_by_key(|found| found.mark.start) {
        radsort::sort_by_key(&mut marks, |found| found.mark.start.0);
    }
    let is_title = |found: &TermMark| Some(usize::from(found.path)) == prominence.title;

    let mut passages: Vec<Passage> = Vec::new();
    let mut shown = vec![false; terms.len()];
    while passages.len() < PASSAGES {
        let Some(best) = best_window(&marks, &mut shown, prominence) else { break };
        passages.push(passage(&marks, best));
    }
    if !passages.iter().any(|passage| passage.marks.iter().any(is_title)) {
        passages.extend(marks.iter().position(is_title).map(|first| passage(&marks, first..first + 1)));
    }
    // A result that matches by its title alone is told apart by a line of its text.
    if passages.iter().all(|passage| passage.marks.iter().all(is_title)) {
        let text: Vec<TermMark> = marks.iter().filter(|found| !is_title(found)).copied().collect();
        shown.fill(false);
        passages.extend(best_window(&text, &mut shown, prominence).map(|best| passage(&text, best)));
    }
    passages
}

fn passage(marks: &[TermMark], chosen: Range<usize>) -> Passage {
    let (first, chosen) = (marks[chosen.start], &marks[chosen]);
    let end = chosen.iter().map(|found| found.mark.end()).max().unwrap_or_default();
    let mut passage = Passage { core: first.mark.start..end, marks: Vec::new() };
    let reach = passage.reach();
    let from = &marks[marks.partition_point(|found| found.mark.start < reach.start)..];
    passage
        .marks
        .extend(from.iter().take_while(|found| found.mark.start < reach.end).filter(|found| found.path == first.path));
    passage
}

/// What a term adds to a passage. Being there at all outweighs how well it matches.
fn worth(found: &TermMark) -> u32 {
    (1 << 20) - (u32::from(found.edits) << 8) - ((found.mark.fit as u32) << 4) + (u32::from(found.mark.in_heading) << 2)
}

/// The marks of the tightest, earliest window that is worth most, counting only terms that are
/// not yet `shown`. Adds its terms to those.
fn best_window(marks: &[TermMark], shown: &mut [bool], prominence: Prominence) -> Option<Range<usize>> {
    let (mut best, mut best_value) = (None, (0, 0));
    // For each term: the window in which it was last counted, and for how much.
    let mut counted = vec![(usize::MAX, 0); shown.len()];
    for (start, first) in marks.iter().enumerate().filter(|(_, first)| !shown[first.term]) {
        counted[first.term] = (start, worth(first));
        let (mut value, mut end) = (worth(first) + prominence.bonus(first.path), start + 1);
        let mut next = if shown.len() > 1 { end } else { marks.len() };
        while let Some(found) =
            marks.get(next).filter(|found| found.path == first.path && found.mark.start.since(first.mark.start) < SPAN)
        {
            next += 1;
            let before = if counted[found.term].0 == start { counted[found.term].1 } else { 0 };
            if !shown[found.term] && worth(found) > before {
                counted[found.term] = (start, worth(found));
                value += worth(found) - before;
                end = next;
            }
        }
        let tightness = SPAN - marks[end - 1].mark.start.since(first.mark.start);
        if (value, tightness) > best_value {
            best = Some(start..end);
            best_value = (value, tightness);
        }
    }
    marks[best.clone()?].iter().for_each(|found| shown[found.term] = true);
    best
}

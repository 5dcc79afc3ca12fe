//! Takes a passage and the author's text around it, and gives a reference for each match. The text
//! is cut between words.

use std::ops::Range;

use super::window::{LENGTH, Passage, WORD_REACH};
use crate::Reference;
use crate::format::schema::Schema;
use crate::matching::{ResolvedQuery, TermKind};
use crate::rank::sections::TermPosition;
use crate::text::{Alphabet, Class, Corpus, Field, Offset, Pos, Symbol};

/// Symbols of context that a snippet has, however far apart its matches are.
const LEAST_ROOM: u32 = 20;

/// A field, or as much of it as is at hand.
pub(crate) struct Excerpt<'a> {
    pub corpus: &'a Corpus,
    pub field: &'a Field,
    /// Where the text at hand starts, in the index and in its field.
    pub start: Pos,
    pub offset: Offset,
    /// Whether the field goes on after it.
    pub continues: bool,
}

impl Excerpt<'_> {
    /// A span of the index as a span of the corpus, if it is in this field.
    fn localise(&self, span: Range<Pos>) -> Option<Range<Pos>> {
        let local = |pos: Pos| {
            self.field
                .span
                .start
                .plus(pos.since(self.start))
                .min(self.field.span.end)
        };
        Some(local(span.start)..local(span.end)).filter(|span| !span.is_empty())
    }

    fn symbol(&self, pos: Pos) -> Symbol {
        self.corpus.symbols.get(pos.index())
    }

    /// What follows the heading, if the text at hand starts with that.
    fn body(&self) -> Range<Pos> {
        let Range { start, end } = self.field.span;
        let heading = self
            .field
            .section()
            .filter(|_| self.field.heading.length > 0 && self.offset.bytes == 0);
        let Some(heading) = heading else {
            return start..end;
        };
        let text = &self.corpus.text_of(self.field)[heading.title.len()..];
        let space = (self.field.heading_end().0..end.0)
            .map(Pos)
            .find(|&pos| self.symbol(pos) == Symbol::SPACE);
        space
            .filter(|_| text.starts_with('\n'))
            .map_or(start, |space| space.plus(1))..end
    }

    /// A space at the edge of a near match is no part of the word.
    fn trim(&self, mut span: Range<Pos>) -> Range<Pos> {
        while span.end.since(span.start) > 1 && self.symbol(span.start) == Symbol::SPACE {
            span.start = span.start.plus(1);
        }
        while span.end.since(span.start) > 1 && self.symbol(span.end.minus(1)) == Symbol::SPACE {
            span.end = span.end.minus(1);
        }
        span
    }

    /// The snippet around `core`, within `field`. Most of the room goes after it, so that the match is seen
    /// even where only the first line is.
    fn window(&self, core: &Range<Pos>, field: &Range<Pos>, alphabet: &Alphabet) -> Range<Pos> {
        // A grapheme of Chinese or Japanese says about twice as much, and is twice as wide.
        let is_unspaced = alphabet.class(self.symbol(core.start)) == Class::Unspaced;
        let length = if is_unspaced { LENGTH / 2 } else { LENGTH };
        let room = length
            .saturating_sub(core.end.since(core.start))
            .max(LEAST_ROOM);
        let unusable_after = room.saturating_sub(field.end.since(core.end));
        let before = (room / 3)
            .max(unusable_after)
            .min(core.start.since(field.start));
        let start = core.start.minus(before);
        let end = core.end.plus(room - before).min(field.end);

        let starts_at_space =
            |&pos: &Pos| pos == field.start || self.symbol(pos.minus(1)) == Symbol::SPACE;
        let ends_at_space = |&pos: &Pos| pos == field.end || self.symbol(pos) == Symbol::SPACE;
        let start = self.cut_near(
            &|n| start.minus(n).max(field.start),
            &starts_at_space,
            alphabet,
        );
        let end = self.cut_near(&|n| end.plus(n).min(field.end), &ends_at_space, alphabet);
        start..end
    }

    /// The nearest place to cut that is at a space, or else outside a word. `outwards` gives the place
    /// that is so many symbols from where the cut was meant to be.
    fn cut_near(
        &self,
        outwards: &dyn Fn(u32) -> Pos,
        is_at_space: &dyn Fn(&Pos) -> bool,
        alphabet: &Alphabet,
    ) -> Pos {
        let is_word = |pos: Pos| alphabet.is_word(self.symbol(pos));
        let is_outside_word = |&pos: &Pos| !(is_word(pos.minus(1)) && is_word(pos));
        let near = || (0..WORD_REACH).map(outwards);
        near()
            .find(is_at_space)
            .or_else(|| near().find(is_outside_word))
            .unwrap_or(outwards(0))
    }
}

type Spanned<'a> = (&'a TermPosition, Range<Pos>);

/// Adds a reference for each match in the passage, best first. `excerpt_at` finds the field at a
/// position.
pub(crate) fn cut<'a>(
    passage: &Passage,
    excerpt_at: &dyn Fn(Pos) -> Option<Excerpt<'a>>,
    resolved: &ResolvedQuery,
    schema: &Schema,
    alphabet: &mut Alphabet,
    refs: &mut Vec<Reference>,
) {
    // Version 1 does not say which section a match is in, so a passage may straddle several.
    let mut done = passage.core.start;
    for TermPosition { position, .. } in &passage.positions {
        if (done..passage.core.end).contains(&position.start)
            && let Some(excerpt) = excerpt_at(position.start.plus(u32::from(position.len / 2)))
        {
            cut_field(passage, &excerpt, resolved, schema, alphabet, refs);
            done = excerpt
                .start
                .plus(excerpt.field.span.end.since(excerpt.field.span.start));
        }
    }
}

fn cut_field(
    passage: &Passage,
    excerpt: &Excerpt,
    resolved: &ResolvedQuery,
    schema: &Schema,
    alphabet: &mut Alphabet,
    refs: &mut Vec<Reference>,
) {
    let Some(core) = excerpt.localise(passage.core.clone()) else {
        return;
    };
    let Some(info) = schema.fields.get(usize::from(excerpt.field.path)) else {
        return;
    };
    let positions = spans(passage, excerpt, resolved);
    let whole = excerpt.field.span.clone();
    let body = excerpt.body();
    let heading = heading_ranges(passage, excerpt, alphabet);
    let mut cutter = Cutter {
        excerpt,
        heading,
        positions: &positions,
        path: &info.path,
        resolved,
        alphabet,
        refs,
    };

    // A heading is shown above its snippet, and so is left out of it if the text has a match too.
    let in_body = positions.iter().map(|(_, span)| span).find(|span| {
        span.start >= body.start.max(core.start) && span.start < core.end.plus(LENGTH / 2)
    });
    match in_body {
        Some(first) if core.start < body.start => {
            cutter.add(&(first.start..core.end.max(first.end)), &body);
            cutter.add(
                &(core.start..core.end.min(body.start.minus(1))),
                &(whole.start..body.start.minus(1)),
            );
        }
        Some(_) => cutter.add(&core, &body),
        None => cutter.add(&core, &whole),
    }
}

/// The bytes of the section's title that match.
fn heading_ranges(
    passage: &Passage,
    excerpt: &Excerpt,
    alphabet: &mut Alphabet,
) -> Vec<Range<usize>> {
    let Some(section) = excerpt
        .field
        .section()
        .filter(|_| !passage.heading.is_empty())
    else {
        return Vec::new();
    };
    let mut title = Corpus::default();
    title.push(0, 0, None, &section.title);
    title.fold(alphabet);
    let field = &title.fields[0];
    let mut ranges = Vec::new();
    for TermPosition { position, .. } in &passage.heading {
        let start = field.span.start.plus(position.context.offset.into());
        let span = start..start.plus(position.len.into()).min(field.span.end);
        if !span.is_empty() {
            let (from, to) = title.locate(alphabet, field, span);
            ranges.push(from.bytes as usize..to);
        }
    }
    ranges
}

/// Where each position is in the excerpt. Those of loose terms are one position where they overlap.
fn spans<'a>(
    passage: &'a Passage,
    excerpt: &Excerpt,
    resolved: &ResolvedQuery,
) -> Vec<Spanned<'a>> {
    let mut spans: Vec<Spanned> = Vec::new();
    for found in &passage.positions {
        let Some(span) = excerpt.localise(found.position.start..found.position.end()) else {
            continue;
        };
        match spans.last_mut() {
            Some((_, last))
                if span.start < last.end
                    && resolved.terms[found.term].kind != TermKind::Required =>
            {
                last.end = last.end.max(span.end)
            }
            _ => spans.push((
                found,
                if found.edits > 0 {
                    excerpt.trim(span)
                } else {
                    span
                },
            )),
        }
    }
    spans
}

struct Cutter<'a, 'e> {
    excerpt: &'a Excerpt<'e>,
    positions: &'a [Spanned<'a>],
    heading: Vec<Range<usize>>,
    path: &'a str,
    resolved: &'a ResolvedQuery,
    alphabet: &'a mut Alphabet,
    refs: &'a mut Vec<Reference>,
}

impl Cutter<'_, '_> {
    /// Adds the references of one snippet, around `core` and inside `bounds`.
    fn add(&mut self, core: &Range<Pos>, bounds: &Range<Pos>) {
        let Excerpt {
            corpus,
            field,
            offset,
            continues,
            ..
        } = *self.excerpt;
        let mut window = self.excerpt.window(core, bounds, self.alphabet);
        let mut positions: Vec<&Spanned> = self
            .positions
            .iter()
            .filter(|(_, span)| window.contains(&span.start))
            .collect();
        window.end = positions
            .iter()
            .map(|(_, span)| span.end)
            .fold(window.end, Pos::max);
        let rank = |n: &usize| {
            let (found, span) = positions[*n];
            (
                found.edits,
                found.position.word_part,
                found.position.relation,
                span.start < core.start,
            )
        };
        let Some(best) = (0..positions.len()).min_by_key(rank) else {
            return;
        };
        let best = positions.remove(best);
        positions.insert(0, best);

        let text = corpus.text_of(field);
        let (start, end) = corpus.locate(self.alphabet, field, window.clone());
        // Invisible characters fold to nothing, and must not make a whole field look cut.
        let start = if window.start == field.span.start {
            0
        } else {
            start.bytes as usize
        };
        let end = if window.end == field.span.end {
            text.len()
        } else {
            end
        };
        for (found, span) in positions {
            let (from, to) = corpus.locate(self.alphabet, field, span.clone());
            let pos = offset.plus(from);
            self.refs.push(Reference {
                token: self.resolved.terms[found.term].text.clone(),
                path: self.path.to_owned(),
                pos: Some(pos.bytes as usize),
                wordaround: Some(text[start..end].to_owned()),
                keyword_range: Some(from.bytes as usize - start..to.min(end) - start),
                distance: found.edits,
                section: field.section().cloned(),
                pos_utf16: pos.utf16,
                heading_ranges: self.heading.clone(),
                more_precedes: window.start > bounds.start || offset.bytes > 0,
                more_follows: window.end < bounds.end
                    || (continues && window.end == field.span.end),
            });
        }
    }
}

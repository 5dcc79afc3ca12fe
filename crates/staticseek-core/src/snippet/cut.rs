//! Cuts a passage from the author's text, between words.

use std::ops::Range;

use super::choose::{LENGTH, Passage, TermMark, WORD_REACH};
use crate::Reference;
use crate::query::Term;
use crate::schema::Schema;
use crate::text::{Alphabet, Class, Corpus, Field, Offset, Pos, Symbol};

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
        let local = |pos: Pos| self.field.span.start.plus(pos.since(self.start)).min(self.field.span.end);
        Some(local(span.start)..local(span.end)).filter(|span| !span.is_empty())
    }

    fn symbol(&self, pos: Pos) -> Symbol {
        self.corpus.symbols.get(pos.index())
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

    /// The snippet around `core`. Most of the room goes after it, so that the match is seen
    /// even where only the first line is.
    fn window(&self, core: &Range<Pos>, alphabet: &Alphabet) -> Range<Pos> {
        let field = &self.field.span;
        let dense = alphabet.class(self.symbol(core.start)) == Class::Unspaced;
        let room = (if dense { LENGTH / 2 } else { LENGTH }).saturating_sub(core.end.since(core.start)).max(20);
        let before = core.start.since(field.start).min((room / 3).max(room.saturating_sub(field.end.since(core.end))));
        let (start, end) = (core.start.minus(before), core.end.plus(room - before).min(field.end));

        let between_words =
            |pos: &Pos| !(alphabet.is_word(self.symbol(pos.minus(1))) && alphabet.is_word(self.symbol(*pos)));
        let settle = |outwards: &dyn Fn(u32) -> Pos, at_space: &dyn Fn(&Pos) -> bool| {
            let near = || (0..WORD_REACH).map(outwards);
            near().find(at_space).or_else(|| near().find(between_words)).unwrap_or(outwards(0))
        };
        let start = settle(&|n| start.minus(n).max(field.start), &|&pos| {
            pos == field.start || self.symbol(pos.minus(1)) == Symbol::SPACE
        });
        let end =
            settle(&|n| end.plus(n).min(field.end), &|&pos| pos == field.end || self.symbol(pos) == Symbol::SPACE);
        start..end
    }
}

/// Adds a reference for each match in the passage, best first. `excerpt_at` finds the field at a
/// position: a passage that straddles sections becomes a snippet in each.
pub(crate) fn cut<'a>(
    passage: &Passage,
    excerpt_at: &dyn Fn(Pos) -> Option<Excerpt<'a>>,
    terms: &[Term],
    schema: &Schema,
    alphabet: &mut Alphabet,
    refs: &mut Vec<Reference>,
) {
    let mut done = passage.core.start;
    for found in &passage.marks {
        if (done..passage.core.end).contains(&found.mark.start)
            && let Some(excerpt) = excerpt_at(found.mark.start.plus(u32::from(found.mark.len / 2)))
        {
            cut_field(passage, &excerpt, terms, schema, alphabet, refs);
            done = excerpt.start.plus(excerpt.field.span.end.since(excerpt.field.span.start));
        }
    }
}

fn cut_field(
    passage: &Passage,
    excerpt: &Excerpt,
    terms: &[Term],
    schema: &Schema,
    alphabet: &mut Alphabet,
    refs: &mut Vec<Reference>,
) {
    let Excerpt { corpus, field, .. } = *excerpt;
    let (Some(core), Some(info)) = (excerpt.localise(passage.core.clone()), schema.fields.get(usize::from(field.path)))
    else {
        return;
    };
    let mut window = excerpt.window(&core, alphabet);
    let mut marks: Vec<(&TermMark, Range<Pos>)> = Vec::new();
    let edge = window.end;
    for found in &passage.marks {
        if let Some(span) = excerpt
            .localise(found.mark.start..found.mark.end())
            .filter(|span| (window.start..edge).contains(&span.start))
        {
            window.end = window.end.max(span.end);
            marks.push((found, if found.edits > 0 { excerpt.trim(span) } else { span }));
        }
    }
    let rank = |n: &usize| (marks[*n].0.edits, marks[*n].0.mark.fit, marks[*n].1.start < core.start);
    let Some(best) = (0..marks.len()).min_by_key(rank) else { return };
    let best = marks.remove(best);
    marks.insert(0, best);

    let text = corpus.text_of(field);
    let (start, end) = corpus.locate(alphabet, field, window.clone());
    // Invisible characters fold to nothing, and must not make a whole field look cut.
    let start = if window.start == field.span.start { 0 } else { start.bytes as usize };
    let end = if window.end == field.span.end { text.len() } else { end };
    for (found, span) in marks {
        let (from, mut to) = corpus.locate(alphabet, field, span);
        to = to.min(end);
        let pos = excerpt.offset.plus(from);
        refs.push(Reference {
            token: terms[found.term].text.clone(),
            path: info.path.clone(),
            pos: Some(pos.bytes as usize),
            wordaround: Some(text[start..end].to_owned()),
            keyword_range: Some(from.bytes as usize - start..to - start),
            distance: found.edits,
            section: field.section.as_deref().cloned(),
            pos_utf16: pos.utf16,
            more_follows: excerpt.continues || end < text.len(),
        });
    }
}

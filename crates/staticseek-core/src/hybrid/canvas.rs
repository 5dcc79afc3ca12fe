//! Matches a term of several tokens: a phrase, `std::vec`, or text in an unspaced script.
//!
//! The tokens that were found are painted at their positions on a canvas of unknown symbols, and
//! the scan of the linear index runs over that. Whatever it matches is really in the text.

use std::cmp::Reverse;

use super::expand::Found;
use super::postings::{Occurrence, list, occurrences};
use crate::Result;
use crate::format::Loaded;
use crate::matches::Matches;
use crate::query::Term;
use crate::scan::{Frequencies, Hit, Pattern, Scan};
use crate::search::Search;
use crate::text::{Alphabet, Pos, Symbol, Symbols};
use crate::typo::plausibility;

/// An occurrence, and which token it is of.
type Stroke<'a> = (Occurrence, &'a [Symbol]);

pub(super) async fn matches(
    search: &Search<'_>,
    term: &Term,
    distance: u8,
    found: &[Found<'_>],
    postings: &Loaded,
) -> Result<Matches> {
    // Positions cannot vouch for a space before the first token.
    let symbols = term.symbols.strip_prefix(&[Symbol::SPACE]).unwrap_or(&term.symbols);
    let strokes = gather(search, term, distance, found, postings).await?;
    let (pattern, frequencies) = (Pattern::new(symbols), Frequencies::sample(&[]));
    let (mut matches, mut rest) = (Matches::default(), &strokes[..]);
    while !rest.is_empty() {
        search.checkpoint().await?;
        let alphabet = &*search.alphabet.borrow();
        let mut canvas = Canvas::default();
        while !rest.is_empty() && canvas.symbols.len() < 1 << 15 {
            rest = canvas.paint(rest, distance.into(), symbols.len() - usize::from(distance));
        }
        let (mut scan, mut hits) = (Scan::new(&canvas.symbols, &frequencies, &pattern, distance), Vec::new());
        scan.verify(0..canvas.symbols.len(), alphabet, &mut hits);
        scan.finish(alphabet, &mut hits);
        hits.into_iter().for_each(|hit| canvas.collect(hit, symbols, alphabet, &mut matches));
    }
    Ok(matches)
}

/// The occurrences that may be part of a match, in order.
///
/// The commonest tokens cannot make a match by themselves, so they are kept only near the others.
async fn gather<'a>(
    search: &Search<'_>,
    term: &Term,
    distance: u8,
    found: &[Found<'a>],
    postings: &Loaded,
) -> Result<Vec<Stroke<'a>>> {
    let size = |token: &Found| list(postings, token.address).map_or(0, |list| list.len() as u32);
    let (mut covered, mut anchors, mut common) = (vec![false; term.symbols.len()], Vec::new(), Vec::new());
    let mut commonest_first: Vec<&Found> = found.iter().collect();
    commonest_first.sort_by_key(|token| Reverse(size(token)));
    for token in commonest_first {
        let covers =
            |n: usize| covered[n] || term.symbols[n] == Symbol::SPACE || token.symbols.contains(&term.symbols[n]);
        if (0..covered.len()).filter(|&n| !covers(n)).count() > distance.into() {
            covered = (0..covered.len()).map(covers).collect();
            common.push(token);
        } else {
            anchors.push(token);
        }
    }

    // Cells of the text, wrapping round, that are within a match's length of an anchor.
    const CELLS: usize = 1 << 16;
    let cell_bits = (term.symbols.len() + usize::from(distance) + 2).next_power_of_two().trailing_zeros();
    let cell = |pos: Pos| pos.index() >> cell_bits;
    let (mut near, mut strokes) = (vec![false; CELLS], Vec::new());
    for (tokens, anchoring) in [(anchors, true), (common, false)] {
        for token in tokens {
            search.checkpoint().await?;
            occurrences(postings, token.address, &mut |occurrence| {
                if term.allows(occurrence.place.path) && (anchoring || near[cell(occurrence.pos) % CELLS]) {
                    strokes.push((occurrence, token.symbols));
                    if anchoring {
                        let last = cell(occurrence.pos.plus(token.symbols.len() as u32)) + 1;
                        (cell(occurrence.pos).saturating_sub(1)..=last).for_each(|cell| near[cell % CELLS] = true);
                    }
                }
            })?;
        }
    }
    radsort::sort_by_key(&mut strokes, |(occurrence, _)| occurrence.pos.0);
    Ok(strokes)
}

/// Patches of text, with a separator between each and the next.
#[derive(Default)]
struct Canvas<'s> {
    symbols: Symbols,
    /// Where each patch starts on the canvas, and its strokes.
    patches: Vec<(usize, &'s [Stroke<'s>])>,
}

impl<'s> Canvas<'s> {
    /// Paints the first strokes that no more than `gap` unknown symbols separate, if they span
    /// at least `shortest`. Returns the others.
    fn paint(&mut self, strokes: &'s [Stroke<'s>], gap: u32, shortest: usize) -> &'s [Stroke<'s>] {
        let start = strokes[0].0.pos;
        let (mut count, mut end) = (0, start);
        while let Some((occurrence, token)) =
            strokes.get(count).filter(|(occurrence, _)| occurrence.pos <= end.plus(gap))
        {
            end = end.max(occurrence.pos.plus(token.len() as u32 + u32::from(occurrence.space_follows)));
            count += 1;
        }
        let (patch, rest) = strokes.split_at(count);
        if (end.since(start) as usize) < shortest {
            return rest;
        }
        self.symbols.pad(Symbol::UNKNOWN, gap as usize);
        let origin = self.symbols.len();
        for (occurrence, token) in patch {
            let at = origin + occurrence.pos.since(start) as usize;
            self.symbols.pad(Symbol::UNKNOWN, at.saturating_sub(self.symbols.len()));
            let painted = self.symbols.len() - at;
            let space = occurrence.space_follows.then_some(Symbol::SPACE);
            token.iter().copied().chain(space).skip(painted).for_each(|symbol| self.symbols.push(symbol));
        }
        self.symbols.pad(Symbol::UNKNOWN, gap as usize);
        self.symbols.push(Symbol::SEPARATOR);
        self.patches.push((origin - gap as usize, patch));
        rest
    }

    /// Moves a hit from the canvas to its place in the index.
    fn collect(&self, hit: Hit, typed: &[Symbol], alphabet: &Alphabet, matches: &mut Matches) {
        let at = hit.start.index();
        let (edge, strokes) = self.patches[self.patches.partition_point(|&(edge, _)| edge <= at) - 1];
        let margin = (edge..).take_while(|&n| self.symbols.get(n) == Symbol::UNKNOWN).count();
        let start = strokes[0].0.pos.plus((at - edge) as u32).minus(margin as u32);
        let (occurrence, _) =
            strokes[strokes.partition_point(|(occurrence, _)| occurrence.pos <= start).saturating_sub(1)];
        let starts_token = occurrence.pos == start;
        if starts_token
            || !(alphabet.is_word(self.symbols.get(at)) && alphabet.is_word(self.symbols.get(at.wrapping_sub(1))))
        {
            let weight =
                if hit.edits == 0 { 1.0 } else { plausibility(typed, hit.len.into(), |n| self.symbols.get(at + n)) };
            let fit = if starts_token { occurrence.fit(hit.fit) } else { hit.fit };
            matches.add(occurrence.place, Hit { start, fit, ..hit }, occurrence.in_heading, weight);
        }
    }
}

//! Matches a term of several tokens: a phrase, `std::vec`, or text in an unspaced script.
//!
//! The tokens that were found are painted at their positions on a canvas of unknown symbols, and
//! the scan of the linear index runs over that. Whatever it matches is really in the text.

use super::codec::Codec;
use super::expand::Found;
use super::postings::Occurrence;
use crate::format::Loaded;
use crate::host::Pending;
use crate::matching::scan::{Alignment, Frequencies, Pattern, Scan, WordPart};
use crate::matching::{Postings, Probe, ProbeKind};
use crate::search::Search;
use crate::text::{Alphabet, Letter, Pos, Symbol, Symbols};
use crate::{Error, Result, on_demand, sort};

/// One thing to paint: an occurrence, and the number of the token that it is of.
pub(super) type Stroke = (Occurrence, u32);

/// The postings at hand.
pub(super) struct Lists<'a> {
    pub codec: &'a dyn Codec,
    pub pages: &'a Loaded,
}

impl Lists<'_> {
    /// Calls `each` with a token's occurrences, in order.
    pub fn read(&self, found: &Found, each: &mut dyn FnMut(Occurrence)) -> Result<()> {
        let list = self.codec.list(&found.token, self.pages)?;
        self.codec
            .decode(list, each)
            .ok_or_else(|| Error::damaged("a list of postings ends too soon"))
    }
}

/// The position and the number of each stroke, in the order of the text.
pub(super) fn in_order(strokes: &[Stroke]) -> Vec<(u32, u32)> {
    sort::order(strokes.iter().map(|(occurrence, _)| occurrence.pos.0))
}

pub(super) type Paint =
    for<'a> fn(&'a Search, &'a Probe, u8, &'a [Found], &'a Lists) -> Pending<'a, Result<Postings>>;

/// Most queries are plain words, so this code is fetched only by those that need it.
pub(super) fn code() -> impl Future<Output = Result<Paint>> {
    on_demand!(phrases: Paint = |search, probe, distance, found, lists| Box::pin(postings(search, probe, distance, found, lists)))
}

async fn postings(
    search: &Search<'_>,
    probe: &Probe,
    distance: u8,
    found: &[Found<'_>],
    lists: &Lists<'_>,
) -> Result<Postings> {
    // Positions cannot vouch for a space before the first token.
    let skipped = usize::from(probe.symbols[0] == Symbol::SPACE);
    let trimmed = Probe::new(probe.letters[skipped..].to_vec(), ProbeKind::Text, None);
    let symbols = &probe.symbols[skipped..];
    let judge = if skipped > 0 { &trimmed } else { probe };
    let strokes = gather(search, probe, distance, found, lists).await?;
    let pattern = Pattern::new(symbols);
    let frequencies = Frequencies::sample(&[]);
    let mut postings = Postings::default();
    let mut rest = &strokes[..];
    while !rest.is_empty() {
        search.checkpoint().await?;
        let alphabet = &*search.alphabet.borrow();
        let mut canvas = Canvas::default();
        while !rest.is_empty() && canvas.symbols.len() < 1 << 15 {
            rest = canvas.paint(
                rest,
                found,
                distance.into(),
                symbols.len() - usize::from(distance),
            );
        }
        let mut scan = Scan::new(&canvas.symbols, &frequencies, &pattern, distance);
        let mut alignments = Vec::new();
        scan.verify(0..canvas.symbols.len(), alphabet, &mut alignments);
        scan.finish(alphabet, &mut alignments);
        alignments
            .into_iter()
            .for_each(|alignment| canvas.collect(alignment, judge, alphabet, &mut postings));
    }
    Ok(postings)
}

/// The occurrences that may be part of a match, in order.
///
/// The commonest tokens cannot make a match by themselves, so they are kept only near the others.
async fn gather(
    search: &Search<'_>,
    probe: &Probe,
    distance: u8,
    found: &[Found<'_>],
    lists: &Lists<'_>,
) -> Result<Vec<Stroke>> {
    let (anchors, common) = anchors_and_common(probe, distance, found, lists);
    let mut near = Neighbourhoods::new(probe.symbols.len() + usize::from(distance));
    let mut strokes = Vec::new();
    for (n, &number) in anchors.iter().chain(&common).enumerate() {
        search.checkpoint().await?;
        let token = &found[number as usize];
        let is_anchor = n < anchors.len();
        lists.read(token, &mut |occurrence| {
            if probe.allows(occurrence.place.path) && (is_anchor || near.contains(occurrence.pos)) {
                strokes.push((occurrence, number));
                if is_anchor {
                    near.add(occurrence.pos, token.token.letters.len());
                }
            }
        })?;
    }
    let order = in_order(&strokes);
    Ok(order
        .into_iter()
        .map(|(_, n)| strokes[n as usize])
        .collect())
}

/// Sorts the numbers of the tokens into two lists. Every match has one of the *anchors*. The *common*
/// tokens are those with the longest lists, as many as together still leave more of the probe uncovered
/// than its edits could make up for.
fn anchors_and_common(
    probe: &Probe,
    distance: u8,
    found: &[Found],
    lists: &Lists,
) -> (Vec<u32>, Vec<u32>) {
    let size = |found: &Found| {
        lists
            .codec
            .list(&found.token, lists.pages)
            .map_or(0, |list| list.len() as u32)
    };
    let longest_first = sort::order(found.iter().map(|found| u32::MAX - size(found)));

    let mut is_covered = vec![false; probe.symbols.len()];
    let mut anchors = Vec::new();
    let mut common = Vec::new();
    for (_, number) in longest_first {
        let letters = found[number as usize].token.letters;
        let covers = |symbol: Symbol| {
            symbol == Symbol::SPACE || letters.iter().any(|letter| letter.symbol() == symbol)
        };
        let would_be_covered = |n: usize| is_covered[n] || covers(probe.symbols[n]);
        let uncovered = (0..is_covered.len())
            .filter(|&n| !would_be_covered(n))
            .count();
        if uncovered > distance.into() {
            is_covered = (0..is_covered.len()).map(would_be_covered).collect();
            common.push(number);
        } else {
            anchors.push(number);
        }
    }
    (anchors, common)
}

/// The stretches of text that are within a match's length of an anchor. The text is cut into cells, which
/// wrap round, so this may take a position to be near when it is not, but never the reverse.
struct Neighbourhoods {
    cell_bits: u32,
    is_near: Vec<bool>,
}

impl Neighbourhoods {
    const CELLS: usize = 1 << 16;

    fn new(longest_match: usize) -> Self {
        Self {
            cell_bits: (longest_match + 2).next_power_of_two().trailing_zeros(),
            is_near: vec![false; Self::CELLS],
        }
    }

    fn add(&mut self, anchor: Pos, length: usize) {
        let first = anchor.index() >> self.cell_bits;
        let last = anchor.plus(length as u32).index() >> self.cell_bits;
        for cell in first.saturating_sub(1)..=last + 1 {
            self.is_near[cell % Self::CELLS] = true;
        }
    }

    #[inline(always)]
    fn contains(&self, pos: Pos) -> bool {
        self.is_near[(pos.index() >> self.cell_bits) % Self::CELLS]
    }
}

/// Patches of text, with a separator between each and the next.
#[derive(Default)]
struct Canvas<'s> {
    symbols: Symbols,
    /// Where each patch starts on the canvas, and its strokes.
    patches: Vec<(usize, &'s [Stroke])>,
}

impl<'s> Canvas<'s> {
    /// Paints the first strokes that no more than `gap` unknown symbols separate, if they span
    /// at least `shortest`. Returns the others.
    fn paint(
        &mut self,
        strokes: &'s [Stroke],
        found: &[Found],
        gap: u32,
        shortest: usize,
    ) -> &'s [Stroke] {
        let start = strokes[0].0.pos;
        let letters = |number: &u32| found[*number as usize].token.letters;
        let mut count = 0;
        let mut end = start;
        while let Some((occurrence, token)) = strokes
            .get(count)
            .filter(|(occurrence, _)| occurrence.pos <= end.plus(gap))
        {
            end = end.max(
                occurrence
                    .pos
                    .plus(letters(token).len() as u32 + u32::from(occurrence.space_follows)),
            );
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
            self.symbols
                .pad(Symbol::UNKNOWN, at.saturating_sub(self.symbols.len()));
            let painted = self.symbols.len() - at;
            let space = occurrence
                .space_follows
                .then_some(Letter::plain(Symbol::SPACE));
            letters(token)
                .iter()
                .copied()
                .chain(space)
                .skip(painted)
                .for_each(|letter| self.symbols.push(letter));
        }
        self.symbols.pad(Symbol::UNKNOWN, gap as usize);
        self.symbols.pad(Symbol::SEPARATOR, 1);
        self.patches.push((origin - gap as usize, patch));
        rest
    }

    /// Moves an alignment from the canvas to its place in the index.
    fn collect(
        &self,
        alignment: Alignment,
        probe: &Probe,
        alphabet: &Alphabet,
        postings: &mut Postings,
    ) {
        let at = alignment.start.index();
        let (edge, strokes) =
            self.patches[self.patches.partition_point(|&(edge, _)| edge <= at) - 1];
        let margin = (edge..)
            .take_while(|&n| self.symbols.get(n) == Symbol::UNKNOWN)
            .count();
        let start = strokes[0]
            .0
            .pos
            .plus((at - edge) as u32)
            .minus(margin as u32);
        let (occurrence, _) = strokes[strokes
            .partition_point(|(occurrence, _)| occurrence.pos <= start)
            .saturating_sub(1)];
        let is_word = |at: usize| alphabet.is_word(self.symbols.get(at));
        let alignment = match occurrence.pos == start {
            false if is_word(at) && is_word(at.wrapping_sub(1)) => return,
            true if occurrence.attached
                && (is_word(at) || matches!(probe.kind, ProbeKind::Flag)) =>
            {
                Alignment {
                    word_part: WordPart::Infix,
                    ..alignment
                }
            }
            _ => alignment,
        };
        if let Some(verdict) = probe.judge(alignment, &|at| self.symbols.letter(at), alphabet) {
            postings.add(
                occurrence.place,
                occurrence.context,
                verdict.starting_at(start),
            );
        }
    }
}

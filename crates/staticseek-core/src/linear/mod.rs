//! The linear index: the text itself, scanned from end to end for every term.

mod file;

use std::cell::RefCell;
use std::ops::Range;

pub(crate) use file::{read, write};

use crate::host::{Planes, ScanTerm, TILE, checkpoint};
use crate::index::Search;
use crate::query::{RETRY_DISTANCE, Term};
use crate::rank::{Matches, Place, plausibility};
use crate::scan::{Frequencies, Hit, Pattern, Scan};
use crate::snippet::Excerpt;
use crate::text::{Alphabet, Corpus, Offset, Pos};
use crate::{Result, Runtime};

/// Symbols between chances to pause: under a millisecond even if every position matches.
const SLICE: usize = 256 * TILE;
/// The longest term to look for exactly before looking for it with edits.
const SHORT_TERM: usize = 4;

pub(crate) struct Linear {
    corpus: Corpus,
    frequencies: Frequencies,
}

/// The tiles in which an accelerator saw a match end: see [`Runtime::scan`].
#[derive(Clone, Copy)]
struct Tiles<'a> {
    bits: &'a [u32],
    wider: bool,
}

impl Tiles<'_> {
    fn within(self, span: Range<usize>) -> impl Iterator<Item = Range<usize>> {
        let marked = move |tile: &usize| {
            self.bits.get(tile / 16).is_none_or(|bits| bits >> (tile % 16 * 2 + usize::from(self.wider)) & 1 == 1)
        };
        (span.start / TILE..span.end.div_ceil(TILE)).filter(marked).map(|tile| tile * TILE..(tile + 1) * TILE)
    }
}

impl Linear {
    pub async fn fold(mut corpus: Corpus, alphabet: &RefCell<Alphabet>, runtime: &dyn Runtime) -> Result<Self> {
        while corpus.fold_some(&mut alphabet.borrow_mut()) {
            checkpoint(runtime).await?;
        }
        Ok(Self { frequencies: Frequencies::sample(corpus.symbols.low()), corpus })
    }

    pub fn planes(&self) -> Planes<'_> {
        Planes { low: self.corpus.symbols.low(), high: self.corpus.symbols.high() }
    }

    pub fn excerpt_at(&self, pos: Pos) -> Option<Excerpt<'_>> {
        let field = self.corpus.fields.get(self.corpus.field_at(pos))?;
        Some(Excerpt {
            corpus: &self.corpus,
            field,
            start: field.span.start,
            offset: Offset::default(),
            continues: false,
        })
    }

    pub async fn find(&self, search: &Search<'_>) -> Result<Vec<Matches>> {
        let offloadable = |term: &Term| term.symbols.len() <= ScanTerm::MAX_SYMBOLS;
        let offloaded = search.query.terms.iter().filter(|term| offloadable(term)).map(|term| ScanTerm {
            symbols: term.symbols.iter().map(|symbol| symbol.0 as u16).collect(),
            distance: term.distance,
            wider: if term.retry { RETRY_DISTANCE } else { term.distance },
        });
        let offloaded: Vec<ScanTerm> = offloaded.collect();
        let rows = if offloaded.is_empty() { None } else { search.runtime.scan(&offloaded).await };
        let mut rows = rows.iter().flatten();

        let mut all = Vec::new();
        for term in &search.query.terms {
            let bits = if offloadable(term) { rows.next() } else { None };
            let pattern = Pattern::new(&term.symbols);
            let scan =
                |distance, wider| self.scan(search, term, &pattern, distance, bits.map(|bits| Tiles { bits, wider }));
            // Nearly any text is one edit from a short term, and exact matches often make that moot.
            let exact_first =
                search.enough.filter(|_| term.distance > 0 && term.symbols.len() <= SHORT_TERM && bits.is_none());
            let mut matches = Matches::default();
            for (distance, wider) in [(0, false), (term.distance, false), (RETRY_DISTANCE, true)]
                .into_iter()
                .skip(usize::from(exact_first.is_none()))
            {
                if wider && !(term.retry && matches.groups.is_empty()) {
                    break;
                }
                matches = scan(distance, wider).await?;
                if exact_first.is_some_and(|enough| matches.exact_documents >= enough) {
                    break;
                }
            }
            all.push(matches);
        }
        Ok(all)
    }

    async fn scan(
        &self,
        search: &Search<'_>,
        term: &Term,
        pattern: &Pattern,
        distance: u8,
        tiles: Option<Tiles<'_>>,
    ) -> Result<Matches> {
        let mut scan = Scan::new(&self.corpus.symbols, &self.frequencies, pattern, distance);
        let (mut matches, mut hits, mut field) = (Matches::default(), Vec::new(), 0);
        let length = self.corpus.symbols.len();
        for start in (0..length).step_by(SLICE) {
            checkpoint(search.runtime).await?;
            let (slice, alphabet) = (start..length.min(start + SLICE), &*search.alphabet.borrow());
            match tiles {
                Some(tiles) => tiles.within(slice).for_each(|tile| scan.verify(tile, alphabet, &mut hits)),
                None => scan.filter(slice, alphabet, &mut hits),
            }
            if start + SLICE >= length {
                scan.finish(alphabet, &mut hits);
            }
            self.collect(term, &hits, &mut field, &mut matches);
            hits.clear();
            if tiles.is_none() && search.enough.is_some_and(|enough| matches.exact_documents >= enough) {
                scan.narrow_to_exact();
            }
        }
        Ok(matches)
    }

    /// `at` is the number of a field no later than the first hit's.
    #[inline(never)]
    fn collect(&self, term: &Term, hits: &[Hit], at: &mut usize, matches: &mut Matches) {
        let Corpus { fields, symbols, .. } = &self.corpus;
        for &hit in hits {
            if hit.start.0 > fields[*at].span.end.0 {
                *at = self.corpus.field_at(hit.start);
            }
            let field = &fields[*at];
            if term.allows(field.path) {
                let found = |n| symbols.get(hit.start.index() + n);
                let weight = if hit.edits == 0 { 1.0 } else { plausibility(&term.symbols, hit.len.into(), found) };
                let place = Place { doc: field.doc, path: field.path, length: field.length };
                matches.add(place, hit, hit.start.0 < field.heading_end.0, weight);
            }
        }
    }
}

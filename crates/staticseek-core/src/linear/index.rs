//! Searches a linear index.

use std::cell::RefCell;

use super::tiles::Tiles;
use crate::format::{KeyPage, Loaded};
use crate::host::{Pending, Planes, TILE, checkpoint};
use crate::kind::{IndexKind, Need};
use crate::matches::{Matches, Place};
use crate::query::{RETRY_DISTANCE, Term};
use crate::scan::{Frequencies, Hit, Pattern, Scan};
use crate::search::Search;
use crate::snippet::{self, Excerpt, Shown};
use crate::text::{Alphabet, Corpus, Offset, Pos};
use crate::typo::plausibility;
use crate::{Key, Reference, Result, Runtime};

/// Symbols between chances to pause: under a millisecond even if every position matches.
const SLICE: usize = 256 * TILE;
/// The longest term to look for exactly before looking for it with edits.
const SHORT_TERM: usize = 4;

pub(crate) struct Linear {
    corpus: Corpus,
    frequencies: Frequencies,
    keys: KeyPage,
}

impl IndexKind for Linear {
    fn planes(&self) -> Option<Planes<'_>> {
        Some(Planes { low: self.corpus.symbols.low(), high: self.corpus.symbols.high() })
    }

    fn find<'a>(&'a self, search: &'a Search, terms: &'a [Term], need: Need) -> Pending<'a, Result<Vec<Matches>>> {
        Box::pin(async move {
            let mut all = Vec::new();
            for (term, tiles) in terms.iter().zip(Tiles::scan(terms, search.runtime).await) {
                all.push(self.find_term(search, term, tiles.as_ref(), need).await?);
            }
            Ok(all)
        })
    }

    fn key(&self, shown: &Shown, _: &Loaded) -> Option<(u32, Key)> {
        self.keys.0.get(shown.doc as usize).cloned()
    }

    fn references(&self, search: &Search, shown: &Shown, _: &Loaded) -> Vec<Reference> {
        let (alphabet, mut refs) = (&mut *search.alphabet.borrow_mut(), Vec::new());
        for passage in &shown.passages {
            snippet::cut(passage, &|pos| self.excerpt_at(pos), shown.terms, search.schema, alphabet, &mut refs);
        }
        refs
    }
}

impl Linear {
    pub async fn fold(
        mut corpus: Corpus,
        keys: KeyPage,
        alphabet: &RefCell<Alphabet>,
        runtime: &dyn Runtime,
    ) -> Result<Self> {
        while corpus.fold_some(&mut alphabet.borrow_mut()) {
            checkpoint(runtime).await?;
        }
        Ok(Self { frequencies: Frequencies::sample(corpus.symbols.low()), corpus, keys })
    }

    fn excerpt_at(&self, pos: Pos) -> Option<Excerpt<'_>> {
        let field = self.corpus.fields.get(self.corpus.field_at(pos))?;
        Some(Excerpt {
            corpus: &self.corpus,
            field,
            start: field.span.start,
            offset: Offset::default(),
            continues: false,
        })
    }

    async fn find_term(&self, search: &Search<'_>, term: &Term, tiles: Option<&Tiles>, need: Need) -> Result<Matches> {
        // Nearly any text is one edit from a short term, and exact matches often make that moot.
        if matches!(need, Need::Exact(_)) && term.distance > 0 && term.symbols.len() <= SHORT_TERM && tiles.is_none() {
            let exact = self.scan(search, term, 0, tiles, need).await?;
            if need.is_met_by(exact.exact_documents) {
                return Ok(exact);
            }
        }
        let matches = self.scan(search, term, term.distance, tiles, need).await?;
        if term.retry && matches.groups.is_empty() {
            return self.scan(search, term, RETRY_DISTANCE, tiles, need).await;
        }
        Ok(matches)
    }

    async fn scan(
        &self,
        search: &Search<'_>,
        term: &Term,
        distance: u8,
        tiles: Option<&Tiles>,
        need: Need,
    ) -> Result<Matches> {
        let pattern = Pattern::new(&term.symbols);
        let mut scan = Scan::new(&self.corpus.symbols, &self.frequencies, &pattern, distance);
        let (mut matches, mut hits, mut field) = (Matches::default(), Vec::new(), 0);
        let length = self.corpus.symbols.len();
        for start in (0..length).step_by(SLICE) {
            search.checkpoint().await?;
            let (slice, alphabet) = (start..length.min(start + SLICE), &*search.alphabet.borrow());
            match tiles {
                Some(tiles) => tiles.within(slice, distance).for_each(|tile| scan.verify(tile, alphabet, &mut hits)),
                None => scan.filter(slice, alphabet, &mut hits),
            }
            if start + SLICE >= length {
                scan.finish(alphabet, &mut hits);
            }
            self.collect(term, &hits, &mut field, &mut matches);
            hits.clear();
            if tiles.is_none() && need.is_met_by(matches.exact_documents) {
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

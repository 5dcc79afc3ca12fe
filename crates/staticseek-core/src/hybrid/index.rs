//! Searches a hybrid index.

use super::block::{BLOCKS, Block};
use super::canvas;
use super::expand::{Attempt, Found, expand};
use super::lookup::Lookup;
use super::postings::{Occurrence, occurrences};
use crate::format::{HybridLayout, KEYS, KeyPage, Loaded, PartId};
use crate::host::Pending;
use crate::kind::{IndexKind, Need};
use crate::matches::Matches;
use crate::query::Term;
use crate::scan::Hit;
use crate::search::Search;
use crate::snippet::{self, Passage, Shown};
use crate::text::Pos;
use crate::typo::plausibility;
use crate::{Key, Reference, Result};

pub(crate) struct Hybrid {
    layout: HybridLayout,
    keys_per_part: usize,
}

impl IndexKind for Hybrid {
    fn find<'a>(&'a self, search: &'a Search, terms: &'a [Term], need: Need) -> Pending<'a, Result<Vec<Matches>>> {
        Box::pin(self.find_all(search, terms, need))
    }

    fn parts(&self, search: &Search, shown: &Shown) -> Vec<PartId> {
        let blocks = shown.passages.iter().flat_map(|passage| self.blocks(search, passage));
        blocks.chain([self.key_part(shown)]).collect()
    }

    fn key(&self, shown: &Shown, loaded: &Loaded) -> Option<(u32, Key)> {
        loaded.get::<KeyPage>(self.key_part(shown))?.0.get(shown.doc as usize % self.keys_per_part).cloned()
    }

    fn references(&self, search: &Search, shown: &Shown, loaded: &Loaded) -> Vec<Reference> {
        let (alphabet, mut refs) = (&mut *search.alphabet.borrow_mut(), Vec::new());
        for passage in &shown.passages {
            let placed = |id: PartId| Some((Pos(id.number as u32 * self.layout.block_symbols), loaded.get(id)?));
            let blocks: Vec<(Pos, &Block)> = self.blocks(search, passage).filter_map(placed).collect();
            let (base, block) = match blocks[..] {
                [only] => only,
                _ => (Pos(0), &Block::join(&blocks, passage.reach(), alphabet)),
            };
            snippet::cut(passage, &|pos| block.excerpt_at(base, pos), shown.terms, search.schema, alphabet, &mut refs);
        }
        refs
    }
}

impl Hybrid {
    pub fn new(layout: HybridLayout, keys_per_part: u32) -> Self {
        Self { layout, keys_per_part: keys_per_part as usize }
    }

    async fn find_all(&self, search: &Search<'_>, terms: &[Term], need: Need) -> Result<Vec<Matches>> {
        let lookups: Vec<Lookup> =
            terms.iter().map(|term| Lookup::new(&self.layout, term, &search.alphabet.borrow())).collect();
        let parts: Vec<PartId> = lookups.iter().flat_map(Lookup::parts).collect();
        let dictionaries = search.load(&parts).await?;

        let mut all: Vec<Matches> = terms.iter().map(|_| Matches::default()).collect();
        let mut unanswered: Vec<(usize, Attempt)> = (0..terms.len()).map(|number| (number, Attempt::First)).collect();
        // Where no word is near enough the dictionary shows it, and the retry costs no round.
        // Only a term whose words all turn out to be elsewhere goes round again.
        while !unanswered.is_empty() {
            let (mut plans, mut parts) = (Vec::new(), Vec::new());
            for (number, mut attempt) in std::mem::take(&mut unanswered) {
                search.checkpoint().await?;
                let tokens =
                    |attempt| expand(&lookups[number], &dictionaries, attempt, need, &search.alphabet.borrow());
                let mut found = tokens(attempt);
                if found.is_empty() && attempt.may_retry(&terms[number]) {
                    attempt = Attempt::Retry;
                    found = tokens(attempt);
                }
                parts.extend(found.iter().map(|found| found.address.part()));
                plans.push((number, attempt, found));
            }
            let postings = search.load(&parts).await?;
            for (number, attempt, found) in plans {
                let term = &terms[number];
                all[number] = if lookups[number].is_one_word() {
                    word_matches(search, term, &found, &postings).await?
                } else {
                    canvas::matches(search, term, attempt.distance(term), &found, &postings).await?
                };
                if all[number].groups.is_empty() && attempt.may_retry(term) {
                    unanswered.push((number, Attempt::Retry));
                }
            }
        }
        Ok(all)
    }

    fn key_part(&self, shown: &Shown) -> PartId {
        KEYS.part(shown.doc as usize / self.keys_per_part)
    }

    /// The blocks that hold the text around a passage.
    fn blocks(&self, search: &Search, passage: &Passage) -> impl Iterator<Item = PartId> + use<> {
        let number = |pos: Pos| (pos.0 / self.layout.block_symbols) as usize;
        let reach = passage.reach();
        let end = search.store.count(BLOCKS.name).min(number(reach.end).saturating_add(1));
        (number(reach.start)..end).map(|number| BLOCKS.part(number))
    }
}

/// The matches of a term that is one word: each occurrence of each word that was found for it.
async fn word_matches(search: &Search<'_>, term: &Term, found: &[Found<'_>], postings: &Loaded) -> Result<Matches> {
    let mut all: Vec<(Occurrence, u32)> = Vec::new();
    for (number, word) in found.iter().enumerate() {
        search.checkpoint().await?;
        occurrences(postings, word.address, &mut |occurrence| {
            if term.allows(occurrence.place.path) {
                all.push((occurrence, number as u32));
            }
        })?;
    }
    let weight = |word: &Found| {
        if word.hit.edits == 0 { 1.0 } else { plausibility(&term.symbols, word.hit.len.into(), |n| word.symbols[n]) }
    };
    let weights: Vec<f32> = found.iter().map(weight).collect();
    let mut matches = Matches::default();
    if found.len() > 1 {
        radsort::sort_by_key(&mut all, |(occurrence, _)| occurrence.pos.0);
    }
    for (occurrence, number) in all {
        let hit = found[number as usize].hit;
        let hit = Hit { start: occurrence.pos, fit: occurrence.fit(hit.fit), ..hit };
        matches.add(occurrence.place, hit, occurrence.in_heading, weights[number as usize]);
    }
    Ok(matches)
}

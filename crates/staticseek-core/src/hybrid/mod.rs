//! The hybrid index: dictionaries, postings with positions, and blocks of text, each fetched only
//! when a query needs it. A search takes three rounds, one for each.

mod block;
mod canvas;
mod dictionary;
mod lookup;
mod postings;
mod tokens;
mod write;

use std::rc::Rc;

pub(crate) use block::Block;
pub(crate) use dictionary::Dictionary;
use lookup::{Found, Lookup};
pub(crate) use postings::PostingsPage;
use postings::{Occurrence, occurrences};
pub(crate) use write::write;

use crate::format::{Kind, Loaded, Part, PartId, Store};
use crate::host::checkpoint;
use crate::index::Search;
use crate::query::{RETRY_DISTANCE, Term};
use crate::rank::{Matches, plausibility};
use crate::scan::Hit;
use crate::snippet::Passage;
use crate::sort::order_by_key;
use crate::text::{Alphabet, Pos};
use crate::{Result, limits};

/// Positions left empty between fields: more than any edit distance can bridge.
const FIELD_GAP: u32 = limits::DISTANCE as u32 + 1;

pub(crate) struct Hybrid {
    pub block_symbols: u32,
    pub word_bounds: Vec<String>,
    pub rotation_bounds: Vec<String>,
}

impl Hybrid {
    pub async fn find(&self, search: &Search<'_>) -> Result<Vec<Matches>> {
        let terms = &search.query.terms;
        let lookups: Vec<Lookup> =
            terms.iter().map(|term| Lookup::new(self, term, &search.alphabet.borrow())).collect();
        let mut parts = Vec::new();
        lookups.iter().for_each(|lookup| lookup.parts(&mut parts));
        let dictionaries = search.load(&parts).await?;

        let mut all: Vec<Matches> = terms.iter().map(|_| Matches::default()).collect();
        let mut unanswered: Vec<usize> = (0..terms.len()).collect();
        let mut widened = false;
        // Where no word is near enough the dictionary shows it, and the retry costs no round.
        // Only a term whose words all turn out to be elsewhere goes round again.
        while !unanswered.is_empty() {
            let (mut plans, mut parts) = (Vec::new(), Vec::new());
            for number in std::mem::take(&mut unanswered) {
                checkpoint(search.runtime).await?;
                let (term, lookup) = (&terms[number], &lookups[number]);
                let mut wide = widened;
                let mut found = lookup.find(&dictionaries, wide, search);
                if found.is_empty() && term.retry && !wide {
                    wide = true;
                    found = lookup.find(&dictionaries, wide, search);
                }
                parts.extend(found.iter().map(|found| found.address.part()));
                plans.push((number, wide, found));
            }
            let postings = search.load(&parts).await?;
            for (number, wide, found) in plans {
                let term = &terms[number];
                all[number] = if lookups[number].is_one_word() {
                    word_matches(search, term, &found, &postings).await?
                } else {
                    let distance = if wide { RETRY_DISTANCE } else { term.distance };
                    canvas::matches(search, term, distance, &found, &postings).await?
                };
                if all[number].groups.is_empty() && term.retry && !wide {
                    unanswered.push(number);
                }
            }
            widened = true;
        }
        Ok(all)
    }

    /// The blocks that [`Self::text`] needs.
    pub fn blocks(&self, passage: &Passage, store: &Store) -> impl Iterator<Item = PartId> {
        let (reach, number) = (passage.reach(), |pos: Pos| (pos.0 / self.block_symbols) as usize);
        (number(reach.start)..store.all(Kind::Blocks).len().min(number(reach.end).saturating_add(1)))
            .map(|number| Kind::Blocks.part(number))
    }

    /// The text around a passage, and the position that it counts from.
    pub fn text(&self, passage: &Passage, store: &Store, loaded: &Loaded, alphabet: &mut Alphabet) -> (Pos, Rc<Block>) {
        let block = |id: PartId| match loaded.get(id) {
            Some(Part::Block(block)) => Some((Pos(id.number as u32 * self.block_symbols), block)),
            _ => None,
        };
        match &self.blocks(passage, store).filter_map(block).collect::<Vec<_>>()[..] {
            [(base, only)] => (*base, Rc::clone(only)),
            several => (Pos(0), Rc::new(Block::join(several, passage.reach(), alphabet))),
        }
    }
}

/// The matches of a term that is one word: each occurrence of each word that was found for it.
async fn word_matches(search: &Search<'_>, term: &Term, found: &[Found<'_>], postings: &Loaded) -> Result<Matches> {
    let mut all: Vec<(Occurrence, u32)> = Vec::new();
    for (number, word) in found.iter().enumerate() {
        checkpoint(search.runtime).await?;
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
    for (occurrence, number) in order_by_key(all.len(), |n| all[n].0.pos.0).map(|n| all[n]) {
        let hit = found[number as usize].hit;
        let hit = Hit { start: occurrence.pos, fit: occurrence.fit(hit.fit), ..hit };
        matches.add(occurrence.place, hit, occurrence.in_heading, weights[number as usize]);
    }
    Ok(matches)
}

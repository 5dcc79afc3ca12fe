//! Answers probes from a hybrid index. It takes them through their lookups and their tokens, and
//! gives their postings.

use futures_util::FutureExt;

use super::block::{Block, Head, REPEATED_TITLE};
use super::canvas::{self, Lists};
use super::codec::Codec;
use super::expand::{Attempt, Expansion, Found};
use super::lookup::{Assembly, Lookup};
use crate::format::{Loaded, PartId};
use crate::host::Pending;
use crate::matching::{Postings, Probe};
use crate::reader::IndexKind;
use crate::search::Search;
use crate::snippet::{self, Passage, Shown};
use crate::text::Pos;
use crate::{Key, Reference, Result};

pub(crate) struct Hybrid(pub Box<dyn Codec>);

impl IndexKind for Hybrid {
    fn is_common(&self, word: &str) -> bool {
        self.0.is_common(word)
    }

    fn spellings_part(&self, _: &Search, key: &str) -> Option<PartId> {
        self.0.spellings_page(key)
    }

    fn find<'a>(
        &'a self,
        search: &'a Search,
        probes: &'a [Probe],
    ) -> Pending<'a, Result<Vec<Postings>>> {
        Box::pin(self.find_all(search, probes))
    }

    fn parts(&self, search: &Search, shown: &Shown) -> Vec<PartId> {
        let mut parts = Vec::new();
        for passage in shown
            .passages
            .iter()
            .filter(|passage| shown.passages.len() == 1 || !self.is_in_head(search, shown, passage))
        {
            parts.extend(self.blocks(search, passage));
        }
        parts.extend(
            self.first_block(search, shown)
                .into_iter()
                .chain(self.0.key_part(shown.doc)),
        );
        parts
    }

    fn key(&self, search: &Search, shown: &Shown, loaded: &Loaded) -> Option<(u32, Key)> {
        match self.0.key_part(shown.doc) {
            Some(part) => self.0.key_in(part, shown.doc, loaded),
            None => self
                .head(search, shown, loaded)
                .map(|(_, head)| (head.id, head.key.clone())),
        }
    }

    fn lead(&self, search: &Search, shown: &Shown, loaded: &Loaded) -> String {
        self.head(search, shown, loaded)
            .map(|(_, head)| head.lead.clone())
            .unwrap_or_default()
    }

    fn references(&self, search: &Search, shown: &Shown, loaded: &Loaded) -> Vec<Reference> {
        let alphabet = &mut *search.alphabet.borrow_mut();
        let mut refs = Vec::new();
        for passage in &shown.passages {
            let blocks: Vec<(Pos, &Block)> = self
                .blocks(search, passage)
                .filter_map(|id| self.placed(id, loaded))
                .collect();
            let head = self
                .is_in_head(search, shown, passage)
                .then(|| self.head(search, shown, loaded))
                .flatten();
            let (base, block) = match (head, &blocks[..]) {
                (Some((base, head)), _) => head.title(base),
                (None, &[only]) => only,
                (None, several) => (Pos(0), &Block::join(several, passage.reach(), alphabet)),
            };
            snippet::cut(
                passage,
                &|pos| block.excerpt_at(base, pos),
                shown.resolved,
                search.schema,
                alphabet,
                &mut refs,
            );
        }
        refs
    }
}

impl Hybrid {
    async fn find_all(&self, search: &Search<'_>, probes: &[Probe]) -> Result<Vec<Postings>> {
        let codec = &*self.0;
        let lookups: Vec<Lookup> = probes
            .iter()
            .map(|probe| Lookup::new(codec, probe, &search.alphabet.borrow()))
            .collect();
        let mut parts = Vec::new();
        lookups.iter().for_each(|lookup| lookup.parts(&mut parts));
        // Asked for without waiting, so that it arrives beside the parts.
        if lookups
            .iter()
            .any(|lookup| lookup.assembly == Assembly::Phrase)
        {
            canvas::code().now_or_never();
        }
        let dictionaries = &search.load(&parts).await?;

        let mut all = vec![Postings::default(); probes.len()];
        let mut unanswered: Vec<(usize, Attempt)> = (0..probes.len())
            .map(|number| (number, Attempt::First))
            .collect();
        // Where no word is near enough the dictionary shows it, and the retry costs no round.
        // Only a probe whose words all turn out to be elsewhere goes round again.
        while !unanswered.is_empty() {
            let mut plans = Vec::new();
            let mut parts = Vec::new();
            for (number, mut attempt) in std::mem::take(&mut unanswered) {
                search.checkpoint().await?;
                let expansion = Expansion {
                    search,
                    codec,
                    dictionaries,
                    lookup: &lookups[number],
                };
                let mut found = expansion.tokens(attempt);
                if found.is_empty() && attempt.may_retry(&probes[number]) {
                    attempt = Attempt::Retry;
                    found = expansion.tokens(attempt);
                }
                if lookups[number].assembly == Assembly::Halves && !found.is_empty() {
                    canvas::code().now_or_never();
                }
                parts.extend(found.iter().map(|found| codec.page_of(&found.token)));
                plans.push((number, attempt, found));
            }
            let lists = Lists {
                codec,
                pages: &search.load(&parts).await?,
            };
            for (number, attempt, found) in plans {
                let probe = &probes[number];
                all[number] = match lookups[number].assembly {
                    Assembly::Token => token_postings(search, probe, &found, &lists).await?,
                    _ if found.is_empty() => Postings::default(),
                    _ => {
                        let paint = canvas::code().await?;
                        paint(search, probe, attempt.distance(probe), &found, &lists).await?
                    }
                };
                if all[number].list.is_empty() && attempt.may_retry(probe) {
                    unanswered.push((number, Attempt::Retry));
                }
            }
        }
        Ok(all)
    }

    /// The blocks that hold the text around a passage.
    fn blocks(&self, search: &Search, passage: &Passage) -> impl Iterator<Item = PartId> + use<> {
        let kind = self.0.blocks();
        let reach = passage.reach();
        let number = |pos: Pos| (pos.0 / self.0.block_symbols()) as usize;
        let end = search
            .store
            .count(kind.name)
            .min(number(reach.end).saturating_add(1));
        (number(reach.start)..end).map(|number| kind.part(number))
    }

    fn first_block(&self, search: &Search, shown: &Shown) -> Option<PartId> {
        search
            .store
            .all(self.0.blocks())
            .nth((shown.start?.0 / self.0.block_symbols()) as usize)
    }

    fn placed<'a>(&self, id: PartId, loaded: &'a Loaded) -> Option<(Pos, &'a Block)> {
        Some((
            Pos((id.number as u32).saturating_mul(self.0.block_symbols())),
            loaded.get(id)?,
        ))
    }

    /// Whether a passage is a title that every block of its document repeats.
    fn is_in_head(&self, search: &Search, shown: &Shown, passage: &Passage) -> bool {
        let of_doc = shown.resolved.terms[passage.positions[0].term]
            .postings
            .in_document(shown.doc);
        self.0.key_part(shown.doc).is_none()
            && search.schema.title() == Some(passage.path().into())
            && of_doc.iter().any(|posting| {
                posting.place.path == passage.path() && posting.place.length <= REPEATED_TITLE
            })
    }

    /// The document's head, with the position of the block that it is from.
    fn head<'a>(
        &self,
        search: &Search,
        shown: &Shown,
        loaded: &'a Loaded,
    ) -> Option<(Pos, &'a Head)> {
        let mut blocks = shown
            .passages
            .iter()
            .flat_map(|passage| self.blocks(search, passage))
            .chain(self.first_block(search, shown));
        blocks.find_map(|id| {
            self.placed(id, loaded)
                .and_then(|(base, block)| Some((base, block.head(shown.doc)?)))
        })
    }
}

/// The matches of a probe that is one token: each occurrence of each token that was found for it.
async fn token_postings(
    search: &Search<'_>,
    probe: &Probe,
    found: &[Found<'_>],
    lists: &Lists<'_>,
) -> Result<Postings> {
    let mut postings = Postings::default();
    let mut strokes = Vec::new();
    let mut add = |(occurrence, number): canvas::Stroke| {
        if let Some(verdict) = found[number as usize].verdicts[usize::from(occurrence.attached)] {
            let start = occurrence.pos.plus(verdict.alignment.start.0);
            postings.add(
                occurrence.place,
                occurrence.context,
                verdict.starting_at(start),
            );
        }
    };
    for (number, token) in (0..).zip(found) {
        search.checkpoint().await?;
        lists.read(token, &mut |occurrence| match found.len() {
            _ if !probe.allows(occurrence.place.path) => {}
            1 => add((occurrence, number)),
            _ => strokes.push((occurrence, number)),
        })?;
    }
    canvas::in_order(&strokes)
        .into_iter()
        .for_each(|(_, n)| add(strokes[n as usize]));
    Ok(postings)
}

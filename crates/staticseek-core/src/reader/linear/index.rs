//! Answers probes from a linear index. It scans the text for all of them at once, and gives their
//! postings.

use std::cell::RefCell;

use super::hunt::Hunt;
use crate::format::{KeyPage, Loaded, PartId};
use crate::host::{Pending, Planes, checkpoint};
use crate::matching::scan::{Alignment, Frequencies, Pattern, Scan, Sieve};
use crate::matching::{Context, Place, Postings, Probe, ProbeKind};
use crate::reader::IndexKind;
use crate::reader::spellings::SPELLINGS;
use crate::search::Search;
use crate::snippet::{self, Excerpt, Shown};
use crate::text::{Alphabet, Corpus, Offset, Pos};
use crate::{Key, Reference, Result, Runtime};

/// Fields to tell the language by.
const SAMPLES: usize = 24;
/// Symbols to sift at a time, so that they and their rows fit the nearest cache. With a power of two,
/// its stripes would compete for the same lines of that.
const SLICE: usize = 132 * 128;
/// How often a slice is sifted for a term between chances to pause: a millisecond or two even if every
/// position matches. Reading the clock for each would add a twelfth to a search.
const SIFTS_AT_ONCE: usize = 8;

pub(crate) struct Linear {
    corpus: Corpus,
    frequencies: Frequencies,
    keys: KeyPage,
}

impl IndexKind for Linear {
    fn planes(&self) -> Option<Planes<'_>> {
        Some(Planes {
            low: self.corpus.symbols.low(),
            high: self.corpus.symbols.high(),
        })
    }

    fn sample(&self) -> Vec<&str> {
        let fields = self
            .corpus
            .fields
            .iter()
            .step_by((self.corpus.fields.len() / SAMPLES) | 1);
        fields.map(|field| self.corpus.text_of(field)).collect()
    }

    fn spellings_part(&self, search: &Search, _: &str) -> Option<PartId> {
        search.store.all(&SPELLINGS).next()
    }

    fn find<'a>(
        &'a self,
        search: &'a Search,
        probes: &'a [Probe],
    ) -> Pending<'a, Result<Vec<Postings>>> {
        Box::pin(async move {
            let mut hunts: Vec<Hunt> = probes.iter().map(Hunt::new).collect();
            Hunt::accelerate(&mut hunts, search.runtime).await;
            while hunts.iter().any(|hunt| hunt.distance.is_some()) {
                self.pass(search, &mut hunts).await?;
                hunts.iter_mut().for_each(Hunt::review);
            }
            let postings = |hunt: Hunt| match hunt.probe.kind {
                ProbeKind::Prominent => self.find_in_headings(search, hunt.probe),
                _ => hunt.postings,
            };
            Ok(hunts.into_iter().map(postings).collect())
        })
    }

    fn key(&self, _: &Search, shown: &Shown, _: &Loaded) -> Option<(u32, Key)> {
        self.keys.0.get(shown.doc as usize).cloned()
    }

    fn lead(&self, search: &Search, shown: &Shown, _: &Loaded) -> String {
        let fields = &self.corpus.fields[self
            .corpus
            .fields
            .partition_point(|field| field.doc < shown.doc)..];
        snippet::lead(
            &self.corpus,
            &fields[..fields.partition_point(|field| field.doc == shown.doc)],
            search.schema.main_text(),
        )
    }

    fn references(&self, search: &Search, shown: &Shown, _: &Loaded) -> Vec<Reference> {
        let alphabet = &mut *search.alphabet.borrow_mut();
        let mut refs = Vec::new();
        for passage in &shown.passages {
            snippet::cut(
                passage,
                &|pos| self.excerpt_at(pos),
                shown.resolved,
                search.schema,
                alphabet,
                &mut refs,
            );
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
        Ok(Self {
            frequencies: Frequencies::sample(corpus.symbols.low()),
            corpus,
            keys,
        })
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

    /// Goes through the text once. The terms share what the sieve makes of each slice.
    async fn pass(&self, search: &Search<'_>, hunts: &mut [Hunt<'_>]) -> Result<()> {
        let patterns: Vec<Option<Pattern>> = hunts
            .iter()
            .map(|hunt| hunt.distance.map(|_| Pattern::new(&hunt.probe.symbols)))
            .collect();
        let mut scans = Vec::new();
        for (hunt, pattern) in hunts.iter_mut().zip(&patterns) {
            if let (Some(distance), Some(pattern)) = (hunt.distance, pattern) {
                hunt.postings = Postings::default();
                scans.push((
                    Scan::new(&self.corpus.symbols, &self.frequencies, pattern, distance),
                    distance,
                    hunt,
                ));
            }
        }
        let length = self.corpus.symbols.len();
        let mut alignments = Vec::new();
        let longest = patterns
            .iter()
            .flatten()
            .map(Pattern::len)
            .max()
            .unwrap_or(0);
        let mut sieve = Sieve::new(self.corpus.symbols.low(), longest);
        let mut sifted = 0;
        for start in (0..length).step_by(SLICE) {
            sieve.move_to(start..start + SLICE);
            for (scan, distance, hunt) in &mut scans {
                let Hunt {
                    probe,
                    tiles,
                    postings,
                    ..
                } = hunt;
                if sifted % SIFTS_AT_ONCE == 0 {
                    search.checkpoint().await?;
                }
                sifted += 1;
                let slice = start..length.min(start + SLICE);
                let alphabet = &*search.alphabet.borrow();
                match tiles {
                    Some(tiles) => tiles
                        .within(slice, *distance)
                        .for_each(|tile| scan.verify(tile, alphabet, &mut alignments)),
                    None => scan.filter(&mut sieve, alphabet, &mut alignments),
                }
                if start + SLICE >= length {
                    scan.finish(alphabet, &mut alignments);
                }
                self.collect(probe, &alignments, alphabet, postings);
                alignments.clear();
                if tiles.is_none() && probe.recall.is_met_by(postings.exact_documents) {
                    scan.narrow_to_exact();
                }
            }
        }
        Ok(())
    }

    fn find_in_headings(&self, search: &Search, probe: &Probe) -> Postings {
        let title = search.schema.title();
        let alphabet = &*search.alphabet.borrow();
        let Corpus {
            fields, symbols, ..
        } = &self.corpus;
        let first = probe.symbols[0].low();
        let mut alignments = Vec::new();
        for field in fields {
            let end = if Some(usize::from(field.path)) == title {
                field.span.end
            } else {
                field.heading_end()
            };
            for start in (field.span.start.index()..end.index())
                .filter(|&start| symbols.low().get(start) == Some(&first))
            {
                if probe
                    .symbols
                    .iter()
                    .enumerate()
                    .all(|(n, &symbol)| symbols.get(start + n) == symbol)
                {
                    alignments.push(Alignment::exact(
                        symbols,
                        start..start + probe.symbols.len(),
                        alphabet,
                    ));
                }
            }
        }
        let mut postings = Postings::default();
        self.collect(probe, &alignments, alphabet, &mut postings);
        postings
    }

    #[inline(never)]
    fn collect(
        &self,
        probe: &Probe,
        alignments: &[Alignment],
        alphabet: &Alphabet,
        postings: &mut Postings,
    ) {
        let Corpus {
            fields, symbols, ..
        } = &self.corpus;
        let is_plain_text = probe.is_plain_text();
        let mut number = 0;
        for &alignment in alignments {
            let is_as_typed = is_plain_text
                && alignment.edits == 0
                && symbols.is_plain(alignment.start.index(), alignment.len.into());
            let judged = if is_as_typed {
                Some(Probe::as_typed(alignment))
            } else {
                probe.judge(alignment, &|at| symbols.letter(at), alphabet)
            };
            let Some(found) = judged else { continue };
            if alignment.start.0 > fields[number].span.end.0 {
                number = self.corpus.field_at(alignment.start);
            }
            let field = &fields[number];
            if probe.allows(field.path) {
                let place = Place {
                    doc: field.doc,
                    path: field.path,
                    length: field.length,
                };
                postings.add(place, Context::at(found.alignment.start, field), found);
            }
        }
    }
}

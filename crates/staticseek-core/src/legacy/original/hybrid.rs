//! Searches the original's hybrid index. It has neither text nor positions, so a term matches a
//! document that holds each of its words, or enough of its bigrams.

use std::cell::RefCell;
use std::ops::Range;

use super::words::{Word, Words};
use crate::format::{KeyPage, Loaded};
use crate::host::{Pending, checkpoint};
use crate::matching::scan::Pattern;
use crate::matching::{Match, Place, Posting, Postings, Probe, ProbeKind, TermKind};
use crate::query::RETRY_DISTANCE;
use crate::reader::IndexKind;
use crate::search::Search;
use crate::snippet::Shown;
use crate::text::{Alphabet, Letter, Symbol, symbols_of};
use crate::{Key, Reference, Result, Runtime};

pub(crate) struct OriginalHybrid {
    words: Words,
    keys: KeyPage,
    /// Each word, folded.
    letters: Vec<Letter>,
    symbols: Vec<Symbol>,
    spans: Vec<Range<usize>>,
    documents: usize,
    /// Its commonest words, to tell the language by.
    sample: String,
}

/// A word of the index that matches, in one document.
#[derive(Clone, Copy)]
struct WordPosting {
    doc: u32,
    word: usize,
    /// Occurrences for each symbol of the field.
    density: f32,
    found: Match,
}

/// How the original treats a grapheme when it cuts text into tokens.
#[derive(Clone, Copy, PartialEq)]
enum Treatment {
    Dropped,
    Word,
    Bigram,
}

fn treatment(grapheme: &str) -> Treatment {
    match grapheme.chars().next().map_or(0, u32::from) {
        0x30..=0x39 | 0x61..=0x7A => Treatment::Word,
        ..=0xBF | 0x2B0..=0x2FF | 0x2000..=0x206F | 0x3000..=0x3004 | 0x3007..=0x303F | 0x30FB => {
            Treatment::Dropped
        }
        0x900..=0x9FF
        | 0xA80..=0xB7F
        | 0xC80..=0xEFF
        | 0x1000..=0x109F
        | 0x1100..=0x11FF
        | 0x1780..=0x17FF => Treatment::Bigram,
        0x1A00..=0x1A1F | 0x1B00..=0x1B7F | 0x2E80..=0x31FF | 0x3400..=0x9FFF | 0xA980..=0xA9DF => {
            Treatment::Bigram
        }
        0xAC00..=0xD7AF | 0xF900..=0xFAFF | 0x20000..=0x2CEAF => Treatment::Bigram,
        _ => Treatment::Word,
    }
}

impl OriginalHybrid {
    pub async fn fold(
        words: Words,
        keys: KeyPage,
        alphabet: &RefCell<Alphabet>,
        runtime: &dyn Runtime,
    ) -> Result<Self> {
        let mut letters = Vec::new();
        let mut spans = Vec::new();
        for batch in words.words.chunks(1024) {
            checkpoint(runtime).await?;
            for word in batch {
                let start = letters.len();
                letters.append(&mut alphabet.borrow_mut().letters(&word.text));
                spans.push(start..letters.len());
            }
        }
        let documents = words
            .postings
            .iter()
            .map(|&(doc, _)| doc as usize + 1)
            .max()
            .unwrap_or(0);
        let is_common = |word: &&Word| word.text.len() < 8 && word.postings.len() * 2 > documents;
        let sample = words
            .words
            .iter()
            .filter(is_common)
            .map(|word| word.text.as_str())
            .collect::<Vec<_>>()
            .join(" ");
        Ok(Self {
            words,
            keys,
            symbols: symbols_of(&letters),
            letters,
            spans,
            documents,
            sample,
        })
    }

    /// The postings for each token of the probe, in the documents that have them all.
    async fn postings(
        &self,
        search: &Search<'_>,
        probe: &Probe,
        distance: u8,
    ) -> Result<Vec<WordPosting>> {
        let treat = |letter: &Letter| treatment(search.alphabet.borrow().text(letter.symbol()));
        let tokens = probe
            .letters
            .chunk_by(|a, b| treat(a) == treat(b))
            .filter(|token| treat(&token[0]) != Treatment::Dropped);
        let mut postings = Vec::new();
        let mut edits = vec![Some(0u8); self.documents];
        for token in tokens {
            let distance = usize::from(distance).min(token.len().saturating_sub(2));
            let treated = treat(&token[0]);
            let pieces: Vec<&[Letter]> = token
                .windows(if treated == Treatment::Bigram {
                    token.len().min(2)
                } else {
                    token.len()
                })
                .collect();
            // For each document: the pieces that it holds, and the last one's fewest edits.
            let mut held = vec![(0, usize::MAX, 0); self.documents];
            for (number, &piece) in pieces.iter().enumerate() {
                search.checkpoint().await?;
                let from = postings.len();
                let alone = Probe::new(piece.to_vec(), ProbeKind::Text, probe.scope.clone());
                let judge = if piece.len() == probe.letters.len() {
                    probe
                } else {
                    &alone
                };
                self.look_up(
                    judge,
                    treated,
                    distance as u8,
                    &search.alphabet.borrow(),
                    &mut postings,
                );
                for posting in &postings[from..] {
                    let (count, last, fewest) = &mut held[posting.doc as usize];
                    if *last != number {
                        *last = number;
                        *count += 1;
                        *fewest = u8::MAX;
                    }
                    *fewest = posting.found.alignment.edits.min(*fewest);
                }
            }
            // One edit spoils at most two bigrams.
            let needed = pieces.len().saturating_sub(2 * distance).max(1);
            for (edits, (count, _, fewest)) in edits.iter_mut().zip(held) {
                let more = fewest.saturating_add((pieces.len() - count).div_ceil(2) as u8);
                *edits = edits
                    .filter(|_| count >= needed)
                    .map(|edits| edits.saturating_add(more));
            }
        }
        postings.retain(|posting| edits[posting.doc as usize].is_some());
        for WordPosting {
            doc,
            found: Match { alignment, .. },
            ..
        } in &mut postings
        {
            alignment.edits = alignment
                .edits
                .max(edits[*doc as usize].unwrap_or(0))
                .min(100);
        }
        Ok(postings)
    }

    fn look_up(
        &self,
        probe: &Probe,
        treated: Treatment,
        distance: u8,
        alphabet: &Alphabet,
        postings: &mut Vec<WordPosting>,
    ) {
        let pattern = Pattern::new(&probe.symbols);
        let bigram = treated == Treatment::Bigram;
        for (number, (word, span)) in self.words.words.iter().zip(&self.spans).enumerate() {
            if word.bigram == bigram
                && probe.allows(word.path)
                && let Some(alignment) = probe.align_in_token(
                    &pattern,
                    &self.symbols[span.clone()],
                    if bigram { 0 } else { distance },
                )
                && let Some(found) =
                    probe.judge_token(alignment, &self.letters[span.clone()], alphabet)
            {
                let list = &self.words.postings[word.postings.clone()];
                let idf = (self.documents as f64 / (list.len() + 1) as f64).ln() + 1.0;
                postings.extend(list.iter().map(|&(doc, tfidf)| WordPosting {
                    doc,
                    word: number,
                    density: tfidf / idf as f32,
                    found,
                }));
            }
        }
    }

    /// A posting for each posting, whose empty range of positions starts at the number of its word.
    fn summarise(&self, mut postings: Vec<WordPosting>) -> Postings {
        postings.sort_by_key(|posting| (posting.doc, self.words.words[posting.word].path));
        let mut summary = Postings::default();
        for WordPosting {
            doc,
            word,
            density,
            found:
                Match {
                    alignment,
                    relation,
                    quality,
                    ..
                },
        } in postings
        {
            let place = Place {
                doc,
                path: self.words.words[word].path,
                length: (1.0 / density + 0.5) as u32,
            };
            let occurrences = 1.0 / f32::from(alignment.edits + 1);
            summary.push(Posting {
                edits: alignment.edits,
                word_part: alignment.word_part,
                relation,
                quality,
                frequency: quality,
                occurrences,
                ..Posting::empty(place, word as u32)
            });
        }
        summary
    }
}

impl IndexKind for OriginalHybrid {
    fn sample(&self) -> Vec<&str> {
        vec![&self.sample]
    }

    fn find<'a>(
        &'a self,
        search: &'a Search,
        probes: &'a [Probe],
    ) -> Pending<'a, Result<Vec<Postings>>> {
        Box::pin(async move {
            let mut all = Vec::new();
            for probe in probes {
                let mut postings = Vec::new();
                // These turn on signs or on positions, and it has neither.
                if !matches!(
                    probe.kind,
                    ProbeKind::Flag | ProbeKind::Split | ProbeKind::Prominent
                ) {
                    postings = self.postings(search, probe, probe.distance).await?;
                }
                if postings.is_empty() && probe.retry {
                    postings = self.postings(search, probe, RETRY_DISTANCE).await?;
                }
                all.push(self.summarise(postings));
            }
            Ok(all)
        })
    }

    fn key(&self, _: &Search, shown: &Shown, _: &Loaded) -> Option<(u32, Key)> {
        self.keys.0.get(shown.doc as usize).cloned()
    }

    /// The words that matched in a document, nearest first.
    fn references(&self, search: &Search, shown: &Shown, _: &Loaded) -> Vec<Reference> {
        let wanted = shown
            .resolved
            .terms
            .iter()
            .filter(|term| !matches!(term.kind, TermKind::Excluded | TermKind::StopWord));
        let mut of_doc: Vec<&Posting> = wanted
            .flat_map(|term| term.postings.best_in(shown.doc))
            .collect();
        let reference = |posting: &Posting| Reference {
            token: self.words.words[posting.positions.start as usize]
                .text
                .clone(),
            path: search.schema.fields[usize::from(posting.place.path)]
                .path
                .clone(),
            distance: posting.edits,
            ..Reference::default()
        };
        of_doc.sort_by_key(|posting| (posting.edits, posting.word_part, posting.relation));
        of_doc.into_iter().map(reference).collect()
    }
}

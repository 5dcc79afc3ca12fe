//! Searches the original's hybrid index. It has neither text nor positions, so a term matches a
//! document that holds each of its words, or enough of its bigrams.

use std::cell::RefCell;
use std::ops::Range;

use super::words::Words;
use crate::format::{KeyPage, Loaded};
use crate::host::{Pending, checkpoint};
use crate::kind::{IndexKind, Need};
use crate::matches::{Group, Matches, Place};
use crate::query::{RETRY_DISTANCE, Term};
use crate::scan::{Fit, Hit, Pattern, align_prefix};
use crate::search::Search;
use crate::snippet::Shown;
use crate::text::{Alphabet, Symbol};
use crate::{Key, Reference, Result, Runtime};

pub(crate) struct OriginalHybrid {
    words: Words,
    keys: KeyPage,
    /// Each word, folded.
    symbols: Vec<Symbol>,
    spans: Vec<Range<usize>>,
    documents: usize,
}

/// A word of the index that matches, in one document.
#[derive(Clone, Copy)]
struct Posting {
    doc: u32,
    word: usize,
    /// Occurrences for each symbol of the field.
    density: f32,
    hit: Hit,
}

/// How the original treats a grapheme when it cuts text into tokens.
#[derive(PartialEq)]
enum Treatment {
    Dropped,
    Word,
    Bigram,
}

fn treatment(grapheme: &str) -> Treatment {
    match grapheme.chars().next().map_or(0, u32::from) {
        0x30..=0x39 | 0x61..=0x7A => Treatment::Word,
        ..=0xBF | 0x2B0..=0x2FF | 0x2000..=0x206F | 0x3000..=0x3004 | 0x3007..=0x303F | 0x30FB => Treatment::Dropped,
        0x900..=0x9FF | 0xA80..=0xB7F | 0xC80..=0xEFF | 0x1000..=0x109F | 0x1100..=0x11FF | 0x1780..=0x17FF => {
            Treatment::Bigram
        }
        0x1A00..=0x1A1F | 0x1B00..=0x1B7F | 0x2E80..=0x31FF | 0x3400..=0x9FFF | 0xA980..=0xA9DF => Treatment::Bigram,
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
        let (mut symbols, mut spans) = (Vec::new(), Vec::new());
        for batch in words.words.chunks(1024) {
            checkpoint(runtime).await?;
            for word in batch {
                let start = symbols.len();
                symbols.append(&mut alphabet.borrow_mut().fold(&word.text));
                spans.push(start..symbols.len());
            }
        }
        let documents = words.postings.iter().map(|&(doc, _)| doc as usize + 1).max().unwrap_or(0);
        Ok(Self { words, keys, symbols, spans, documents })
    }

    /// The postings for each token of the term, in the documents that have them all.
    async fn postings(&self, search: &Search<'_>, term: &Term, distance: u8) -> Result<Vec<Posting>> {
        let treat = |symbol: &Symbol| treatment(search.alphabet.borrow().text(*symbol));
        let (mut postings, mut edits) = (Vec::new(), vec![Some(0u8); self.documents]);
        for token in
            term.symbols.chunk_by(|a, b| treat(a) == treat(b)).filter(|token| treat(&token[0]) != Treatment::Dropped)
        {
            let distance = usize::from(distance).min(token.len().saturating_sub(2));
            let bigrams = treat(&token[0]) == Treatment::Bigram;
            let pieces: Vec<&[Symbol]> =
                token.windows(if bigrams { token.len().min(2) } else { token.len() }).collect();
            // For each document: the pieces that it holds, and the last one's fewest edits.
            let mut held = vec![(0, usize::MAX, 0); self.documents];
            for (number, piece) in pieces.iter().enumerate() {
                search.checkpoint().await?;
                let from = postings.len();
                self.look_up(term, piece, bigrams, if bigrams { 0 } else { distance as u8 }, &mut postings);
                for posting in &postings[from..] {
                    let (count, last, fewest) = &mut held[posting.doc as usize];
                    if *last != number {
                        *last = number;
                        *count += 1;
                        *fewest = u8::MAX;
                    }
                    *fewest = posting.hit.edits.min(*fewest);
                }
            }
            // One edit spoils at most two bigrams.
            let needed = pieces.len().saturating_sub(2 * distance).max(1);
            for (edits, (count, _, fewest)) in edits.iter_mut().zip(held) {
                let more = fewest.saturating_add((pieces.len() - count).div_ceil(2) as u8);
                *edits = edits.filter(|_| count >= needed).map(|edits| edits.saturating_add(more));
            }
        }
        postings.retain(|posting| edits[posting.doc as usize].is_some());
        for posting in &mut postings {
            posting.hit.edits = posting.hit.edits.max(edits[posting.doc as usize].unwrap_or(0)).min(100);
        }
        Ok(postings)
    }

    fn look_up(&self, term: &Term, piece: &[Symbol], bigram: bool, distance: u8, postings: &mut Vec<Posting>) {
        let pattern = Pattern::new(piece);
        for (number, (word, span)) in self.words.words.iter().zip(&self.spans).enumerate() {
            if word.bigram == bigram
                && term.allows(word.path)
                && let Some(hit) = align_prefix(&pattern, &self.symbols[span.clone()], distance)
            {
                let list = &self.words.postings[word.postings.clone()];
                let idf = (self.documents as f64 / (list.len() + 1) as f64).ln() + 1.0;
                postings.extend(list.iter().map(|&(doc, tfidf)| Posting {
                    doc,
                    word: number,
                    density: tfidf / idf as f32,
                    hit,
                }));
            }
        }
    }

    /// A group for each posting, whose empty range of marks starts at the number of its word.
    fn summarise(&self, mut postings: Vec<Posting>) -> Matches {
        postings.sort_by_key(|posting| posting.doc);
        let mut matches = Matches::default();
        for Posting { doc, word, density, hit } in postings {
            let place = Place { doc, path: self.words.words[word].path, length: (1.0 / density + 0.5) as u32 };
            let frequency = if hit.fit == Fit::Word { 1.0 } else { 0.5 };
            let (occurrences, marks) = (1.0 / f32::from(hit.edits + 1), word as u32..word as u32);
            matches.push(Group { place, edits: hit.edits, fit: hit.fit, frequency, occurrences, marks });
        }
        matches
    }
}

impl IndexKind for OriginalHybrid {
    fn find<'a>(&'a self, search: &'a Search, terms: &'a [Term], _: Need) -> Pending<'a, Result<Vec<Matches>>> {
        Box::pin(async move {
            let mut all = Vec::new();
            for term in terms {
                let mut postings = self.postings(search, term, term.distance).await?;
                if postings.is_empty() && term.retry {
                    postings = self.postings(search, term, RETRY_DISTANCE).await?;
                }
                all.push(self.summarise(postings));
            }
            Ok(all)
        })
    }

    fn key(&self, shown: &Shown, _: &Loaded) -> Option<(u32, Key)> {
        self.keys.0.get(shown.doc as usize).cloned()
    }

    /// The words that matched in a document, nearest first.
    fn references(&self, search: &Search, shown: &Shown, _: &Loaded) -> Vec<Reference> {
        let wanted = shown.matches.iter().zip(shown.terms).filter(|(_, term)| !term.excluded);
        let mut groups: Vec<&Group> = wanted.flat_map(|(matches, _)| matches.best_in(shown.doc)).collect();
        let reference = |group: &Group| Reference {
            token: self.words.words[group.marks.start as usize].text.clone(),
            path: search.schema.fields[usize::from(group.place.path)].path.clone(),
            distance: group.edits,
            ..Reference::default()
        };
        groups.sort_by_key(|group| (group.edits, group.fit));
        groups.into_iter().map(reference).collect()
    }
}

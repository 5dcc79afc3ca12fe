//! Takes a lookup and the dictionaries that were fetched for it, and gives the tokens whose
//! postings are needed.

use std::cmp::Reverse;

use super::codec::Codec;
use super::dictionary::{Dictionary, Extent, Row, Token};
use super::lookup::{Assembly, Keys, Lookup, Word, edits_for};
use crate::format::Loaded;
use crate::matching::scan::{Alignment, WordPart, align_prefix};
use crate::matching::{Match, Probe, ProbeKind, Recall, Relation};
use crate::query::RETRY_DISTANCE;
use crate::search::Search;

/// Pages of postings that one word may expand to when results are limited. Without a bound, the
/// first letter typed would fetch a twentieth of the index.
const EXPANSION_PAGES: usize = 32;
/// The same for a word of one or two letters, and for words that only start with it or hold it.
const FEW_PAGES: usize = 4;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Attempt {
    First,
    /// With two edits, among all the words in the parts at hand.
    Retry,
}

impl Attempt {
    pub fn distance(self, probe: &Probe) -> u8 {
        if self == Self::Retry {
            RETRY_DISTANCE
        } else {
            probe.distance
        }
    }

    pub fn may_retry(self, probe: &Probe) -> bool {
        self == Self::First && probe.retry
    }
}

/// A token that may be part of a match.
pub(super) struct Found<'a> {
    pub token: Token<'a>,
    documents: u8,
    /// What an occurrence is, if the probe is one token: at the start of a word, and inside one.
    pub verdicts: [Option<Match>; 2],
}

impl Found<'_> {
    /// Less is likelier to be shown.
    fn priority(&self) -> Option<(u8, Relation, WordPart, Reverse<u8>)> {
        let Match {
            alignment,
            relation,
            ..
        } = self.verdicts[0].or(self.verdicts[1])?;
        Some((
            alignment.edits,
            relation,
            alignment.word_part,
            Reverse(self.documents),
        ))
    }
}

pub(super) struct Expansion<'a, 'd> {
    pub search: &'a Search<'a>,
    pub codec: &'a dyn Codec,
    pub dictionaries: &'d Loaded,
    pub lookup: &'a Lookup<'a>,
}

impl<'d> Expansion<'_, 'd> {
    pub fn tokens(&self, attempt: Attempt) -> Vec<Found<'d>> {
        let mut words: Vec<Vec<Found>> = self
            .lookup
            .words
            .iter()
            .map(|word| self.likeliest(self.near(word, attempt), word))
            .collect();
        if self.lookup.assembly == Assembly::Halves {
            words
                .chunks_mut(2)
                .filter(|halves| halves.iter().any(Vec::is_empty))
                .flatten()
                .for_each(Vec::clear);
        }
        let mut found = Vec::new();
        words.iter_mut().for_each(|words| found.append(words));
        let mut signs = self.pairs(&self.lookup.signs);
        let starts_word = |second| {
            found
                .iter()
                .any(|word| word.token.letters[0].symbol() == second)
        };
        signs.retain(|sign| {
            sign.token
                .letters
                .get(1)
                .is_some_and(|second| starts_word(second.symbol()))
        });
        found.append(&mut signs);
        found.append(&mut self.pairs(&self.lookup.pairs));

        found.sort_by(|a, b| a.token.letters.cmp(b.token.letters));
        found.dedup_by(|a, b| a.token.letters == b.token.letters);
        found
    }

    /// The tokens in the dictionaries at hand that match one word of the probe.
    fn near(&self, word: &Word, attempt: Attempt) -> Vec<Found<'d>> {
        let probe = self.lookup.probe;
        let alphabet = &*self.search.alphabet.borrow();
        let edits = match self.lookup.assembly {
            Assembly::Halves => 0,
            _ => edits_for(word.pattern.symbols(), attempt.distance(probe)),
        };
        let judge = |dictionary: &Dictionary, row| -> Option<[Option<Match>; 2]> {
            let symbols = dictionary.symbols(row);
            if self.lookup.assembly != Assembly::Token {
                let alignment = align_prefix(&word.pattern, symbols, edits)?;
                let fits = (word.extent == Extent::Prefix
                    || alignment.word_part == WordPart::Whole)
                    && alphabet.is_word(symbols[0]);
                return fits.then_some([Some(Probe::as_typed(alignment)), None]);
            }
            let mut alignment = probe.align_in_token(&word.pattern, symbols, edits)?;
            if !alphabet.is_word(symbols[0]) {
                // A pair is no word, but may be all or the start of what was asked for.
                alignment.word_part = (edits == 0).then_some(WordPart::Whole)?;
            }
            let verdicts = [
                alignment,
                Alignment {
                    word_part: WordPart::Infix,
                    ..alignment
                },
            ]
            .map(|alignment| probe.judge_token(alignment, dictionary.letters(row), alphabet));
            verdicts.iter().any(Option::is_some).then_some(verdicts)
        };
        let mut near = Vec::new();
        let select = if attempt == Attempt::Retry && edits > 1 {
            all_rows
        } else {
            named_rows
        };
        for (dictionary, rows) in self.rows(&word.keys, select) {
            for row in rows.iter().filter(|row| row.is_token()) {
                if let Some(verdicts) = judge(dictionary, row) {
                    near.push(Found {
                        token: dictionary.token(row, alphabet),
                        documents: row.documents,
                        verdicts,
                    });
                }
            }
        }
        near
    }

    fn pairs(&self, keys: &[Keys]) -> Vec<Found<'d>> {
        let alphabet = &*self.search.alphabet.borrow();
        let mut found = Vec::new();
        for (dictionary, rows) in self.rows(keys, named_rows) {
            found.extend(rows.iter().filter(|row| row.is_token()).map(|row| Found {
                token: dictionary.token(row, alphabet),
                documents: row.documents,
                verdicts: [None; 2],
            }));
        }
        found
    }

    /// The words that can affect the answer.
    fn likeliest(&self, mut near: Vec<Found<'d>>, word: &Word) -> Vec<Found<'d>> {
        let Lookup {
            probe, assembly, ..
        } = *self.lookup;
        let is_spaced = self
            .search
            .alphabet
            .borrow()
            .is_word(word.pattern.symbols()[0]);
        if probe.recall == Recall::Complete || !is_spaced {
            return near;
        }
        near.sort_by_key(Found::priority);
        let is_exact = |found: &Found| found.priority().is_some_and(|(edits, ..)| edits == 0);
        let fills_list =
            |found: &Found| is_exact(found) && probe.recall.is_met_by(found.documents.into());
        if assembly == Assembly::Token && probe.scope.is_none() && near.iter().any(fills_list) {
            near.retain(is_exact);
        }

        let is_short = assembly == Assembly::Token
            && word.pattern.len() <= 2
            && matches!(probe.kind, ProbeKind::Text);
        let mut pages = Vec::new();
        near.retain(|found| {
            let page = self.codec.page_of(&found.token);
            if pages.contains(&page) {
                return true;
            }
            let is_weak = found
                .priority()
                .is_some_and(|(_, relation, ..)| !relation.is_same_word());
            let most_pages = if is_weak || is_short {
                FEW_PAGES
            } else {
                EXPANSION_PAGES
            };
            let has_room = pages.len() < most_pages;
            if has_room {
                pages.push(page);
            } else {
                self.search.cut_short.set(true);
            }
            has_room
        });
        near
    }

    fn rows(&self, keys: &[Keys], select: Select) -> Vec<(&'d Dictionary, &'d [Row])> {
        let mut all: Vec<(&Dictionary, &[Row])> = Vec::new();
        for keys in keys {
            for dictionary in keys.parts().filter_map(|id| self.dictionaries.get(id)) {
                let rows = select(dictionary, keys);
                if !all.iter().any(|(_, known)| std::ptr::eq(*known, rows)) {
                    all.push((dictionary, rows));
                }
            }
        }
        all
    }
}

type Select = for<'d> fn(&'d Dictionary, &Keys) -> &'d [Row];

fn named_rows<'d>(dictionary: &'d Dictionary, keys: &Keys) -> &'d [Row] {
    dictionary.rows(&keys.key, keys.extent)
}

fn all_rows<'d>(dictionary: &'d Dictionary, _: &Keys) -> &'d [Row] {
    &dictionary.rows
}

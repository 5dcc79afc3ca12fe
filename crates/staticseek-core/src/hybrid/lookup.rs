//! Which tokens of the dictionary a term needs, and which parts to find them in.

use std::ops::Range;

use super::Hybrid;
use super::dictionary::{Dictionary, HEAD, Row};
use super::postings::Address;
use super::tokens::{Token, tokens};
use crate::format::{Kind, Loaded, Part, PartId};
use crate::index::Search;
use crate::query::{RETRY_DISTANCE, Term};
use crate::scan::{Fit, Hit, Pattern, align_prefix};
use crate::sort::order_by_key;
use crate::text::{Alphabet, Class, Pos, Symbol};

/// Parts of postings that one word may expand to when results are limited. Without a bound, the
/// first letter typed would fetch a twentieth of the index.
const EXPANSION_PARTS: usize = 32;
/// The same for a word of one or two letters.
const SHORT_EXPANSION_PARTS: usize = 4;
/// A dictionary of up to this many parts is read whole when a term may need two edits.
const SMALL_DICTIONARY: usize = 8;

/// A token that may be part of a match.
#[derive(Clone, Copy)]
pub(super) struct Found<'a> {
    pub symbols: &'a [Symbol],
    pub address: Address,
    documents: u8,
    /// For a word: how the term's word matches its start.
    pub hit: Hit,
}

/// The keys of a dictionary that equal, or start with, `key`.
struct Keys {
    kind: Kind,
    key: String,
    prefix: bool,
    parts: Range<usize>,
}

struct Word {
    pattern: Pattern,
    /// Whether more of the term follows, so that the word has to end.
    closed: bool,
    keys: Vec<Keys>,
}

pub(super) struct Lookup<'a> {
    index: &'a Hybrid,
    term: &'a Term,
    words: Vec<Word>,
    pairs: Vec<Keys>,
    /// Pairs of a sign and the first letter of whichever words are found.
    signs: Vec<Keys>,
}

impl<'a> Lookup<'a> {
    pub fn new(index: &'a Hybrid, term: &'a Term, alphabet: &Alphabet) -> Self {
        let mut lookup = Self { index, term, words: Vec::new(), pairs: Vec::new(), signs: Vec::new() };
        let symbols = &term.symbols[..];
        for token in tokens(symbols, alphabet) {
            match token {
                Token::Word(span) => lookup.add_word(&symbols[span.clone()], span.end < symbols.len(), alphabet),
                Token::Pair(at) => lookup.add_pair(at, alphabet),
            }
        }
        // The term may be one word with a stray sign in it.
        let letters: Vec<Symbol> = symbols.iter().copied().filter(|&symbol| alphabet.is_word(symbol)).collect();
        if lookup.words.len() > 1 && symbols.len() - letters.len() <= term.distance.into() {
            lookup.add_word(&letters, false, alphabet);
        }
        lookup
    }

    pub fn is_one_word(&self) -> bool {
        matches!(&self.words[..], [word] if word.pattern.len() == self.term.symbols.len())
    }

    fn keys(&self, kind: Kind, symbols: &[Symbol], prefix: bool, alphabet: &Alphabet) -> Keys {
        let bounds = if kind == Kind::Words { &self.index.word_bounds } else { &self.index.rotation_bounds };
        let key = alphabet.spell(symbols);
        let first = bounds.partition_point(|bound| *bound <= key);
        let more = bounds[first..].iter().take_while(|bound| prefix && bound.starts_with(&key)).count();
        Keys { kind, key, prefix, parts: first.saturating_sub(1)..first + more }
    }

    fn add_word(&mut self, word: &[Symbol], closed: bool, alphabet: &Alphabet) {
        let forward = |symbols: &[Symbol]| self.keys(Kind::Words, symbols, true, alphabet);
        let mut keys = Vec::new();
        match edits_for(word, self.term.distance) {
            0 => keys.push(self.keys(Kind::Words, word, !closed, alphabet)),
            1 if !self.term.retry || self.index.word_bounds.len() > SMALL_DICTIONARY => {
                // The edit is after the head; or it is a letter too many or a swap, which we can
                // undo; or it is a wrong or missing letter, and the rest tells the word.
                keys.push(forward(&word[..HEAD]));
                for at in 0..HEAD {
                    let (mut shorter, mut swapped) = (word.to_vec(), word.to_vec());
                    shorter.remove(at);
                    swapped.swap(at, at + 1);
                    keys.extend([
                        forward(&shorter),
                        forward(&swapped),
                        self.keys(Kind::Rotations, &word[at + 1..], true, alphabet),
                    ]);
                }
            }
            _ => keys.push(forward(&[])),
        }
        self.words.push(Word { pattern: Pattern::new(word), closed, keys });
    }

    fn add_pair(&mut self, at: usize, alphabet: &Alphabet) {
        let (symbols, distance) = (&self.term.symbols, self.term.distance);
        let class = |at: usize| symbols.get(at).map_or(Class::Space, |&symbol| alphabet.class(symbol));
        let (before, here, after) = (class(at.wrapping_sub(1)), class(at), class(at + 1));
        let starting = self.keys(Kind::Words, &symbols[at..=at], true, alphabet);
        // An edit can cut a symbol off from its neighbours, and then no known pair holds it.
        let may_stand_alone = match distance {
            0 => at + 1 == symbols.len() && matches!(before, Class::Space | Class::Word),
            1 => (here == Class::Unspaced && (before != here || after != here)) || at + 1 == symbols.len(),
            _ => here == Class::Unspaced || at + 1 == symbols.len(),
        };
        if may_stand_alone {
            self.pairs.push(starting);
        } else if distance > 0 && after == Class::Word {
            self.signs.push(starting);
        }
        if let [first, second, ..] = symbols[at..] {
            self.pairs.push(self.keys(Kind::Words, &[first, second], false, alphabet));
            if distance > 0 && !matches!(after, Class::Space | Class::Word) {
                self.pairs.push(self.keys(Kind::Words, &[second, first], false, alphabet));
            }
        }
    }

    pub fn parts(&self, parts: &mut Vec<PartId>) {
        for keys in self.words.iter().flat_map(|word| &word.keys).chain(&self.pairs).chain(&self.signs) {
            parts.extend(keys.parts.clone().map(|number| keys.kind.part(number)));
        }
    }

    /// The tokens to fetch. `wide` allows two edits, among all the words in the parts at hand.
    pub fn find<'d>(&self, dictionaries: &'d Loaded, wide: bool, search: &Search) -> Vec<Found<'d>> {
        let alphabet = &*search.alphabet.borrow();
        let mut found = Vec::new();
        for word in &self.words {
            let edits = edits_for(word.pattern.symbols(), if wide { RETRY_DISTANCE } else { self.term.distance });
            let mut near = Vec::new();
            for (dictionary, rows) in rows(&word.keys, dictionaries, wide && edits > 1) {
                for row in rows {
                    let symbols = dictionary.symbols(row);
                    if let Some(hit) = align_prefix(&word.pattern, symbols, edits)
                        && (!word.closed || hit.fit == Fit::Word)
                        && alphabet.is_word(symbols[0])
                    {
                        near.push(Found { symbols, address: row.address, documents: row.documents, hit });
                    }
                }
            }
            self.narrow(word, near, search, &mut found);
        }
        let initials: Vec<Symbol> = found.iter().map(|word| word.symbols[0]).collect();
        for (keys, any) in [(&self.pairs, true), (&self.signs, false)] {
            for (dictionary, rows) in rows(keys, dictionaries, false) {
                for row in rows {
                    let (symbols, hit) =
                        (dictionary.symbols(row), Hit { start: Pos(0), len: 0, edits: 0, fit: Fit::Word });
                    if any || symbols.get(1).is_some_and(|second| initials.contains(second)) {
                        found.push(Found { symbols, address: row.address, documents: row.documents, hit });
                    }
                }
            }
        }
        let mut distinct: Vec<Found> = order_by_key(found.len(), |n| found[n].address.0).map(|n| found[n]).collect();
        distinct.dedup_by_key(|found| found.address);
        distinct
    }

    /// Adds to `kept` the words that can affect a limited list, likeliest first.
    fn narrow<'d>(&self, word: &Word, near: Vec<Found<'d>>, search: &Search, kept: &mut Vec<Found<'d>>) {
        let fills_list = |found: &Found| {
            found.hit.edits == 0 && search.enough.is_some_and(|enough| usize::from(found.documents) >= enough)
        };
        let exact_only = self.is_one_word() && self.term.scope.is_none() && near.iter().any(fills_list);
        let budget = match word.pattern.len() {
            _ if !search.limited || self.term.excluded => usize::MAX,
            ..=2 if self.is_one_word() => SHORT_EXPANSION_PARTS,
            _ => EXPANSION_PARTS,
        };
        let priority = |n: usize| {
            u32::from(near[n].hit.edits) << 16 | (near[n].hit.fit as u32) << 8 | u32::from(!near[n].documents)
        };
        let mut parts = Vec::new();
        for found in
            order_by_key(near.len(), priority).map(|n| near[n]).take_while(|found| !exact_only || found.hit.edits == 0)
        {
            if budget != usize::MAX && !parts.contains(&found.address.part()) {
                if parts.len() == budget {
                    continue;
                }
                parts.push(found.address.part());
            }
            kept.push(found);
        }
    }
}

fn edits_for(word: &[Symbol], distance: u8) -> u8 {
    usize::from(distance).min(word.len().saturating_sub(2)) as u8
}

/// The rows that `keys` name, or else the whole of their parts.
fn rows<'d>(keys: &[Keys], dictionaries: &'d Loaded, whole_parts: bool) -> Vec<(&'d Dictionary, &'d [Row])> {
    let mut all: Vec<(&Dictionary, &[Row])> = Vec::new();
    for keys in keys {
        for number in keys.parts.clone() {
            if let Some(Part::Dictionary(dictionary)) = dictionaries.get(keys.kind.part(number)) {
                let rows = if whole_parts { &dictionary.rows } else { dictionary.rows(&keys.key, keys.prefix) };
                if !all.iter().any(|(_, known)| std::ptr::eq(*known, rows)) {
                    all.push((dictionary, rows));
                }
            }
        }
    }
    all
}

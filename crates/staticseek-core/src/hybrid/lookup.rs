//! Which keys of the dictionaries a term needs, and which parts to find them in.

use std::ops::Range;

use super::dictionary::{Extent, HEAD, ROTATIONS, WORDS};
use super::tokens::{Token, tokens};
use crate::format::{HybridLayout, Kind, PartId};
use crate::query::Term;
use crate::scan::Pattern;
use crate::text::{Alphabet, Class, Symbol};

/// A dictionary of up to this many parts is read whole when a term may need two edits.
const SMALL_DICTIONARY: usize = 8;

/// The keys of a dictionary that equal, or start with, `key`.
pub(super) struct Keys {
    kind: &'static Kind,
    pub key: String,
    pub extent: Extent,
    parts: Range<usize>,
}

impl Keys {
    fn new(kind: &'static Kind, bounds: &[String], key: String, extent: Extent) -> Self {
        let first = bounds.partition_point(|bound| *bound <= key);
        let more =
            bounds[first..].iter().take_while(|bound| extent == Extent::Prefix && bound.starts_with(&key)).count();
        Self { kind, key, extent, parts: first.saturating_sub(1)..first + more }
    }

    pub fn parts(&self) -> impl Iterator<Item = PartId> {
        self.parts.clone().map(|number| self.kind.part(number))
    }
}

pub(super) struct Word {
    pub pattern: Pattern,
    /// `Whole` if more of the term follows, so that the word has to end.
    pub extent: Extent,
    pub keys: Vec<Keys>,
}

pub(super) struct Lookup<'a> {
    layout: &'a HybridLayout,
    pub term: &'a Term,
    pub words: Vec<Word>,
    pub pairs: Vec<Keys>,
    /// Pairs of a sign and the first letter of whichever words are found.
    pub signs: Vec<Keys>,
}

impl<'a> Lookup<'a> {
    pub fn new(layout: &'a HybridLayout, term: &'a Term, alphabet: &Alphabet) -> Self {
        let mut lookup = Self { layout, term, words: Vec::new(), pairs: Vec::new(), signs: Vec::new() };
        let symbols = &term.symbols[..];
        for token in tokens(symbols, alphabet) {
            match token {
                Token::Word(span) if span.end < symbols.len() => {
                    lookup.add_word(&symbols[span], Extent::Whole, alphabet)
                }
                Token::Word(span) => lookup.add_word(&symbols[span], Extent::Prefix, alphabet),
                Token::Pair(at) => lookup.add_pair(at, alphabet),
            }
        }
        // The term may be one word with a stray sign in it.
        let letters: Vec<Symbol> = symbols.iter().copied().filter(|&symbol| alphabet.is_word(symbol)).collect();
        if lookup.words.len() > 1 && symbols.len() - letters.len() <= term.distance.into() {
            lookup.add_word(&letters, Extent::Prefix, alphabet);
        }
        lookup
    }

    pub fn is_one_word(&self) -> bool {
        matches!(&self.words[..], [word] if word.pattern.len() == self.term.symbols.len())
    }

    fn keys(&self, symbols: &[Symbol], extent: Extent, alphabet: &Alphabet) -> Keys {
        Keys::new(&WORDS, &self.layout.word_bounds, alphabet.spell(symbols), extent)
    }

    fn add_word(&mut self, word: &[Symbol], extent: Extent, alphabet: &Alphabet) {
        let forward = |symbols: &[Symbol]| self.keys(symbols, Extent::Prefix, alphabet);
        let rotated =
            |rest: &[Symbol]| Keys::new(&ROTATIONS, &self.layout.rotation_bounds, alphabet.spell(rest), Extent::Prefix);
        let mut keys = Vec::new();
        match edits_for(word, self.term.distance) {
            0 => keys.push(self.keys(word, extent, alphabet)),
            1 if !self.term.retry || self.layout.word_bounds.len() > SMALL_DICTIONARY => {
                // The edit is after the head; or it is a letter too many or a swap, which we can
                // undo; or it is a wrong or missing letter, and the rest tells the word.
                keys.push(forward(&word[..HEAD]));
                for at in 0..HEAD {
                    let (mut shorter, mut swapped) = (word.to_vec(), word.to_vec());
                    shorter.remove(at);
                    swapped.swap(at, at + 1);
                    keys.extend([forward(&shorter), forward(&swapped), rotated(&word[at + 1..])]);
                }
            }
            _ => keys.push(forward(&[])),
        }
        self.words.push(Word { pattern: Pattern::new(word), extent, keys });
    }

    fn add_pair(&mut self, at: usize, alphabet: &Alphabet) {
        let (symbols, distance) = (&self.term.symbols, self.term.distance);
        let class = |at: usize| symbols.get(at).map_or(Class::Space, |&symbol| alphabet.class(symbol));
        let (before, here, after) = (class(at.wrapping_sub(1)), class(at), class(at + 1));
        let starting = self.keys(&symbols[at..=at], Extent::Prefix, alphabet);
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
            self.pairs.push(self.keys(&[first, second], Extent::Whole, alphabet));
            if distance > 0 && !matches!(after, Class::Space | Class::Word) {
                self.pairs.push(self.keys(&[second, first], Extent::Whole, alphabet));
            }
        }
    }

    pub fn parts(&self) -> impl Iterator<Item = PartId> {
        let keys = self.words.iter().flat_map(|word| &word.keys).chain(&self.pairs).chain(&self.signs);
        keys.flat_map(Keys::parts)
    }
}

pub(super) fn edits_for(word: &[Symbol], distance: u8) -> u8 {
    usize::from(distance).min(word.len().saturating_sub(2)) as u8
}

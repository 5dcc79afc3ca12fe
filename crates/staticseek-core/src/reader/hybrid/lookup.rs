//! Takes a probe, and gives the keys to look for and the parts of the dictionaries that have them.

use std::ops::Range;

use super::codec::{Codec, Sorted};
use super::dictionary::{Extent, HEAD, PROMINENT, PROMINENT_SYMBOLS};
use super::tokens::{Span, tokens};
use crate::format::{Kind, PartId};
use crate::matching::scan::Pattern;
use crate::matching::{Probe, ProbeKind};
use crate::text::{Alphabet, Class, Symbol};

/// A dictionary of up to this many parts is read whole when a probe may need two edits.
const SMALL_DICTIONARY: usize = 8;
/// Up to this many pages are fetched for a prefix without first asking a dictionary which matter.
const DIRECT_PAGES: usize = 2;
/// Half of a word longer than this has at least three letters.
const SHORT_COMPOUND: usize = 7;

/// The keys of a dictionary that equal, or start with, `key`.
pub(super) struct Keys {
    kind: &'static Kind,
    pub key: String,
    pub extent: Extent,
    parts: Range<usize>,
}

impl Keys {
    fn new(Sorted { kind, bounds }: Sorted, key: String, extent: Extent) -> Self {
        let first = bounds.partition_point(|bound| *bound <= key);
        let more = bounds[first..]
            .iter()
            .take_while(|bound| extent == Extent::Prefix && bound.starts_with(&key))
            .count();
        Self {
            kind,
            key,
            extent,
            parts: first.saturating_sub(1)..first + more,
        }
    }

    pub fn parts(&self) -> impl Iterator<Item = PartId> {
        self.parts.clone().map(|number| self.kind.part(number))
    }
}

pub(super) struct Word {
    pub pattern: Pattern,
    /// `Whole` if the word has to end where the pattern does.
    pub extent: Extent,
    pub keys: Vec<Keys>,
}

/// How the occurrences of the tokens that are found become matches.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Assembly {
    /// The probe is one token, and each occurrence is a match.
    Token,
    /// It is several, which have to be side by side.
    Phrase,
    /// As `Phrase`; and the words come in twos, of which both have to exist.
    Halves,
}

pub(super) struct Lookup<'a> {
    codec: &'a dyn Codec,
    pub probe: &'a Probe,
    pub assembly: Assembly,
    pub words: Vec<Word>,
    pub pairs: Vec<Keys>,
    /// Pairs of a sign and the first letter of whichever words are found.
    pub signs: Vec<Keys>,
    /// Pages that the next round is sure to need.
    early: Vec<Keys>,
}

impl<'a> Lookup<'a> {
    pub fn new(codec: &'a dyn Codec, probe: &'a Probe, alphabet: &Alphabet) -> Self {
        let mut lookup = Self {
            codec,
            probe,
            assembly: Assembly::Phrase,
            words: Vec::new(),
            pairs: Vec::new(),
            signs: Vec::new(),
            early: Vec::new(),
        };
        let symbols = &probe.symbols[..];
        let is_one_word = symbols.iter().all(|&symbol| alphabet.is_word(symbol));
        let is_one_pair = matches!(symbols, [_] | [_, _])
            && symbols.get(1) != symbols.first()
            && symbols
                .iter()
                .all(|&symbol| alphabet.class(symbol) == Class::Unspaced);
        match &probe.kind {
            ProbeKind::Prominent => lookup.add_prominent(alphabet),
            ProbeKind::Split => lookup.add_halves(alphabet),
            ProbeKind::Flag if symbols.len() > codec.longest_flag() => {}
            ProbeKind::Text if is_one_pair => {
                let extent = if symbols.len() == 1 {
                    Extent::Prefix
                } else {
                    Extent::Whole
                };
                lookup.add(
                    symbols,
                    extent,
                    vec![lookup.direct(symbols, extent, alphabet)],
                );
                lookup.assembly = Assembly::Token;
            }
            _ if is_one_word => {
                lookup.add_word(symbols, lookup.last_extent(), alphabet);
                lookup.assembly = Assembly::Token;
            }
            _ => lookup.add_phrase(alphabet),
        }
        lookup
    }

    pub fn parts(&self, parts: &mut Vec<PartId>) {
        let of_words = self.words.iter().map(|word| &word.keys);
        for keys in of_words
            .chain([&self.pairs, &self.signs, &self.early])
            .flatten()
        {
            parts.extend(keys.parts());
        }
    }

    /// Whether the probe's last word may go on.
    fn last_extent(&self) -> Extent {
        match &self.probe.kind {
            ProbeKind::Word | ProbeKind::StandIn | ProbeKind::Holding | ProbeKind::Flag => {
                Extent::Whole
            }
            ProbeKind::WordForms(forms) if forms.is_one_word() => Extent::Whole,
            _ => Extent::Prefix,
        }
    }

    fn in_dictionary(&self, symbols: &[Symbol], extent: Extent, alphabet: &Alphabet) -> Keys {
        Keys::new(self.codec.words(), alphabet.spell(symbols), extent)
    }

    /// Keys that are read from the pages of postings where those are few, which saves a round.
    fn direct(&self, symbols: &[Symbol], extent: Extent, alphabet: &Alphabet) -> Keys {
        let in_pages = self
            .codec
            .pages()
            .map(|pages| Keys::new(pages, alphabet.spell(symbols), extent));
        in_pages
            .filter(|keys| keys.parts.len() <= DIRECT_PAGES)
            .unwrap_or_else(|| self.in_dictionary(symbols, extent, alphabet))
    }

    fn add(&mut self, word: &[Symbol], extent: Extent, keys: Vec<Keys>) {
        self.words.push(Word {
            pattern: Pattern::new(word),
            extent,
            keys,
        });
    }

    fn add_prominent(&mut self, alphabet: &Alphabet) {
        let symbols = &self.probe.symbols;
        if let Some(pages) = self
            .codec
            .pages()
            .filter(|_| symbols.len() <= PROMINENT_SYMBOLS)
        {
            let key = format!("{PROMINENT}{}", alphabet.spell(symbols));
            self.add(
                symbols,
                Extent::Whole,
                vec![Keys::new(pages, key, Extent::Whole)],
            );
        }
        self.assembly = Assembly::Token;
    }

    fn add_halves(&mut self, alphabet: &Alphabet) {
        let symbols = &self.probe.symbols;
        let shortest = if symbols.len() > SHORT_COMPOUND { 3 } else { 2 };
        for at in shortest..=symbols.len().saturating_sub(shortest) {
            for half in [&symbols[..at], &symbols[at..]] {
                self.add(
                    half,
                    Extent::Whole,
                    vec![self.in_dictionary(half, Extent::Whole, alphabet)],
                );
            }
        }
        self.assembly = Assembly::Halves;
    }

    fn add_phrase(&mut self, alphabet: &Alphabet) {
        let symbols = &self.probe.symbols[..];
        for token in tokens(symbols, alphabet) {
            match token {
                Span::Word(span) if span.end < symbols.len() => {
                    self.add_word(&symbols[span], Extent::Whole, alphabet)
                }
                Span::Word(span) => self.add_word(&symbols[span], self.last_extent(), alphabet),
                Span::Pair(at) => self.add_pair(at, alphabet),
            }
        }
        // The probe may be one word with a stray sign in it.
        let letters: Vec<Symbol> = symbols
            .iter()
            .copied()
            .filter(|&symbol| alphabet.is_word(symbol))
            .collect();
        if self.words.len() > 1 && symbols.len() - letters.len() <= self.probe.distance.into() {
            self.add_word(&letters, Extent::Prefix, alphabet);
        }
    }

    fn add_word(&mut self, word: &[Symbol], extent: Extent, alphabet: &Alphabet) {
        let forward = |symbols: &[Symbol]| self.in_dictionary(symbols, Extent::Prefix, alphabet);
        let rotated = |rest: &[Symbol]| {
            Keys::new(self.codec.rotations(), alphabet.spell(rest), Extent::Prefix)
        };
        let mut keys = Vec::new();
        match edits_for(word, self.probe.distance) {
            0 if self.probe.reaches_inside() => {
                keys.extend([self.direct(word, extent, alphabet), rotated(word)])
            }
            0 => keys.push(self.direct(word, extent, alphabet)),
            1 if !self.probe.retry || self.codec.words().bounds.len() > SMALL_DICTIONARY => {
                // The edit is after the head; or it is a letter too many or a swap, which we can
                // undo; or it is a wrong or missing letter, and the rest tells the word.
                keys.push(forward(&word[..HEAD]));
                for at in 0..HEAD {
                    let mut shorter = word.to_vec();
                    let mut swapped = word.to_vec();
                    shorter.remove(at);
                    swapped.swap(at, at + 1);
                    keys.extend([
                        forward(&shorter),
                        forward(&swapped),
                        rotated(&word[at + 1..]),
                    ]);
                }
            }
            _ => keys.push(forward(&[])),
        }
        if let (ProbeKind::WordForms(forms), Some(pages)) = (&self.probe.kind, self.codec.pages()) {
            let typed = crate::text::symbols_of(&forms.typed);
            self.early
                .push(Keys::new(pages, alphabet.spell(&typed), Extent::Whole));
        }
        self.add(word, extent, keys);
    }

    fn add_pair(&mut self, at: usize, alphabet: &Alphabet) {
        let symbols = &self.probe.symbols;
        let distance = self.probe.distance;
        let class = |at: usize| {
            symbols
                .get(at)
                .map_or(Class::Space, |&symbol| alphabet.class(symbol))
        };
        let before = class(at.wrapping_sub(1));
        let here = class(at);
        let after = class(at + 1);
        let is_last = at + 1 == symbols.len();
        // An edit can cut a symbol off from its neighbours, and then no known pair holds it.
        let may_stand_alone = match distance {
            0 => {
                is_last
                    && (matches!(before, Class::Space | Class::Word)
                        || matches!(self.probe.kind, ProbeKind::Composing(_)))
            }
            1 => (here == Class::Unspaced && (before != here || after != here)) || is_last,
            _ => here == Class::Unspaced || is_last,
        };
        if may_stand_alone {
            self.pairs
                .push(self.direct(&symbols[at..=at], Extent::Prefix, alphabet));
        } else if distance > 0 && after == Class::Word {
            self.signs
                .push(self.in_dictionary(&symbols[at..=at], Extent::Prefix, alphabet));
        }
        if let [first, second, ..] = symbols[at..] {
            self.pairs
                .push(self.direct(&[first, second], Extent::Whole, alphabet));
            if distance > 0 && !matches!(after, Class::Space | Class::Word) {
                self.pairs
                    .push(self.direct(&[second, first], Extent::Whole, alphabet));
            }
        }
    }
}

pub(super) fn edits_for(word: &[Symbol], distance: u8) -> u8 {
    usize::from(distance).min(word.len().saturating_sub(2)) as u8
}

//! Takes a typed word and its stems. Gives the letters to look for, and says whether a word that
//! was found is one of its forms.

use std::cell::RefCell;
use std::rc::Rc;

use rustc_hash::FxHashMap;
use xxhash_rust::xxh64::xxh64;

use crate::host::Language;
use crate::matching::{Candidate, NearWord};
use crate::text::language::Script;
use crate::text::{Alphabet, Letter, Symbol, symbols_of, unmarked};

/// The longest that a form may be beyond the typed word. Anything longer is not worth stemming.
const LONGEST_ENDING: usize = 12;
/// The longest ending of a plain inflection, such as "-ing".
const PLAIN_ENDING: usize = 3;
/// Fewer letters than this are in too many words to look for.
const SHORTEST_OVERLAP: usize = 2;

/// How far a typed word may be the start of a longer one.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Completion {
    None,
    /// As `config` may stand for "configuration".
    Abbreviated,
    /// The visitor may still be typing it.
    HalfTyped,
    /// As `HalfTyped`, but it is one letter after other words. That starts too many words to look for.
    FirstLetter,
}

impl Completion {
    /// The quality of a match in such a longer word.
    pub fn quality(self) -> f32 {
        match self {
            Self::None | Self::FirstLetter => 0.0,
            Self::Abbreviated => 0.2,
            Self::HalfTyped => 0.4,
        }
    }

    /// Whether the longer words are looked for.
    pub fn is_sought(self) -> bool {
        self.quality() > 0.0
    }
}

/// A typed word, with what it takes to recognise its other forms.
pub(crate) struct WordForms {
    pub typed: Vec<Letter>,
    pub completion: Completion,
    /// Whether a form may have something before the root.
    pub prefixed: bool,
    /// Whether the visitor typed another word, which this one stands for.
    pub stands_in: bool,
    /// Whether the stems are only those that the word may turn out to have.
    pub unfinished: bool,
    /// Whether other words with the root count for something, as they do for a word in a sentence.
    pub has_relatives: bool,
    /// Whether it was typed without marks, so that stems are compared without theirs.
    pub is_unmarked: bool,
    stems: Vec<(Rc<dyn Language>, Vec<String>)>,
    /// What [`Self::word_of`] has given for each word.
    known: RefCell<FxHashMap<Box<str>, u32>>,
    /// For a probe for typos: the nearest form of each word that it has met.
    pub near_words: RefCell<Vec<NearWord>>,
}

impl WordForms {
    pub fn new(typed: Vec<Letter>, completion: Completion) -> Self {
        Self {
            typed,
            completion,
            prefixed: false,
            has_relatives: false,
            unfinished: false,
            stands_in: false,
            is_unmarked: false,
            stems: Vec::new(),
            known: RefCell::default(),
            near_words: RefCell::default(),
        }
    }

    /// Takes in the words that have this stem, as [`Language::stem`] gives it.
    pub fn add_stem(&mut self, language: &Rc<dyn Language>, stem: &str) {
        if self
            .stems
            .last()
            .is_none_or(|(last, _)| !Rc::ptr_eq(last, language))
        {
            self.stems.push((language.clone(), Vec::new()));
        }
        let stem = self.comparable(stem.to_owned());
        let [.., (_, known)] = &mut self.stems[..] else {
            return;
        };
        for stem in stem.split(' ') {
            if !known.iter().any(|known| known == stem) {
                known.push(stem.to_owned());
            }
        }
    }

    fn comparable(&self, stem: String) -> String {
        if self.is_unmarked && !stem.is_ascii() {
            unmarked(&stem)
        } else {
            stem
        }
    }

    /// What the word and all its forms start with, or else hold. Sets `prefixed` to say which.
    pub fn root(&mut self, alphabet: &mut Alphabet) -> Vec<Letter> {
        let typed = symbols_of(&self.typed);
        let mut root = 0..typed.len();
        for stem in self.stems.iter().flat_map(|(_, stems)| stems) {
            let script = Script::of_word(stem);
            let stem = alphabet.fold(stem);
            let steady = &stem[..steady_length(&stem, script)];
            let shared = |start: usize| {
                typed[start..]
                    .iter()
                    .zip(steady)
                    .take_while(|(a, b)| a == b)
                    .count()
            };
            let start = (0..typed.len())
                .rev()
                .max_by_key(|&start| shared(start))
                .unwrap_or(0);
            if shared(start) < typed.len().min(if start == 0 { 1 } else { 2 }) {
                continue;
            }
            self.prefixed |=
                start > 0 || script.is_some_and(|script| script.takes_clitics(shared(start)));
            // Two stems may be different parts of the word, and then only their overlap is in every form.
            let overlap = root.start.max(start)..root.end.min(start + shared(start));
            if overlap.len() >= SHORTEST_OVERLAP {
                root = overlap;
            } else if shared(start) <= root.len() {
                root = start..start + shared(start);
            }
        }
        self.typed[root].to_vec()
    }

    /// Whether a form that starts with only `shared` of the typed letters is a distant one.
    pub fn is_distant(&self, shared: usize) -> bool {
        // The second `p` of "shopping" is not part of its ending.
        let is_doubled = shared > 0 && self.typed.get(shared) == self.typed.get(shared - 1);
        let ending = self.typed.len() - shared - usize::from(is_doubled);
        ending > PLAIN_ENDING && !self.stands_in && !self.prefixed
    }

    /// Whether it is the typed word alone.
    pub fn is_one_word(&self) -> bool {
        self.stems.is_empty() && !self.completion.is_sought()
    }

    pub fn has_form(&self, word: &[Letter], alphabet: &Alphabet) -> bool {
        !self.stems.is_empty() && self.word_of(word, alphabet) == Candidate::TYPED.word
    }

    pub fn meet(&self, near: NearWord) {
        let mut met = self.near_words.borrow_mut();
        match met.iter_mut().find(|known| known.word == near.word) {
            Some(known) if near.is_nearer_than(known) => *known = near,
            Some(_) => {}
            None => met.push(near),
        }
    }

    /// What [`Candidate::word`] is for a word: the same for all of its forms.
    pub fn word_of(&self, word: &[Letter], alphabet: &Alphabet) -> u16 {
        let is_stemmed = word.len() <= self.typed.len() + LONGEST_ENDING;
        let word = alphabet.written(word);
        let mut known = self.known.borrow_mut();
        if let Some(&number) = known.get(word.as_str()) {
            return number as u16;
        }
        let mut is_form = false;
        let mut first_stem = None;
        for (language, wanted) in self.stems.iter().filter(|_| is_stemmed) {
            let stem = self.comparable(language.stem(&word));
            is_form |= stem
                .split(' ')
                .any(|stem| wanted.iter().any(|wanted| wanted == stem));
            first_stem.get_or_insert(stem);
        }
        let hash = xxh64(first_stem.as_ref().unwrap_or(&word).as_bytes(), 0) as u16;
        let number = if is_form {
            Candidate::TYPED.word
        } else {
            hash.max(1)
        };
        known.insert(word.into(), number.into());
        number
    }
}

/// How much of a stem every form spells as it does. Stemmers rewrite ends: "policy" gives "polici",
/// "making" gives "make", and Dutch "lopen" gives "loop".
fn steady_length(stem: &[Symbol], script: Option<Script>) -> usize {
    let is_vowel = |symbol: &Symbol| symbol.is_ascii() && b"aeiouy".contains(&symbol.low());
    let dropped = match stem {
        [] | [_] => 0,
        // A vowel sign is part of the grapheme before it.
        _ if matches!(script, Some(Script::Devanagari | Script::Tamil)) => 1,
        [_, _] => 0,
        [_, .., a, b, c] if a == b && is_vowel(a) && !is_vowel(c) => 2,
        [.., last] => usize::from(is_vowel(last) || stem.len() > 5),
    };
    stem.len() - dropped
}

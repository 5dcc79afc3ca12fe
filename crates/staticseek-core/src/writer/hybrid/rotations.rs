//! Takes a word, and gives its rotations. They find typos at its start, and the parts of compounds.

use crate::reader::hybrid::dictionary::{JOINT, Listing};
use crate::text::language::Script;

/// Languages that write a compound, or a word and its prefixes, as one word.
const COMPOUNDING: [&str; 9] = ["da", "de", "et", "fi", "hu", "id", "nl", "no", "sv"];
/// Up to this many words, rotating each at every letter costs too little to save.
const SMALL_VOCABULARY: usize = 10_000;
/// The shortest part of a compound, and the longest compound.
const SHORTEST_PART: usize = 4;
const LONGEST_WORD: usize = 48;
/// The most letters that an article and the particles before it have, where they join the word.
const CLITICS: usize = 4;

pub(super) struct Rotator<'a> {
    words: &'a [Listing<'a>],
    everywhere: bool,
}

impl<'a> Rotator<'a> {
    /// `words` is the whole dictionary.
    pub fn new(words: &'a [Listing], languages: &[String]) -> Self {
        let compounds = languages
            .iter()
            .any(|code| COMPOUNDING.contains(&code.as_str()));
        Self {
            words,
            everywhere: compounds || words.len() <= SMALL_VOCABULARY,
        }
    }

    /// Adds the rotations of a word whose head, for typos, has so many bytes.
    pub fn rotate(&self, word: &Listing<'a>, head_bytes: usize, rotations: &mut Vec<Listing<'a>>) {
        let key = &*word.key;
        let mut add = |at: usize| {
            rotations.push(Listing {
                key: format!("{}{JOINT}{}", &key[at..], &key[..at]).into(),
                ..*word
            })
        };
        add(head_bytes);
        let letters = key.chars().count();
        // Neither digits, nor graphemes of several characters.
        if letters > LONGEST_WORD
            || key.contains(|c: char| c.is_ascii() && !c.is_ascii_alphabetic())
        {
            return;
        }
        let has_clitics = Script::of_word(key).is_some_and(Script::has_clitics);
        for (before, (at, _)) in key
            .char_indices()
            .enumerate()
            .skip(1)
            .filter(|&(_, (at, _))| at != head_bytes)
        {
            let is_part = letters - before >= SHORTEST_PART
                && (self.everywhere || (before > 2 && self.is_word(&key[at..])));
            if is_part || (has_clitics && before <= CLITICS && letters - before > 1) {
                add(at);
            }
        }
    }

    fn is_word(&self, key: &str) -> bool {
        self.words
            .binary_search_by(|word| (*word.key).cmp(key))
            .is_ok()
    }
}

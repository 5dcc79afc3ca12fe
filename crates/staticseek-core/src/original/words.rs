//! The JSON of `HybridTrieBigramInvertedIndex`: for each path, a trie of words and a list of bigrams.

use std::fmt;
use std::ops::Range;

use serde::de::{self, DeserializeSeed, Deserializer, MapAccess, Visitor};

use super::{admit, path_number};
use crate::json::{JsString, Json, Object, malformed};
use crate::schema::Schema;
use crate::{Error, Result};

/// Letters in a word of the trie. Each is a level of recursion; the rest of a longer one is skipped.
const LONGEST_WORD: usize = 200;
/// The index keeps no lengths, so every field is taken to have this one on average.
const ASSUMED_LENGTH: f64 = 200.0;

pub(super) struct Word {
    pub text: String,
    pub path: u16,
    pub bigram: bool,
    pub postings: Range<usize>,
}

#[derive(Default)]
pub(crate) struct Words {
    pub(super) words: Vec<Word>,
    /// A document and the word's TF-IDF in it.
    pub(super) postings: Vec<(u32, f32)>,
}

impl Words {
    fn add(&mut self, text: &str, path: u16, bigram: bool, postings: Json) -> Option<()> {
        let start = self.postings.len();
        for posting in postings.array()? {
            let [id, weight] = posting.array()?[..] else { return None };
            self.postings.push((id.count()?, weight.number()? as f32));
        }
        if self.postings.len() > start {
            self.words.push(Word { text: text.to_owned(), path, bigram, postings: start..self.postings.len() });
        }
        Some(())
    }
}

pub(super) fn read(entry: &Object, schema: &mut Schema) -> Result<Words> {
    let mut words = Words::default();
    for (path, trie) in entry.need("en", Json::object)?.need("index", Json::object)?.0 {
        let path = path_number(schema, path)?;
        let mut json = serde_json::Deserializer::from_str(trie.raw());
        json.disable_recursion_limit();
        let root = Trie { words: &mut words, word: &mut String::new(), path, depth: 0, letters: false };
        root.deserialize(&mut json).map_err(|error| Error::damaged(&error.to_string()))?;
    }
    for (path, bigrams) in entry.need("ja", Json::object)?.need("index", Json::object)?.0 {
        let path = path_number(schema, path)?;
        let mut add = |row: Json| {
            let [text, postings] = row.array()?[..] else { return None };
            words.add(&text.string()?, path, true, postings)
        };
        bigrams.array().and_then(|rows| rows.into_iter().try_for_each(&mut add)).ok_or_else(|| malformed("ja"))?;
    }
    admit(schema, words.postings.iter().map(|&(id, _)| id).max().unwrap_or(0), words.postings.len())?;
    schema.fields.iter_mut().for_each(|field| field.average = ASSUMED_LENGTH);
    Ok(words)
}

/// A node, `{children, postinglist}`, or its map of `letters` to nodes. Reading a level at a time,
/// as elsewhere, would pass over each node once for every letter above it.
struct Trie<'a> {
    words: &'a mut Words,
    word: &'a mut String,
    path: u16,
    depth: usize,
    letters: bool,
}

impl<'de> DeserializeSeed<'de> for Trie<'_> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        deserializer.deserialize_map(self)
    }
}

impl<'de> Visitor<'de> for Trie<'_> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("a trie")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<(), A::Error> {
        let Self { words, word, path, depth, letters } = self;
        let length = word.len();
        while let Some(name) = map.next_key::<JsString>()?.map(JsString::lossy) {
            if letters || (name == "children" && depth < LONGEST_WORD) {
                word.push_str(if letters { &name } else { "" });
                map.next_value_seed(Trie {
                    words,
                    word,
                    path,
                    depth: depth + usize::from(letters),
                    letters: !letters,
                })?;
                word.truncate(length);
            } else if let (value, "postinglist") = (map.next_value()?, name.as_str()) {
                words.add(word, path, false, value).ok_or_else(|| de::Error::custom("a malformed posting list"))?;
            }
        }
        Ok(())
    }
}

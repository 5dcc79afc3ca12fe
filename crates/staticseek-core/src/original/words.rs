//! The JSON of `HybridTrieBigramInvertedIndex`: for each path, a trie of words and a list of bigrams.

use std::ops::Range;

use super::schema::{admit, path_number};
use crate::Result;
use crate::json::{Cursor, Json, Object, malformed};
use crate::schema::Schema;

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
        read_trie(&mut trie.cursor(), &mut String::new(), 0, path, &mut words).ok_or_else(|| malformed("en"))?;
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

/// Reads a node, `{children, postinglist}`. Reading a level at a time, as elsewhere, would pass over
/// each node once for every letter above it.
fn read_trie(json: &mut Cursor, word: &mut String, depth: usize, path: u16, words: &mut Words) -> Option<()> {
    json.enter('{')?;
    while let Some(name) = json.name() {
        if name == "children" && depth < LONGEST_WORD {
            json.enter('{')?;
            let length = word.len();
            while let Some(letter) = json.name() {
                word.push_str(&letter);
                read_trie(json, word, depth + 1, path, words)?;
                word.truncate(length);
            }
        } else if let (value, "postinglist") = (json.value()?, name.as_str()) {
            words.add(word, path, false, value)?;
        }
    }
    Some(())
}

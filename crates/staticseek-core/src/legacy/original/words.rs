//! Takes the JSON of `HybridTrieBigramInvertedIndex`, and gives its words with their documents. For
//! each path, that JSON has a trie of words and a list of bigrams.

use std::ops::{ControlFlow, Range};

use super::schema::{admit, path_number};
use crate::format::json::{Cursor, Json, Object, malformed};
use crate::format::schema::Schema;
use crate::host::checkpoint;
use crate::{Result, Runtime};

/// Letters in a word of the trie. The rest of a longer one is skipped.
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
            let [id, weight] = posting.array()?[..] else {
                return None;
            };
            self.postings.push((id.count()?, weight.number()? as f32));
        }
        if self.postings.len() > start {
            self.words.push(Word {
                text: text.to_owned(),
                path,
                bigram,
                postings: start..self.postings.len(),
            });
        }
        Some(())
    }
}

pub(super) async fn read(
    tries: &Object<'_>,
    bigrams: &Object<'_>,
    schema: &mut Schema,
    runtime: &dyn Runtime,
) -> Result<Words> {
    let mut words = Words::default();
    for (path, trie) in tries.need_long("index", runtime).await?.0 {
        let mut walk = TrieWalk {
            json: trie.cursor(),
            word: String::new(),
            above: Vec::new(),
            path: path_number(schema, path)?,
        };
        walk.json.enter('{').ok_or_else(|| malformed("en"))?;
        while walk
            .step(&mut words)
            .ok_or_else(|| malformed("en"))?
            .is_continue()
        {
            checkpoint(runtime).await?;
        }
    }
    for (path, rows) in bigrams.need_long("index", runtime).await?.0 {
        let path = path_number(schema, path)?;
        let mut add = |row: Json| {
            let [text, postings] = row.array()?[..] else {
                return None;
            };
            words.add(&text.string()?, path, true, postings)
        };
        rows.cursor().enter('[').ok_or_else(|| malformed("ja"))?;
        for row in rows.items() {
            checkpoint(runtime).await?;
            add(row).ok_or_else(|| malformed("ja"))?;
        }
    }
    admit(
        schema,
        words.postings.iter().map(|&(id, _)| id).max().unwrap_or(0),
        words.postings.len(),
    )?;
    schema
        .fields
        .iter_mut()
        .for_each(|field| field.average = ASSUMED_LENGTH);
    Ok(words)
}

/// A walk through nodes, each `{children, postinglist}`. Reading a level at a time, as elsewhere,
/// would pass over each node once for every letter above it.
struct TrieWalk<'a> {
    /// Among the members of a node.
    json: Cursor<'a>,
    /// The letters that lead to that node, and their length at each node above it.
    word: String,
    above: Vec<usize>,
    path: u16,
}

impl TrieWalk<'_> {
    /// Goes on to the end of the next list of postings. `None` if the trie is malformed.
    fn step(&mut self, words: &mut Words) -> Option<ControlFlow<()>> {
        loop {
            match self.json.name().as_deref() {
                Some("children") if self.above.len() < LONGEST_WORD => self.json.enter('{')?,
                Some(name) => {
                    if let (value, "postinglist") = (self.json.value()?, name) {
                        words.add(&self.word, self.path, false, value)?;
                    }
                    return Some(ControlFlow::Continue(()));
                }
                None => match self.above.pop() {
                    Some(length) => self.word.truncate(length),
                    None => return Some(ControlFlow::Break(())),
                },
            }
            if let Some(letter) = self.json.name() {
                self.above.push(self.word.len());
                self.word.push_str(&letter);
                self.json.enter('{')?;
            }
        }
    }
}

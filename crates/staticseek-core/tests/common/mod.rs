//! Helpers for the integration tests.
#![allow(dead_code, reason = "each test file uses some of them")]

use std::cell::RefCell;
use std::rc::Rc;

use fastrand::Rng;
use serde_json::Value;
use staticseek_core::host::Pending;
use staticseek_core::*;

pub const TYPES: [IndexType; 2] = [IndexType::Linear, IndexType::Hybrid];

pub fn files(
    docs: &Value,
    index_type: IndexType,
    configure: impl Fn(&mut IndexOptions),
) -> IndexFiles {
    let mut options = IndexOptions::default();
    options.index_type = index_type;
    configure(&mut options);
    build(
        &Document::list_from_json(&docs.to_string()).unwrap(),
        &options,
    )
    .unwrap()
}

pub fn open(files: &IndexFiles) -> Index<'static> {
    Index::from_json(files.to_json().as_bytes()).unwrap()
}

pub fn ids(results: &Results) -> Vec<u32> {
    results.results.iter().map(|result| result.id).collect()
}

/// Parts in memory, with a log of what was fetched.
#[derive(Clone)]
pub struct Folder {
    pub parts: Vec<(String, Vec<u8>)>,
    /// A name when a part is asked for, and `None` when one is waited for.
    pub log: Rc<RefCell<Vec<Option<String>>>>,
}

impl Folder {
    pub fn new(files: &IndexFiles) -> Self {
        Self {
            parts: files.parts().to_vec(),
            log: Rc::default(),
        }
    }

    pub fn open(&self, entry: &str) -> Result<Index<'static>> {
        Index::open(
            EntryPoint::parse(entry.as_bytes())?,
            Some(Box::new(self.clone())),
        )
    }
}

impl Source for Folder {
    fn fetch(&self, name: &str, _: usize) -> Pending<'static, Result<Vec<u8>>> {
        self.log.borrow_mut().push(Some(name.to_owned()));
        let part = self
            .parts
            .iter()
            .find(|(known, _)| known == name)
            .map(|(_, bytes)| bytes.clone());
        let log = self.log.clone();
        Box::pin(async move {
            log.borrow_mut().push(None);
            part.ok_or_else(|| Error::new(ErrorKind::Fetch, "no such part"))
        })
    }
}

pub fn pick<'a, T>(rng: &mut Rng, items: &'a [T]) -> &'a T {
    &items[rng.usize(..items.len())]
}

pub fn word(rng: &mut Rng, letters: &str, lengths: std::ops::Range<usize>) -> String {
    let letters: Vec<char> = letters.chars().collect();
    (0..rng.usize(lengths))
        .map(|_| *pick(rng, &letters))
        .collect()
}

/// `word` with one edit.
pub fn misspell(rng: &mut Rng, word: &str, letters: &str) -> String {
    let mut chars: Vec<char> = word.chars().collect();
    let at = rng.usize(..chars.len());
    let letter = *pick(rng, &letters.chars().collect::<Vec<_>>());
    match rng.u8(..4) {
        0 => chars.insert(at, letter),
        1 => {
            chars.remove(at);
        }
        2 if at > 0 => chars.swap(at - 1, at),
        _ => chars[at] = letter,
    }
    chars.into_iter().collect()
}

pub fn best() -> SearchOptions {
    let mut options = SearchOptions::default();
    options.matching = Matching::Best;
    options
}

/// The first snippet of a result, with its marks in brackets.
pub fn shown(result: &SearchResult) -> String {
    let show = |fragment: &Fragment| {
        if fragment.marked {
            format!("[{}]", fragment.text)
        } else {
            fragment.text.to_owned()
        }
    };
    result.highlight(&result.refs[0]).iter().map(show).collect()
}

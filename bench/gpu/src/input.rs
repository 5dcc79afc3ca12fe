//! Gives the text to search and the queries: from files, or made up from a seed.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use staticseek_core::host::Pending;
use staticseek_core::{
    Document, EntryPoint, Error, ErrorKind, Index, IndexFiles, IndexOptions, IndexType, Source,
    build,
};

#[derive(Deserialize, Serialize)]
struct Page {
    title: String,
    text: String,
}

#[derive(Deserialize)]
struct Typo {
    typed: String,
}

#[derive(Deserialize)]
struct Queries {
    words: Vec<String>,
    typos: Vec<Typo>,
}

pub struct Input {
    pages: Vec<Page>,
    queries: Queries,
}

/// Terms in a query that has many.
const MANY: usize = 20;

impl Input {
    pub fn read(corpus: &Path, queries: &Path) -> Result<Self> {
        let pages: Vec<Page> = read_json(corpus)?;
        ensure!(
            pages.iter().any(|page| !page.text.is_empty()),
            "{} has no text",
            corpus.display()
        );
        let read: Queries = read_json(queries)?;
        ensure!(
            read.words.len() >= MANY && !read.typos.is_empty(),
            "{} needs at least {MANY} words and one typo",
            queries.display()
        );
        Ok(Self {
            pages,
            queries: read,
        })
    }

    /// About 4 MB of words that are no language's, with letters and words about as frequent as in English.
    pub fn made_up() -> Self {
        const LETTERS: &[u8] = b"eeeeeeetttttaaaaooooiiiinnnnssshhhrrrddllcumwfgypbvk";
        let mut rng = fastrand::Rng::with_seed(1);
        let vocabulary: Vec<String> = (2..30_000_usize)
            .map(|rank| {
                let length = rank.ilog2() as usize / 2 + rng.usize(1..4);
                let letter = |_| char::from(LETTERS[rng.usize(..LETTERS.len())]);
                (0..length).map(letter).collect()
            })
            .collect();
        // Zipf's law: a word is as frequent as one over its rank.
        let mut phrase = |length| {
            let word = |_| &*vocabulary[(vocabulary.len() as f64).powf(rng.f64()) as usize - 1];
            (0..length).map(word).collect::<Vec<_>>().join(" ")
        };
        let page = |_| Page {
            title: phrase(3),
            text: phrase(6000),
        };
        let pages = (0..100).map(page).collect();

        let words: Vec<String> = vocabulary[500..5000].iter().step_by(45).cloned().collect();
        let swap_two_letters = |word: &String| Typo {
            typed: [&word[..1], &word[2..3], &word[1..2], &word[3..]].concat(),
        };
        let typos = words.iter().map(swap_two_letters).collect();
        Self {
            pages,
            queries: Queries { words, typos },
        }
    }

    /// A linear index of the pages, taken in turn and again until they have so many bytes.
    pub fn index(&self, bytes: usize) -> Result<Index<'static>> {
        let mut taken = 0;
        let is_needed = |page: &&Page| {
            let before = taken;
            taken += page.title.len() + page.text.len();
            before < bytes
        };
        let pages: Vec<&Page> = self.pages.iter().cycle().take_while(is_needed).collect();
        let json = serde_json::to_string(&pages)?;
        let documents = Document::list_from_json(&json)?;
        let mut options = IndexOptions::default();
        options.index_type = IndexType::Linear;
        let files = build(&documents, &options)?;
        let entry = EntryPoint::parse(files.entry_point().as_bytes())?;
        Ok(Index::open(entry, Some(Box::new(InMemory(files))))?)
    }

    /// Each kind of query, with its name.
    pub fn queries(&self) -> [(&'static str, Vec<String>); 3] {
        let Queries { words, typos } = &self.queries;
        let typos = typos.iter().map(|typo| typo.typed.clone());
        let starts = words.iter().map(|word| word.chars().take(3).collect());
        let many = words.chunks_exact(MANY).map(|words| words.join(" OR "));
        [
            ("One typo", typos.collect()),
            ("Twenty terms", many.collect()),
            ("Three letters", starts.take(MANY).collect()),
        ]
    }
}

struct InMemory(IndexFiles);

impl Source for InMemory {
    fn fetch(&self, name: &str, _: usize) -> Pending<'static, Result<Vec<u8>, Error>> {
        let part = self.0.parts().iter().find(|(known, _)| known == name);
        let bytes = part.map(|(_, bytes)| bytes.clone());
        Box::pin(async { bytes.ok_or_else(|| Error::new(ErrorKind::Missing, "no such part")) })
    }
}

fn read_json<T: DeserializeOwned>(path: &Path) -> Result<T> {
    let read = || anyhow::Ok(serde_json::from_slice(&fs::read(path)?)?);
    read().with_context(|| format!("cannot read {}", path.display()))
}

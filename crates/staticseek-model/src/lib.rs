//! Takes the files of a sentence-embedding model, and gives a vector for any text. Texts that mean
//! much the same get vectors that point much the same way.
//!
//! The model is one of BERT's kind, as ONNX, with a WordPiece tokenizer as Hugging Face's `tokenizer.json`.

mod english;
mod graph;

use std::collections::{BTreeMap, HashSet};
use std::iter::repeat_with;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use anyhow::{Context, Result, anyhow};
pub use english::THESAURUS;
use graph::Graph;
use rayon::BroadcastContext;
use rten::ThreadPool;
use rten_text::tokenizer::{EncodeOptions, Tokenizer};

/// The rest of a longer text is not read.
const MOST_TOKENS: usize = 128;
/// rten-text 0.27 counts the `##` before each piece of a word into its offsets, and panics if those pass
/// the end of the text. So many spaces, which make no tokens, give it room for the longest word.
const PADDING: usize = 200;

/// A model that is ready to run.
pub struct Model {
    graph: Graph,
    tokenizer: Tokenizer,
}

impl Model {
    /// Loads the contents of an `.onnx` file, and those of its `tokenizer.json`.
    pub fn load(onnx: Vec<u8>, tokenizer: &str) -> Result<Self> {
        Ok(Self {
            graph: Graph::load(onnx).context("the .onnx file is damaged, or is no BERT model")?,
            tokenizer: Tokenizer::from_json(tokenizer)
                .map_err(|error| anyhow!("tokenizer.json cannot be read: {error}"))?,
        })
    }

    /// Words that a visitor may type. First come the model's own, which it has in order of how common
    /// they are, and then other everyday words that it can read.
    pub fn words(&self) -> Vec<String> {
        let vocabulary = self.tokenizer.model();
        let own = (0..).map_while(|id| vocabulary.get_token_str(id));
        let unknown = vocabulary.get_token_id("[UNK]").map(|id| id as i32);
        let can_read = |word: &&str| {
            let tokens = self.tokenize(word);
            tokens.is_ok_and(|tokens| tokens.iter().all(|&token| Some(token) != unknown))
        };
        let others = english::EVERYDAY_WORDS.lines().filter(can_read);

        let mut seen = HashSet::new();
        own.chain(others.map(str::to_owned))
            .filter(|word| word.bytes().all(|byte| byte.is_ascii_lowercase()))
            .filter(|word| seen.insert(word.clone()))
            .collect()
    }

    /// A vector for each text. It uses every core.
    ///
    /// The texts are run `batch` at a time, which is much quicker for single words. But a quantised model
    /// rounds by the largest value in a batch, so a text's vector then depends a little on its neighbours.
    pub fn embed(&self, texts: &[String], batch: usize) -> Result<Vec<Vec<f32>>> {
        let tokens = texts.iter().map(|text| self.tokenize(text));
        let tokens = tokens.collect::<Result<Vec<_>>>()?;

        // A batch is too small to share among cores. So each core takes the next, and runs it alone.
        let graph = &self.graph;
        let batches: Vec<_> = tokens.chunks(batch.max(1)).collect();
        let next = AtomicUsize::new(0);
        let work = |_: BroadcastContext| {
            let pool = Arc::new(ThreadPool::with_num_threads(1));
            let numbers = repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
            let run = |number| Some((number, graph.run(batches.get(number).copied()?, &pool)));
            pool.run(|| numbers.map_while(run).collect::<Vec<_>>())
        };
        let done: BTreeMap<usize, _> = rayon::broadcast(work).into_iter().flatten().collect();
        Ok(done.into_values().collect::<Result<Vec<_>>>()?.concat())
    }

    fn tokenize(&self, text: &str) -> Result<Vec<i32>> {
        let options = EncodeOptions {
            max_chunk_len: Some(MOST_TOKENS),
            ..EncodeOptions::default()
        };
        let padded = text.to_owned() + &" ".repeat(PADDING);
        let encoded = self.tokenizer.encode(&padded, Some(options));
        let encoded = encoded.map_err(|error| anyhow!("the tokenizer failed: {error}"))?;
        Ok(encoded.token_ids().iter().map(|&id| id as i32).collect())
    }
}

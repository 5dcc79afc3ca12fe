//! Answers the builder's calls for vectors. It runs the model only on texts that the cache lacks, and
//! shows how long that will take.

use std::cell::RefCell;
use std::collections::HashSet;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use staticseek_core::{Error, ErrorKind, Model};
use xxhash_rust::xxh3::{xxh3_64, xxh3_64_with_seed};

use super::Embedder;
use super::cache::{Cache, keys};
use super::files::ModelFiles;
use super::storage::{cache_folder, write_whole};
use crate::progress::Progress;
use crate::{System, terminal};

/// The model's own words are the same for every site, so they can be run in batches. A site's texts
/// are run alone, so that an edit changes no other text's vector.
const WORDS_IN_A_BATCH: usize = 32;
/// How many batches each core is given between two reports of progress.
const BATCHES_IN_A_ROUND: usize = 16;
/// An interrupted run loses no more than so many seconds of work.
const SECONDS_BETWEEN_SAVES: f64 = 30.0;

pub(crate) struct CachedModel<'a> {
    system: &'a dyn System,
    progress: &'a Progress<'a>,
    /// `None` for the usual model.
    folder: Option<&'a Path>,
    /// Only when it is first needed, so that a site with no English pages downloads nothing.
    loaded: RefCell<Option<Loaded<'a>>>,
}

struct Loaded<'a> {
    system: &'a dyn System,
    progress: &'a Progress<'a>,
    embedder: Box<dyn Embedder>,
    cache: Cache,
    /// `None` if there is nowhere to keep it.
    cache_file: Option<PathBuf>,
}

impl<'a> CachedModel<'a> {
    pub fn new(folder: Option<&'a Path>, system: &'a dyn System, progress: &'a Progress) -> Self {
        Self {
            system,
            progress,
            folder,
            loaded: RefCell::default(),
        }
    }

    fn with<T>(&self, work: impl FnOnce(&mut Loaded) -> Result<T>) -> staticseek_core::Result<T> {
        let run = || {
            let mut slot = self.loaded.borrow_mut();
            let loaded = match slot.take() {
                Some(loaded) => loaded,
                None => self.load()?,
            };
            work(slot.insert(loaded))
        };
        run().map_err(|error| Error::new(ErrorKind::Model, format!("{error:#}")))
    }

    fn load(&self) -> Result<Loaded<'a>> {
        let Self {
            system, progress, ..
        } = *self;
        progress.clear();
        let host = system.model_host()?;
        let files = match self.folder {
            Some(folder) => ModelFiles::in_folder(folder, system)?,
            None => ModelFiles::usual(system, &*host)?,
        };
        let hash = xxh3_64_with_seed(&files.onnx, xxh3_64(files.tokenizer.as_bytes()));
        let name = format!("vectors/{hash:016x}.bin");
        let cache_file = cache_folder(system).map(|folder| folder.join(name));
        let embedder = host.load(files.onnx, &files.tokenizer);
        Ok(Loaded {
            system,
            progress,
            embedder: embedder.context(files.origin)?,
            cache: read_cache(cache_file.as_deref(), system).unwrap_or_default(),
            cache_file,
        })
    }
}

fn read_cache(path: Option<&Path>, system: &dyn System) -> Option<Cache> {
    let path = path?;
    let cache = Cache::read(&system.read(path).ok()?);
    if cache.is_none() {
        let message = format!("{} is damaged, and is made anew", path.display());
        terminal::warn(system, &message);
    }
    cache
}

impl Model for CachedModel<'_> {
    fn words(&self) -> staticseek_core::Result<Vec<(String, Vec<f32>)>> {
        self.with(|loaded| {
            let words = loaded.embedder.words()?;
            let vectors = loaded.vectors("Learning English words", &words, WORDS_IN_A_BATCH)?;
            Ok(words.into_iter().zip(vectors).collect())
        })
    }

    fn embed(&self, texts: &[String]) -> staticseek_core::Result<Vec<Vec<f32>>> {
        self.with(|loaded| loaded.vectors("Reading the site for meaning", texts, 1))
    }

    fn thesaurus(&self) -> staticseek_core::Result<String> {
        self.with(|loaded| Ok(loaded.embedder.thesaurus()?))
    }
}

impl Loaded<'_> {
    /// Each comes by way of the cache, so that it is rounded alike in every run.
    fn vectors(
        &mut self,
        stage: &'static str,
        texts: &[String],
        batch: usize,
    ) -> Result<Vec<Vec<f32>>> {
        let mut seen = HashSet::new();
        let is_new = |batch: &&[String]| {
            let lacking = keys(batch).filter(|key| !self.cache.touch(key));
            lacking.count() > 0 && seen.insert(batch.to_vec())
        };
        let new: Vec<&[String]> = texts.chunks(batch).filter(is_new).collect();
        self.run(stage, &new, batch)?;

        let vectors = texts.chunks(batch).flat_map(keys);
        let vectors: Option<_> = vectors.map(|key| self.cache.get(&key)).collect();
        vectors.context("the model gave too few vectors")
    }

    /// Adds their vectors to the cache. All but the last have `size` texts.
    fn run(&mut self, stage: &'static str, batches: &[&[String]], size: usize) -> Result<()> {
        let total = effort(batches);
        let mut done = 0;
        let started = self.system.seconds();
        let mut saved = started;
        for round in batches.chunks(BATCHES_IN_A_ROUND * self.embedder.cores()) {
            let vectors = self.embedder.embed(&round.concat(), size);
            let vectors = vectors.context("the model failed")?;
            let keys = round.iter().flat_map(|batch| keys(batch));
            for (key, vector) in keys.zip(vectors) {
                let is_sound = vector.iter().all(|value| value.is_finite());
                ensure!(is_sound, "the model is damaged: it gives no numbers");
                self.cache.insert(key, &vector);
            }

            done += effort(round);
            let now = self.system.seconds();
            self.progress
                .share(stage, done as f64 / total as f64, now - started);
            if done == total || now - saved >= SECONDS_BETWEEN_SAVES {
                self.save();
                saved = now;
            }
        }
        Ok(())
    }

    /// A cache that cannot be written costs only time.
    fn save(&mut self) {
        if let Some(path) = &self.cache_file
            && let Err(error) = write_whole(path, &self.cache.write(), self.system)
        {
            self.progress.clear();
            let message = format!(
                "{}: {error}. The next run will be slow too: STATICSEEK_CACHE can name another folder",
                path.display()
            );
            terminal::warn(self.system, &message);
            self.cache_file = None;
        }
    }
}

/// About what some batches take to run, in bytes of text.
fn effort(batches: &[&[String]]) -> usize {
    /// What a model reads of a text.
    const READ: usize = 550;
    /// What any run takes, however short.
    const OVERHEAD: usize = 60;
    let bytes = batches.iter().copied().flatten();
    bytes.map(|text| text.len().min(READ)).sum::<usize>() + OVERHEAD * batches.len()
}

//! Opening an index of any type, and the steps of a search.

use std::cell::RefCell;

use crate::filters::FilterPlan;
use crate::format::{Entry, File, Kind, Layout, Loaded, Part, PartId, Store};
use crate::host::{Pending, Planes, checkpoint, run_now};
use crate::hybrid::Hybrid;
use crate::json::Json;
use crate::linear::{self, Linear};
use crate::original::{self, Original, OriginalHybrid};
use crate::query::Query;
use crate::rank::{Candidate, Matches, rank};
use crate::schema::Schema;
use crate::snippet::{self, Passage};
use crate::text::Alphabet;
use crate::{
    Error, ErrorKind, Ranking, Reference, Result, Results, Runtime, SearchOptions, SearchResult, Source, limits,
};

/// Bytes of a hybrid index's parts to keep between searches.
const CACHE_BYTES: usize = 8 << 20;

/// An index's entry point, checked but not loaded: our `index.json`, or the original's whole index.
pub struct EntryPoint(Opened);

enum Opened {
    Ours(Entry, Vec<File>),
    Original(Original),
}

impl EntryPoint {
    /// Reads an entry point.
    pub fn parse(json: &[u8]) -> Result<Self> {
        Error::check_limit("bytes in the index", json.len(), limits::FILE_BYTES)?;
        let not_an_index = |what: &str| Error::new(ErrorKind::Format, format!("got {what} in place of a search index"));
        let text = str::from_utf8(json).map_err(|_| not_an_index("binary data, or text that is not UTF-8,"))?;
        match text.trim_start_matches('\u{FEFF}').trim_start().bytes().next() {
            None => return Err(not_an_index("an empty file")),
            Some(b'<') => return Err(not_an_index("an HTML page")),
            Some(b'[') => return Err(not_an_index("a JSON list (documents that have not been indexed?)")),
            _ => {}
        }
        let root = Json::parse(text)?.object().ok_or_else(|| not_an_index("a JSON value"))?;
        if root.get("index_entry").is_some() {
            return Ok(Self(Opened::Original(Original::read(&root)?)));
        }
        let (entry, inline) = Entry::read(&root)?;
        Ok(Self(Opened::Ours(entry, inline)))
    }

    /// The files beside the entry point that it names.
    pub fn part_names(&self) -> Vec<String> {
        let Opened::Ours(entry, _) = &self.0 else { return Vec::new() };
        entry.parts.iter().flat_map(|set| (0..set.count as usize).filter_map(|number| set.file_name(number))).collect()
    }
}

enum Body {
    Linear(Linear),
    Hybrid(Hybrid),
    OriginalLinear(Linear),
    OriginalHybrid(OriginalHybrid),
}

/// An index that is ready to search. `'s` is what its [`Source`] borrows, if anything.
pub struct Index<'s> {
    schema: Schema,
    body: Body,
    store: Store<'s>,
    keys_per_part: usize,
    alphabet: RefCell<Alphabet>,
}

/// What the steps of one search share.
pub(crate) struct Search<'a> {
    pub query: &'a Query,
    pub alphabet: &'a RefCell<Alphabet>,
    pub runtime: &'a dyn Runtime,
    pub store: &'a Store<'a>,
    /// Whether the caller wants only the first few results.
    pub limited: bool,
    /// With this many documents that match exactly, near matches cannot change the answer.
    pub enough: Option<usize>,
}

impl Search<'_> {
    pub async fn load(&self, ids: &[PartId]) -> Result<Loaded> {
        checkpoint(self.runtime).await?;
        self.store.receive(self.store.request(ids)?, self.alphabet, self.runtime).await
    }
}

struct NoFiles;

impl Source for NoFiles {
    fn fetch(&self, name: &str, _: usize) -> Pending<'static, Result<Vec<u8>>> {
        let error =
            Error::new(ErrorKind::Fetch, "this part is a file of its own: open the index by its URL or path").at(name);
        Box::pin(std::future::ready(Err(error)))
    }
}

impl<'s> Index<'s> {
    /// Opens an index that is one JSON file: from [`IndexFiles::to_json`](crate::IndexFiles::to_json),
    /// or from the original.
    pub fn from_json(json: &[u8]) -> Result<Self> {
        Self::open(EntryPoint::parse(json)?, None)
    }

    /// As [`Self::load`], for a source that never has to wait.
    pub fn open(entry: EntryPoint, source: Option<Box<dyn Source + 's>>) -> Result<Self> {
        run_now(Self::load(entry, source, &()))
    }

    /// Loads all of a linear index. A hybrid one reads from `source` as it is searched.
    pub async fn load(entry: EntryPoint, source: Option<Box<dyn Source + 's>>, runtime: &dyn Runtime) -> Result<Self> {
        let (source, alphabet) = (source.unwrap_or_else(|| Box::new(NoFiles)), RefCell::default());
        match entry.0 {
            Opened::Ours(Entry { schema, layout, keys_per_part, parts }, inline) => {
                let budget = if matches!(layout, Layout::Linear { .. }) { usize::MAX } else { CACHE_BYTES };
                let mut store = Store::new(source, parts, inline, budget);
                let body = match layout {
                    Layout::Linear { text_bytes } => {
                        let rest: Vec<PartId> = store.all(Kind::Keys).chain(store.all(Kind::Filter)).collect();
                        let rest = store.request(&rest)?;
                        let corpus = linear::read(&mut store, &schema, text_bytes as usize, runtime).await?;
                        store.receive(rest, &alphabet, runtime).await?;
                        Body::Linear(Linear::fold(corpus, &alphabet, runtime).await?)
                    }
                    Layout::Hybrid { block_symbols, word_bounds, rotation_bounds } => {
                        Body::Hybrid(Hybrid { block_symbols, word_bounds, rotation_bounds })
                    }
                };
                Ok(Self { schema, body, store, keys_per_part: keys_per_part as usize, alphabet })
            }
            Opened::Original(Original { schema, keys, content }) => {
                let store = Store::new(source, Vec::new(), Vec::new(), usize::MAX);
                store.insert(Kind::Keys.part(0), Part::Keys(keys));
                let body = match content {
                    original::Content::Text(corpus) => {
                        Body::OriginalLinear(Linear::fold(corpus, &alphabet, runtime).await?)
                    }
                    original::Content::Words(words) => {
                        Body::OriginalHybrid(OriginalHybrid::fold(words, &alphabet, runtime).await?)
                    }
                };
                Ok(Self { schema, body, store, keys_per_part: usize::MAX, alphabet })
            }
        }
    }

    /// The text for [`Runtime::scan`], if this is a linear index.
    pub fn planes(&self) -> Option<Planes<'_>> {
        match &self.body {
            Body::Linear(linear) | Body::OriginalLinear(linear) => Some(linear.planes()),
            _ => None,
        }
    }

    /// As [`Self::search_on`], for a source that never has to wait.
    pub fn search(&self, query: &str, options: &SearchOptions) -> Result<Results> {
        run_now(self.search_on(&(), query, options))
    }

    /// Searches the index. Any text is a query, up to the [`limits`].
    pub async fn search_on(&self, runtime: &dyn Runtime, query: &str, options: &SearchOptions) -> Result<Results> {
        let prepare = if matches!(self.body, Body::OriginalLinear(_)) { original::reduce } else { str::to_owned };
        let query = Query::parse(query, &self.schema, &mut self.alphabet.borrow_mut(), prepare)?;
        let plan = FilterPlan::new(&self.schema, options)?;
        if query.sequence.is_empty() {
            return Ok(Results::default());
        }
        let simple = query.terms.len() == 1 && options.ranking == Ranking::Bm25 && plan.is_neutral();
        let search = Search {
            query: &query,
            alphabet: &self.alphabet,
            runtime,
            store: &self.store,
            limited: options.limit.is_some(),
            enough: options.limit.filter(|_| simple).map(|limit| limit.max(1)),
        };

        let filter_parts = self.store.request(&plan.parts())?;
        let matches = match &self.body {
            Body::Linear(linear) | Body::OriginalLinear(linear) => linear.find(&search).await?,
            Body::Hybrid(hybrid) => hybrid.find(&search).await?,
            Body::OriginalHybrid(hybrid) => hybrid.find(&search).await?,
        };
        let filter_parts = self.store.receive(filter_parts, &self.alphabet, runtime).await?;
        let ranked = rank(&query, &matches, &self.schema, &plan.apply(&filter_parts), options, runtime).await?;
        let results = self.present(&search, &matches, &ranked.top).await?;
        let corrected = results.first().filter(|_| !ranked.any_exact).and_then(|best| correction(&query, best));
        Ok(Results { results, total: ranked.total, corrected, filters: ranked.counts, dated: self.schema.dated > 0 })
    }

    /// Gives each document its key and its snippets.
    async fn present(&self, search: &Search<'_>, matches: &[Matches], top: &[Candidate]) -> Result<Vec<SearchResult>> {
        let key_part = |doc: u32| Kind::Keys.part(doc as usize / self.keys_per_part);
        let (prominence, mut passages, mut parts) = (snippet::Prominence::new(&self.schema), Vec::new(), Vec::new());
        for candidate in top {
            checkpoint(search.runtime).await?;
            let chosen = snippet::choose(search.query, matches, candidate.doc, prominence);
            parts.push(key_part(candidate.doc));
            if let Body::Hybrid(hybrid) = &self.body {
                chosen.iter().for_each(|passage| parts.extend(hybrid.blocks(passage, &self.store)));
            }
            passages.push(chosen);
        }
        let loaded = search.load(&parts).await?;

        let mut results = Vec::new();
        for (candidate, passages) in top.iter().zip(passages) {
            checkpoint(search.runtime).await?;
            let refs = match &self.body {
                Body::OriginalHybrid(hybrid) => hybrid.references(search, matches, candidate.doc, &self.schema),
                _ => self.references(search.query, &passages, &loaded),
            };
            let (id, key) = match loaded.get(key_part(candidate.doc)) {
                Some(Part::Keys(page)) if !refs.is_empty() => {
                    page.0.get(candidate.doc as usize % self.keys_per_part).cloned()
                }
                _ => None,
            }
            .ok_or_else(|| Error::damaged("a match has no document"))?;
            results.push(SearchResult { id, key, score: candidate.score, refs });
        }
        Ok(results)
    }

    fn references(&self, query: &Query, passages: &[Passage], loaded: &Loaded) -> Vec<Reference> {
        let (alphabet, mut refs) = (&mut *self.alphabet.borrow_mut(), Vec::new());
        for passage in passages {
            match &self.body {
                Body::Linear(linear) | Body::OriginalLinear(linear) => {
                    snippet::cut(passage, &|pos| linear.excerpt_at(pos), query, &self.schema, alphabet, &mut refs);
                }
                Body::Hybrid(hybrid) => {
                    let (base, text) = hybrid.text(passage, &self.store, loaded, alphabet);
                    snippet::cut(passage, &|pos| text.excerpt_at(base, pos), query, &self.schema, alphabet, &mut refs);
                }
                Body::OriginalHybrid(_) => {}
            }
        }
        if matches!(self.body, Body::OriginalLinear(_)) {
            refs.iter_mut().filter_map(|reference| reference.wordaround.as_mut()).for_each(original::mask_surrogates);
        }
        refs
    }
}

/// The query's terms as `best` spells them.
fn correction(query: &Query, best: &SearchResult) -> Option<String> {
    let mut words: Vec<&str> = Vec::new();
    for term in query.sequence.iter().map(|&number| &query.terms[number]) {
        let near = best.refs.iter().find(|reference| reference.token == term.text && reference.distance > 0);
        words.push(near.and_then(Reference::matched_text).unwrap_or(&term.text));
    }
    best.refs[0].wordaround.as_ref().map(|_| words.join(" "))
}

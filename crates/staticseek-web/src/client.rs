//! One index, loaded once and searched many times.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use js_sys::Promise;
use staticseek_core::host::{Language, Pending, ScanTerm};
use staticseek_core::{EntryPoint, Error, ErrorKind, Index, Result, Results, Runtime, SearchOptions};
use wasm_bindgen_futures::spawn_local;

use crate::Backend;
use crate::backend::Chooser;
use crate::event_loop::{deferred, now, pause, settled};
use crate::source::{Folder, Network};

/// The results of a search, and how they were come by.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Answer {
    /// What was found.
    pub results: Results,
    /// [`Backend::Gpu`] if the shader scanned for any of the terms, or else [`Backend::Cpu`].
    pub backend: Backend,
    /// The time that the search took, once the index had loaded.
    pub milliseconds: f64,
}

/// A search client for one index. Dropping it frees the index and its GPU buffers.
pub struct Client(Rc<Shared>);

struct Shared {
    url: Option<String>,
    /// For an index that has no URL, until it is loaded.
    entry: Cell<Option<EntryPoint>>,
    state: RefCell<State>,
    network: Rc<Network>,
    progress: Box<dyn Fn(f32)>,
}

#[derive(Clone)]
enum State {
    Unloaded,
    Loading(Promise),
    Loaded(Rc<Loaded>),
    Failed(Error),
}

struct Loaded {
    index: Rc<Index<'static>>,
    chooser: Chooser,
}

impl Client {
    /// A client for the index at `url`, which is fetched by the first search. `progress` is told
    /// the share that has loaded.
    pub fn new(url: &str, progress: impl Fn(f32) + 'static) -> Self {
        Self::with(Some(url.to_owned()), None, Box::new(progress))
    }

    /// A client for an index that is one JSON file, already at hand.
    pub fn from_entry_point(entry: EntryPoint) -> Self {
        Self::with(None, Some(entry), Box::new(|_| {}))
    }

    fn with(url: Option<String>, entry: Option<EntryPoint>, progress: Box<dyn Fn(f32)>) -> Self {
        Self(Rc::new(Shared {
            url,
            entry: entry.into(),
            state: State::Unloaded.into(),
            network: Rc::default(),
            progress,
        }))
    }

    /// Whether a search can start without loading.
    pub fn is_loaded(&self) -> bool {
        matches!(*self.0.state.borrow(), State::Loaded(_))
    }

    /// Loads the index, unless that is done. Calls made meanwhile share the load, and one made
    /// after a failure tries again.
    pub async fn load(&self) -> Result<()> {
        self.loaded().await.map(drop)
    }

    /// Stops all requests. Searches, running or to come, end with [`ErrorKind::Cancelled`].
    pub fn close(&self) {
        self.0.network.close();
    }

    /// Searches the index, loading it first if need be. `cancelled` is asked often whether the
    /// answer is still wanted.
    pub async fn search(
        &self,
        query: &str,
        options: &SearchOptions,
        backend: Backend,
        cancelled: &dyn Fn() -> bool,
    ) -> Result<Answer> {
        let mut reloaded = false;
        loop {
            let loaded = self.loaded().await?;
            let cancelled = &|| cancelled() || self.0.network.is_closed();
            let run = Run { loaded: &loaded, wanted: backend, cancelled, scanned: Cell::new(None) };
            let started = now();
            let error = match loaded.index.search_on(&run, query, options).await {
                Ok(results) => return Ok(run.finish(results, started)),
                Err(error) => error,
            };
            if !self.0.may_be_stale(&error) {
                return Err(error);
            }
            // The site may have been deployed anew, with other parts.
            let current = matches!(&*self.0.state.borrow(), State::Loaded(current) if Rc::ptr_eq(current, &loaded));
            if current {
                self.0.state.replace(State::Unloaded);
                self.0.network.distrust_cache.set(true);
            }
            if std::mem::replace(&mut reloaded, true) {
                return Err(error);
            }
        }
    }

    async fn loaded(&self) -> Result<Rc<Loaded>> {
        let mut waited = false;
        loop {
            let state = self.0.state.borrow().clone();
            match state {
                State::Loaded(loaded) => return Ok(loaded),
                State::Failed(error) if waited || self.0.url.is_none() => return Err(error),
                State::Loading(done) => {
                    settled(done).await;
                    waited = true;
                }
                State::Unloaded | State::Failed(_) => {
                    let (shared, (done, finish)) = (self.0.clone(), deferred());
                    shared.state.replace(State::Loading(done));
                    spawn_local(async move {
                        let outcome = shared
                            .load()
                            .await
                            .map(|index| Loaded { index: index.into(), chooser: Chooser::default() });
                        shared.state.replace(outcome.map_or_else(State::Failed, |loaded| State::Loaded(loaded.into())));
                        let _ = finish.call0(&finish);
                    });
                }
            }
        }
    }
}

impl Drop for Client {
    fn drop(&mut self) {
        self.close();
    }
}

impl Shared {
    /// Whether reading the entry point again might help.
    fn may_be_stale(&self, error: &Error) -> bool {
        self.url.is_some() && matches!(error.kind(), ErrorKind::Missing | ErrorKind::Format)
    }

    async fn load(&self) -> Result<Index<'static>> {
        if let Some(entry) = self.entry.take() {
            return Index::load(entry, None, self).await;
        }
        let url = self
            .url
            .as_deref()
            .filter(|url| !url.is_empty())
            .ok_or_else(|| Error::new(ErrorKind::Input, "no index URL was given"))?;
        let mut reloaded = false;
        loop {
            // Only an entry point that is the whole index is long enough for its progress to show.
            let progress = |share| {
                if share < 1.0 {
                    self.progress(share);
                }
            };
            let file = self.network.entry_point(url, &progress).await?;
            let entry = EntryPoint::parse(&file.bytes.to_vec()).map_err(|error| error.at(url));
            let folder = Box::new(Folder { network: self.network.clone(), base: file.url });
            self.network.distrust_cache.set(self.network.distrust_cache.get() || entry.is_err());
            match Index::load(entry?, Some(folder), self).await {
                Err(error) if self.may_be_stale(&error) && !std::mem::replace(&mut reloaded, true) => {
                    self.network.distrust_cache.set(true)
                }
                outcome => return outcome,
            }
        }
    }
}

impl Runtime for Shared {
    fn pause(&self) -> Option<Pending<'_, ()>> {
        pause()
    }

    fn cancelled(&self) -> bool {
        self.network.is_closed()
    }

    fn progress(&self, share: f32) {
        (self.progress)(share);
    }
}

/// The runtime of one search.
struct Run<'a> {
    loaded: &'a Loaded,
    wanted: Backend,
    cancelled: &'a dyn Fn() -> bool,
    /// What scanned, and for how many terms, if the GPU could have.
    scanned: Cell<Option<(Backend, usize)>>,
}

impl Run<'_> {
    fn finish(&self, results: Results, started: f64) -> Answer {
        let (milliseconds, scanned) = (now() - started, self.scanned.get());
        if let Some((backend, terms)) = scanned.filter(|_| self.wanted == Backend::Auto) {
            self.loaded.chooser.record(backend, milliseconds / terms as f64);
        }
        Answer { results, backend: scanned.map_or(Backend::Cpu, |(backend, _)| backend), milliseconds }
    }
}

impl Runtime for Run<'_> {
    fn pause(&self) -> Option<Pending<'_, ()>> {
        pause()
    }

    fn cancelled(&self) -> bool {
        (self.cancelled)()
    }

    fn language<'a>(&'a self, code: &'a str) -> Pending<'a, Result<Option<Rc<dyn Language>>>> {
        Box::pin(crate::language::language(code))
    }

    fn scan<'a>(&'a self, terms: &'a [ScanTerm]) -> Pending<'a, Option<Vec<Vec<u32>>>> {
        Box::pin(async move {
            self.scanned.set(Some((Backend::Cpu, terms.len())));
            let Loaded { index, chooser } = self.loaded;
            let rows = chooser.choose(self.wanted, index).await.filter(|_| !self.cancelled())?.scan(terms).await;
            match rows {
                Some(_) => self.scanned.set(Some((Backend::Gpu, terms.len()))),
                None => chooser.give_up(),
            }
            rows
        })
    }
}

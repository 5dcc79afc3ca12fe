//! One index, loaded once for each deploy. It takes a query, and gives the answer.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use js_sys::{Date, Promise, Reflect};
use staticseek_core::host::Pending;
use staticseek_core::{EntryPoint, Error, ErrorKind, Index, Result, Runtime, SearchOptions};
use wasm_bindgen::JsValue;
use wasm_bindgen_futures::spawn_local;
use xxhash_rust::xxh64::xxh64;

use crate::Backend;
use crate::backoff::Backoff;
use crate::event_loop::{deferred, pause, settled};
use crate::run::{Answer, Loaded};
use crate::source::{Folder, Network};

/// Milliseconds without a search, after which the next one asks whether the site has been deployed anew.
const IDLE_MS: f64 = 60_000.0;

/// A search client for one index. Dropping it frees the index and its GPU buffers.
pub struct Client(Rc<Shared>);

struct Shared {
    url: Option<String>,
    /// For an index that has no URL, until it is loaded.
    entry: Cell<Option<EntryPoint>>,
    state: RefCell<State>,
    network: Rc<Network>,
    progress: Box<dyn Fn(f32)>,
    /// Whether any of the entry point has come, in the latest load.
    has_heard: Cell<bool>,
    backoff: RefCell<Backoff>,
    last_query: RefCell<String>,
    /// By the calendar, since other clocks stop while a device sleeps.
    last_used: Cell<f64>,
    /// Of the entry point that was last loaded.
    fingerprint: Cell<u64>,
}

#[derive(Clone)]
enum State {
    Unloaded,
    Loading(Promise),
    Loaded(Rc<Loaded>),
    Failed(Error),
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
            has_heard: false.into(),
            backoff: RefCell::default(),
            last_query: RefCell::default(),
            last_used: Cell::default(),
            fingerprint: Cell::default(),
        }))
    }

    /// Whether a search can start without loading.
    pub fn is_loaded(&self) -> bool {
        matches!(*self.0.state.borrow(), State::Loaded(_))
    }

    /// Whether it has a loaded index that the next search is going to check with the server.
    pub fn is_due(&self) -> bool {
        self.is_loaded() && self.0.url.is_some() && Date::now() - self.0.last_used.get() > IDLE_MS
    }

    /// Has the next search check the index, however soon it comes.
    pub fn expire(&self) {
        self.0.last_used.set(0.0);
    }

    /// Whether it is loading, and its server has sent nothing yet.
    pub(crate) fn is_silent(&self) -> bool {
        !self.is_loaded() && !self.0.has_heard.get()
    }

    /// Loads the index, unless that is done. Calls made meanwhile share the load, and one made
    /// after a failure tries again.
    pub async fn load(&self) -> Result<()> {
        self.loaded().await.map(drop)
    }

    /// Stops the requests that only earlier searches than the last have asked for. Those searches fail.
    pub fn make_way(&self) {
        // A load serves every search.
        if self.is_loaded() {
            self.0.network.make_way();
        }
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
        self.0.network.begin_search();
        // The same query again is no new key, but someone who is trying again.
        if self.0.last_query.replace(query.to_owned()) == query {
            self.0.backoff.borrow_mut().end_pause();
        }
        let mut reloaded = false;
        loop {
            let loaded = self.loaded().await?;
            let cancelled = &|| cancelled() || self.0.network.is_closed();
            let error = match loaded.search(query, options, backend, cancelled).await {
                Ok(answer) => return Ok(answer),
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
        if self.is_due() {
            self.begin_load();
        }
        self.0.last_used.set(Date::now());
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
                State::Unloaded | State::Failed(_) => self.begin_load(),
            }
        }
    }

    /// An index that is loaded stays in use if the server has the same one, or cannot be reached.
    fn begin_load(&self) {
        let shared = self.0.clone();
        let (done, finish) = deferred();
        let before = shared.state.replace(State::Loading(done));
        let has_one = matches!(before, State::Loaded(_));
        spawn_local(async move {
            let known = has_one.then(|| shared.fingerprint.get());
            let after = match shared.load(known).await {
                Ok(Some(index)) => State::Loaded(Loaded::new(index)),
                Err(error) if !has_one || error.kind() != ErrorKind::Fetch => State::Failed(error),
                Ok(None) | Err(_) => before,
            };
            shared.state.replace(after);
            let _ = finish.call0(&finish);
        });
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

    /// `None` if the entry point has the fingerprint that is `known`.
    async fn load(&self, known: Option<u64>) -> Result<Option<Index<'static>>> {
        check_browser()?;
        if let Some(entry) = self.entry.take() {
            return Index::load(entry, None, self).await.map(Some);
        }
        let url = self
            .url
            .as_deref()
            .filter(|url| !url.is_empty())
            .ok_or_else(|| Error::new(ErrorKind::Input, "no index URL was given"))?;
        let mut reloaded = false;
        loop {
            // Only an entry point that is the whole index is long enough for its progress to show.
            self.has_heard.set(false);
            let progress = |share| {
                self.has_heard.set(true);
                if share < 1.0 {
                    self.progress(share);
                }
            };
            let kept = self.backoff.borrow().kept();
            let is_asked_again = kept.is_none() && self.network.distrust_cache.get();
            let file = match kept {
                Some(file) => file,
                None => self.network.entry_point(url, &progress).await?,
            };
            self.has_heard.set(true);
            let json = file.bytes.to_vec();
            let fingerprint = xxh64(&json, 0);
            if known == Some(fingerprint) {
                return Ok(None);
            }
            let entry = EntryPoint::parse_on(self, &json)
                .await
                .map_err(|error| error.at(url));
            drop(json);
            if is_asked_again && entry.is_ok() {
                self.backoff.borrow_mut().note(&file);
            }
            let folder = Box::new(Folder {
                network: self.network.clone(),
                base: file.url,
            });
            self.network
                .distrust_cache
                .set(self.network.distrust_cache.get() || entry.is_err());
            match Index::load(entry?, Some(folder), self).await {
                Err(error)
                    if self.may_be_stale(&error) && !std::mem::replace(&mut reloaded, true) =>
                {
                    self.network.distrust_cache.set(true)
                }
                outcome => {
                    let index = outcome?;
                    self.fingerprint.set(fingerprint);
                    return Ok(Some(index));
                }
            }
        }
    }
}

/// Text is cut into graphemes with the browser's tables.
fn check_browser() -> Result<()> {
    let has = |object: JsValue, name: &str| {
        Reflect::get(&object, &name.into())
            .ok()
            .filter(JsValue::is_truthy)
    };
    let segmenter = has(js_sys::global().into(), "Intl").and_then(|intl| has(intl, "Segmenter"));
    segmenter
        .map(drop)
        .ok_or_else(|| Error::new(ErrorKind::Unsupported, "this browser lacks Intl.Segmenter"))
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

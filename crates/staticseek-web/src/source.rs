//! Takes the name of a part, and gives its bytes over HTTP. Each is fetched once however many
//! searches want it, and only so many at a time.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use js_sys::{Promise, Uint8Array};
use staticseek_core::host::Pending;
use staticseek_core::{Error, ErrorKind, Result, Source, limits};
use wasm_bindgen_futures::spawn_local;
use web_sys::{AbortController, RequestCache, Url};

use crate::download::{Download, Downloaded};
use crate::early::EarlyRequest;
use crate::event_loop::{deferred, pause, settled};

/// Requests in flight. A round of a usual query fits within it.
const CONCURRENCY: usize = 24;
/// What a browser opens to one host over HTTP/1.1. With no more requests than this, none waits to be sent.
const CONNECTIONS: usize = 6;

struct Transfer {
    name: String,
    /// How many searches had begun when it was last asked for.
    asked_at: Cell<u32>,
    abort: Option<AbortController>,
    done: Promise,
    outcome: RefCell<Option<Result<Uint8Array>>>,
}

/// The requests of one client.
#[derive(Default)]
pub(crate) struct Network {
    /// Oldest first.
    transfers: RefCell<Vec<Rc<Transfer>>>,
    running: RefCell<Vec<AbortController>>,
    /// Set after a failure, since the HTTP cache may be keeping the bad copy.
    pub distrust_cache: Cell<bool>,
    searches: Cell<u32>,
    closed: Cell<bool>,
}

impl Network {
    pub async fn entry_point(&self, url: &str, progress: &dyn Fn(f32)) -> Result<Downloaded> {
        // It names the parts, so a stale one is of no use.
        let cache = RequestCache::NoCache;
        let abort = AbortController::new().ok();
        self.download(url, cache, limits::FILE_BYTES, abort, progress)
            .await
    }

    async fn download(
        &self,
        url: &str,
        cache: RequestCache,
        max_bytes: usize,
        abort: Option<AbortController>,
        progress: &dyn Fn(f32),
    ) -> Result<Downloaded> {
        let (early, early_abort) = EarlyRequest::take(url)
            .map(|early| (early.response, early.abort))
            .unzip();
        let abort = early_abort
            .or(abort)
            .filter(|_| !self.closed.get())
            .ok_or_else(closed)?;
        let cache = if self.distrust_cache.get() {
            RequestCache::Reload
        } else {
            cache
        };
        self.running.borrow_mut().push(abort.clone());
        let outcome = Download {
            url,
            cache,
            max_bytes,
            abort: &abort,
            early,
            progress,
        }
        .run()
        .await;
        self.running.borrow_mut().retain(|other| *other != abort);
        if self.closed.get() {
            Err(closed())
        } else {
            outcome
        }
    }

    /// What `transfer` must wait for, unless it is among the oldest [`CONCURRENCY`].
    fn blocking(&self, transfer: &Rc<Transfer>) -> Option<Promise> {
        let transfers = self.transfers.borrow();
        let ahead = transfers
            .iter()
            .position(|other| Rc::ptr_eq(other, transfer))?;
        Some(transfers[ahead.checked_sub(CONCURRENCY)?].done.clone())
    }

    pub fn begin_search(&self) {
        self.searches.update(|searches| searches + 1);
    }

    /// Stops the transfers that have not been asked for since the last search began. It may yet need them,
    /// so a few are left alone.
    pub fn make_way(&self) {
        let mut transfers = self.transfers.borrow_mut();
        if transfers.len() <= CONNECTIONS {
            return;
        }
        transfers.retain(|transfer| {
            let is_wanted = transfer.asked_at == self.searches;
            if !is_wanted && let Some(abort) = &transfer.abort {
                abort.abort();
            }
            is_wanted
        });
    }

    pub fn is_closed(&self) -> bool {
        self.closed.get()
    }

    pub fn close(&self) {
        self.closed.set(true);
        self.running.take().iter().for_each(AbortController::abort);
    }
}

fn closed() -> Error {
    Error::new(ErrorKind::Cancelled, "the search was closed")
}

pub(crate) struct Folder {
    pub network: Rc<Network>,
    /// The entry point's URL.
    pub base: String,
}

impl Folder {
    fn start(&self, name: &str, max_bytes: usize) -> Rc<Transfer> {
        let (done, finish) = deferred();
        let transfer = Rc::new(Transfer {
            name: name.to_owned(),
            asked_at: Cell::default(),
            abort: AbortController::new().ok(),
            done,
            outcome: RefCell::default(),
        });
        let mut transfers = self.network.transfers.borrow_mut();
        transfers.push(transfer.clone());
        let url =
            Url::new_with_base(name, &self.base).map_or_else(|_| name.to_owned(), |url| url.href());
        let network = self.network.clone();
        let started = transfer.clone();
        spawn_local(async move {
            while let Some(oldest) = network.blocking(&started) {
                settled(oldest).await;
            }
            // Starting a request can take a millisecond, and many start together.
            if let Some(pause) = pause() {
                pause.await;
            }
            let abort = started.abort.clone();
            let outcome = network
                .download(&url, RequestCache::Default, max_bytes, abort, &|_| {})
                .await;
            started
                .outcome
                .replace(Some(outcome.map(|file| file.bytes)));
            network
                .transfers
                .borrow_mut()
                .retain(|other| !Rc::ptr_eq(other, &started));
            let _ = finish.call0(&finish);
        });
        transfer
    }
}

impl Source for Folder {
    fn fetch(&self, name: &str, max_bytes: usize) -> Pending<'static, Result<Vec<u8>>> {
        let shared = self
            .network
            .transfers
            .borrow()
            .iter()
            .find(|transfer| transfer.name == name)
            .cloned();
        let transfer = shared.unwrap_or_else(|| self.start(name, max_bytes));
        transfer.asked_at.set(self.network.searches.get());
        Box::pin(async move {
            settled(transfer.done.clone()).await;
            transfer
                .outcome
                .borrow()
                .clone()
                .unwrap_or_else(|| Err(closed()))
                .map(|bytes| bytes.to_vec())
        })
    }
}

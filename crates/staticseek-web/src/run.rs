//! Takes a query for a loaded index, and gives the answer. It gives the engine its runtime: time
//! slices, languages and the GPU.

use std::cell::Cell;
use std::rc::Rc;

use staticseek_core::host::{Language, Marks, Pending, ScanTerm};
use staticseek_core::{Index, Result, Results, Runtime, SearchOptions, on_demand};
use wasm_bindgen_futures::spawn_local;

use crate::backend::Chooser;
use crate::event_loop::{now, pause, sleep};
use crate::{Backend, CpuReason};

/// Milliseconds in which to let an answer be painted before a trial takes the thread.
const BEFORE_TRIAL: u32 = 30;

/// Milliseconds for which an answer waits for what it can do without.
const PATIENCE: u32 = 1000;

/// The results of a search, and how they were come by.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Answer {
    /// What was found.
    pub results: Results,
    /// [`Backend::Gpu`] if the shader scanned for any of the terms, or else [`Backend::Cpu`].
    pub backend: Backend,
    /// Why it did not. `None` if it did.
    pub cpu_reason: Option<CpuReason>,
    /// The time that the search took, once the index had loaded.
    pub milliseconds: f64,
}

pub(crate) struct Loaded {
    index: Rc<Index<'static>>,
    chooser: Chooser,
}

impl Loaded {
    pub fn new(index: Index<'static>) -> Rc<Self> {
        Rc::new(Self {
            index: index.into(),
            chooser: Chooser::default(),
        })
    }

    pub async fn search(
        self: &Rc<Self>,
        query: &str,
        options: &SearchOptions,
        wanted: Backend,
        cancelled: &dyn Fn() -> bool,
    ) -> Result<Answer> {
        let run = Run::new(self, wanted, cancelled);
        let answer = run.answer(query, options).await?;
        if answer.cpu_reason == Some(CpuReason::Untried) && self.chooser.begin_trial() {
            spawn_local(
                self.clone()
                    .trial(query.to_owned(), options.clone(), answer.milliseconds),
            );
        }
        Ok(answer)
    }

    /// Runs a search again on the GPU, only for its time: no visitor waits for it.
    async fn trial(self: Rc<Self>, query: String, options: SearchOptions, cpu_milliseconds: f64) {
        sleep(BEFORE_TRIAL).await;
        let run = Run::new(&self, Backend::Gpu, &|| false);
        let answer = run
            .answer(&query, &options)
            .await
            .ok()
            .filter(|answer| answer.milliseconds < cpu_milliseconds);
        self.chooser
            .end_trial(answer.map_or(Backend::Cpu, |answer| answer.backend));
    }
}

struct Run<'a> {
    loaded: &'a Loaded,
    wanted: Backend,
    cancelled: &'a dyn Fn() -> bool,
    /// `None` once the GPU has scanned.
    cpu_reason: Cell<Option<CpuReason>>,
}

type Scan = for<'a> fn(&'a Run, &'a [ScanTerm]) -> Pending<'a, Result<Vec<Marks>, CpuReason>>;

impl<'a> Run<'a> {
    fn new(loaded: &'a Loaded, wanted: Backend, cancelled: &'a dyn Fn() -> bool) -> Self {
        let until_a_scan = match (wanted, loaded.index.planes()) {
            (Backend::Cpu, _) => CpuReason::Chosen,
            (_, None) => CpuReason::NotLinear,
            (_, Some(_)) => CpuReason::NoTerm,
        };
        Self {
            loaded,
            wanted,
            cancelled,
            cpu_reason: Cell::new(Some(until_a_scan)),
        }
    }

    async fn scan_on_gpu(&self, terms: &[ScanTerm]) -> Result<Vec<Marks>, CpuReason> {
        let Loaded { index, chooser } = self.loaded;
        let gpu = chooser.choose(self.wanted, index).await?;
        if self.cancelled() {
            return Err(CpuReason::Untried);
        }
        gpu.scan(terms).await.ok_or_else(|| {
            chooser.give_up();
            CpuReason::Failed
        })
    }

    async fn answer(&self, query: &str, options: &SearchOptions) -> Result<Answer> {
        let started = now();
        let results = self.loaded.index.search_on(self, query, options).await?;
        let cpu_reason = self.cpu_reason.get();
        Ok(Answer {
            results,
            backend: cpu_reason.map_or(Backend::Gpu, |_| Backend::Cpu),
            cpu_reason,
            milliseconds: now() - started,
        })
    }
}

impl Runtime for Run<'_> {
    fn pause(&self) -> Option<Pending<'_, ()>> {
        pause()
    }

    fn cancelled(&self) -> bool {
        (self.cancelled)()
    }

    fn patience(&self) -> Pending<'_, ()> {
        Box::pin(sleep(PATIENCE))
    }

    fn language<'a>(&'a self, code: &'a str) -> Pending<'a, Result<Option<Rc<dyn Language>>>> {
        Box::pin(async { Ok(crate::language::language(code).await) })
    }

    fn scan<'a>(&'a self, terms: &'a [ScanTerm]) -> Pending<'a, Option<Vec<Marks>>> {
        Box::pin(async move {
            if self.wanted == Backend::Cpu {
                return None;
            }
            // A hybrid index never scans, so its visitors do without this code.
            let scan = on_demand!(linear: Scan = |run, terms| Box::pin(run.scan_on_gpu(terms)));
            let marks = match scan.await {
                Ok(scan) => scan(self, terms).await,
                Err(_) => Err(CpuReason::Failed),
            };
            self.cpu_reason.set(marks.as_ref().err().copied());
            marks.ok()
        })
    }
}

//! Chooses between the GPU and the CPU for each search.

use std::cell::{Cell, RefCell};
use std::rc::Rc;
use std::str::FromStr;

use js_sys::Promise;
use staticseek_core::{Error, ErrorKind, Index, Result};
use wasm_bindgen_futures::spawn_local;

use crate::event_loop::{deferred, settled};
use crate::gpu::{self, Adapter, Gpu};

/// Where a linear index is scanned. It never changes a result.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Backend {
    /// A hardware GPU once it has started, unless the CPU turns out to be faster.
    #[default]
    Auto,
    /// Any WebGPU adapter, even a software one; the CPU if there is none.
    Gpu,
    /// The CPU.
    Cpu,
}

impl Backend {
    /// `auto`, `gpu` or `cpu`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Auto => "auto",
            Self::Gpu => "gpu",
            Self::Cpu => "cpu",
        }
    }
}

impl FromStr for Backend {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        let known = [Self::Auto, Self::Gpu, Self::Cpu].into_iter().find(|backend| backend.name() == name);
        known
            .ok_or_else(|| Error::new(ErrorKind::Input, format!("unknown backend \"{name}\": choose auto, gpu or cpu")))
    }
}

/// Searches to time on each back end before comparing them.
const TRIALS: u32 = 3;

#[derive(Clone, Default)]
enum State {
    #[default]
    Untried,
    Starting(Promise),
    /// There is a software adapter, which was not wanted.
    Declined,
    Ready(Rc<Gpu>, Adapter),
    Unavailable,
}

/// A running mean of milliseconds for each term.
#[derive(Clone, Copy, Default)]
struct Timing {
    mean: f64,
    samples: u32,
}

/// The GPU of one index.
#[derive(Default)]
pub(crate) struct Chooser {
    state: Rc<RefCell<State>>,
    cpu: Cell<Timing>,
    gpu: Cell<Timing>,
}

impl Chooser {
    pub async fn choose(&self, backend: Backend, index: &Rc<Index<'static>>) -> Option<Rc<Gpu>> {
        loop {
            let state = self.state.borrow().clone();
            match (backend, state) {
                (Backend::Auto | Backend::Gpu, State::Untried) | (Backend::Gpu, State::Declined) => {
                    self.start(backend, index.clone())
                }
                (Backend::Gpu, State::Starting(started)) => settled(started).await,
                (Backend::Gpu, State::Ready(gpu, _)) => return Some(gpu),
                (Backend::Auto, State::Ready(gpu, Adapter::Hardware)) if self.gpu_has_turn() => return Some(gpu),
                _ => return None,
            }
        }
    }

    /// Each gets its trials, the GPU first, and then the faster one is kept.
    fn gpu_has_turn(&self) -> bool {
        let (cpu, gpu) = (self.cpu.get(), self.gpu.get());
        gpu.samples < TRIALS || (cpu.samples >= TRIALS && gpu.mean <= cpu.mean)
    }

    fn start(&self, backend: Backend, index: Rc<Index<'static>>) {
        let (started, finish) = deferred();
        self.state.replace(State::Starting(started));
        let state = self.state.clone();
        spawn_local(async move {
            let outcome = match gpu::probe().await {
                Some(Adapter::Software) if backend == Backend::Auto => State::Declined,
                Some(adapter) => {
                    Gpu::start(&index).await.map_or(State::Unavailable, |gpu| State::Ready(gpu.into(), adapter))
                }
                None => State::Unavailable,
            };
            state.replace(outcome);
            let _ = finish.call0(&finish);
        });
    }

    /// After a failure, the CPU answers for as long as this index is open.
    pub fn give_up(&self) {
        self.state.replace(State::Unavailable);
    }

    pub fn record(&self, backend: Backend, milliseconds: f64) {
        let timing = if backend == Backend::Gpu { &self.gpu } else { &self.cpu };
        let Timing { mean, samples } = timing.get();
        let samples = samples.saturating_add(1);
        timing.set(Timing { mean: mean + (milliseconds - mean) / f64::from(samples.min(8)), samples });
    }
}

//! Takes the back end that the site wants, and gives a search the GPU, or leaves it to the CPU.

use std::cell::{Cell, RefCell};
use std::rc::{Rc, Weak};
use std::str::FromStr;

use js_sys::Promise;
use staticseek_core::{Error, ErrorKind, Index, Result};
use wasm_bindgen_futures::spawn_local;

use crate::CpuReason;
use crate::event_loop::{deferred, settled};
use crate::gpu::{self, Adapter, Gpu};

/// Where a linear index is scanned. It never changes a result.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Backend {
    /// The CPU, until a hardware GPU has proved faster at the same searches.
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
        let known = [Self::Auto, Self::Gpu, Self::Cpu]
            .into_iter()
            .find(|backend| backend.name() == name);
        known.ok_or_else(|| {
            Error::new(
                ErrorKind::Input,
                format!("unknown backend \"{name}\": choose auto, gpu or cpu"),
            )
        })
    }
}

/// Searches that the CPU has answered, and that are run again on the GPU to compare the two.
const TRIALS: u32 = 3;

#[derive(Clone, Default)]
enum State {
    #[default]
    Untried,
    Starting(Promise),
    /// There is an adapter, but `auto` has no use for it.
    Declined(CpuReason),
    Ready(Rc<Gpu>, Adapter),
    Unavailable(CpuReason),
}

/// What the trials of `auto` have shown.
#[derive(Clone, Copy, Default)]
struct Trials {
    running: bool,
    done: u32,
    won: u32,
}

/// The GPU of one index.
#[derive(Default)]
pub(crate) struct Chooser {
    state: Rc<RefCell<State>>,
    trials: Cell<Trials>,
}

impl Chooser {
    pub async fn choose(
        &self,
        backend: Backend,
        index: &Rc<Index<'static>>,
    ) -> Result<Rc<Gpu>, CpuReason> {
        loop {
            let state = self.state.borrow().clone();
            match (backend, state) {
                (Backend::Cpu, _) => return Err(CpuReason::Chosen),
                (_, State::Untried) | (Backend::Gpu, State::Declined(_)) => {
                    self.start(backend, Rc::downgrade(index))
                }
                (_, State::Declined(reason) | State::Unavailable(reason)) => return Err(reason),
                (Backend::Gpu, State::Starting(started)) => settled(started).await,
                (Backend::Gpu, State::Ready(gpu, _)) => return Ok(gpu),
                (_, State::Ready(_, Adapter::Software)) => return Err(CpuReason::Software),
                (_, State::Ready(gpu, _)) if self.gpu_has_won() => return Ok(gpu),
                (_, State::Starting(_) | State::Ready(..)) => return Err(CpuReason::Untried),
            }
        }
    }

    fn gpu_has_won(&self) -> bool {
        let Trials { done, won, .. } = self.trials.get();
        done == TRIALS && 2 * won > TRIALS
    }

    /// Whether to time the GPU now. If so, [`Self::end_trial`] must follow.
    pub fn begin_trial(&self) -> bool {
        let trials = self.trials.get();
        let is_due = !trials.running
            && trials.done < TRIALS
            && matches!(*self.state.borrow(), State::Ready(_, Adapter::Hardware));
        self.trials.set(Trials {
            running: trials.running || is_due,
            ..trials
        });
        is_due
    }

    /// A GPU that has lost is released, with its copy of the text.
    pub fn end_trial(&self, faster: Backend) {
        let Trials { done, won, .. } = self.trials.get();
        self.trials.set(Trials {
            running: false,
            done: done + 1,
            won: won + u32::from(faster == Backend::Gpu),
        });
        if done + 1 == TRIALS
            && !self.gpu_has_won()
            && matches!(*self.state.borrow(), State::Ready(..))
        {
            self.state.replace(State::Declined(CpuReason::Slower));
        }
    }

    fn start(&self, backend: Backend, index: Weak<Index<'static>>) {
        let (started, finish) = deferred();
        self.state.replace(State::Starting(started));
        let state = self.state.clone();
        spawn_local(async move {
            let outcome = match gpu::probe().await {
                Ok(Adapter::Software) if backend == Backend::Auto => {
                    State::Declined(CpuReason::Software)
                }
                Ok(adapter) => match Gpu::start(&index).await {
                    Some(gpu) => State::Ready(gpu.into(), adapter),
                    None => State::Unavailable(CpuReason::Failed),
                },
                Err(reason) => State::Unavailable(reason),
            };
            state.replace(outcome);
            let _ = finish.call0(&finish);
        });
    }

    /// After a failure, the CPU answers for as long as this index is open.
    pub fn give_up(&self) {
        self.state.replace(State::Unavailable(CpuReason::Failed));
    }
}

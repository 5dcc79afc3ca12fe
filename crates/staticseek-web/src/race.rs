//! Takes several futures, runs them side by side, and gives their answers as they come.

use std::future::poll_fn;
use std::pin::pin;
use std::task::{Context, Poll};

use staticseek_core::host::Pending;

use crate::sleep;

pub(crate) struct Race<'a, T> {
    futures: Vec<Pending<'a, T>>,
    /// For each future, its output if it has ended.
    pub outputs: Vec<Option<T>>,
}

impl<'a, T> Race<'a, T> {
    pub fn new(futures: Vec<Pending<'a, T>>) -> Self {
        Self {
            outputs: futures.iter().map(|_| None).collect(),
            futures,
        }
    }

    pub fn is_over(&self) -> bool {
        self.outputs.iter().all(Option::is_some)
    }

    /// Runs until the outputs are enough, or all have ended.
    pub async fn until(&mut self, is_enough: fn(&[Option<T>]) -> bool) {
        poll_fn(|context| {
            if self.advance(context) || is_enough(&self.outputs) {
                Poll::Ready(())
            } else {
                Poll::Pending
            }
        })
        .await;
    }

    /// Runs for so long, or until all have ended.
    pub async fn wait(&mut self, milliseconds: u32) {
        let mut timer = pin!(sleep(milliseconds));
        poll_fn(|context| {
            if self.advance(context) {
                Poll::Ready(())
            } else {
                timer.as_mut().poll(context)
            }
        })
        .await;
    }

    /// Returns whether all have ended.
    fn advance(&mut self, context: &mut Context) -> bool {
        for (future, output) in self
            .futures
            .iter_mut()
            .zip(&mut self.outputs)
            .filter(|(_, output)| output.is_none())
        {
            if let Poll::Ready(ready) = future.as_mut().poll(context) {
                *output = Some(ready);
            }
        }
        self.is_over()
    }
}

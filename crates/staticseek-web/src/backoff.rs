//! Keeps an entry point whose parts are gone, so that it is not asked for again at every key.
//!
//! A cache before the host may go on serving the last deploy's `index.json` for hours, whatever a request says.

use crate::download::Downloaded;
use crate::event_loop::now;

const FIRST_PAUSE_MS: f64 = 4_000.0;
const LONGEST_PAUSE_MS: f64 = 60_000.0;

#[derive(Default)]
pub(crate) struct Backoff {
    /// What the server gave the last time that it was asked again.
    last: Option<Downloaded>,
    pause_ms: f64,
    until: f64,
}

impl Backoff {
    /// The entry point to use, while asking again is unlikely to help.
    pub fn kept(&self) -> Option<Downloaded> {
        self.last.clone().filter(|_| now() < self.until)
    }

    /// Notes what asking again has given. Each time that it is the same, the pause doubles.
    pub fn note(&mut self, file: &Downloaded) {
        let is_same = self
            .last
            .as_ref()
            .is_some_and(|last| last.bytes.to_vec() == file.bytes.to_vec());
        self.pause_ms = if is_same {
            (self.pause_ms * 2.0).clamp(FIRST_PAUSE_MS, LONGEST_PAUSE_MS)
        } else {
            0.0
        };
        self.until = now() + self.pause_ms;
        self.last = Some(file.clone());
    }

    pub fn end_pause(&mut self) {
        self.until = 0.0;
    }
}

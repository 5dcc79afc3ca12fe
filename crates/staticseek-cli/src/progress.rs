//! Takes word of each step of a long run, and shows the user that it is moving.

use std::sync::Mutex;

use crate::terminal::{count, say};
use crate::{Message, Stream, System};

/// Shorter runs show no progress.
const PATIENCE_SECONDS: f64 = 1.0;

#[derive(Default)]
struct Stage {
    name: &'static str,
    done: usize,
    started: f64,
    /// When a line was last written.
    shown: Option<f64>,
}

/// A line on standard error, once the work has taken a second.
pub(crate) struct Progress<'a> {
    system: &'a dyn System,
    terminal: bool,
    stage: Mutex<Stage>,
}

impl<'a> Progress<'a> {
    pub fn new(system: &'a dyn System) -> Self {
        Self {
            system,
            terminal: system.is_terminal(Stream::Errors),
            stage: Mutex::default(),
        }
    }

    /// Counts one of the `total` files of a stage. `total` is zero for work that cannot be counted.
    pub fn step(&self, name: &'static str, total: usize) {
        self.show(name, &|done| match total {
            0 => String::new(),
            _ => format!(" {done} of {total} files"),
        });
    }

    /// For long work, of which `share` has been done in so many `seconds`.
    pub fn share(&self, name: &'static str, share: f64, seconds: f64) {
        let left = (seconds / share - seconds).ceil() as usize;
        let left = match left {
            ..=90 => count(left, "second"),
            _ => count((left + 30) / 60, "minute"),
        };
        self.show(name, &|_| {
            format!(": {:.0}%, about {left} left", share * 100.0)
        });
    }

    /// `detail` is given how many steps the stage has had.
    fn show(&self, name: &'static str, detail: &dyn Fn(usize) -> String) {
        let Ok(mut stage) = self.stage.lock() else {
            return;
        };
        let now = self.system.seconds();
        if stage.name != name {
            *stage = Stage {
                name,
                started: now,
                ..Stage::default()
            };
        }
        stage.done += 1;
        // In a log, a long stage gets its lines further and further apart.
        let interval = if self.terminal {
            0.1
        } else {
            ((now - stage.started) / 4.0).clamp(2.0, 30.0)
        };
        if now >= PATIENCE_SECONDS && stage.shown.is_none_or(|shown| now - shown >= interval) {
            stage.shown = Some(now);
            let line = format!("{name}{}...", detail(stage.done));
            if self.terminal {
                self.system
                    .print(Stream::Errors, &format!("\r\x1b[K{line}"));
            } else {
                say(self.system, Message::Progress, &line);
            }
        }
    }

    pub fn clear(&self) {
        if self.terminal && self.system.seconds() >= PATIENCE_SECONDS {
            self.system.print(Stream::Errors, "\r\x1b[K");
        }
    }
}

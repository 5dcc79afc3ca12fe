//! Takes word of each step of a long run, and shows the user that it is moving.

use std::sync::Mutex;

use crate::{Stream, System};

/// Shorter runs show no progress.
const PATIENCE_SECONDS: f64 = 1.0;

#[derive(Default)]
struct Stage {
    name: &'static str,
    done: usize,
    total: usize,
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
        let Ok(mut stage) = self.stage.lock() else {
            return;
        };
        if stage.name != name {
            *stage = Stage {
                name,
                done: 0,
                total,
                shown: None,
            };
        }
        stage.done += 1;
        let now = self.system.seconds();
        let interval = if self.terminal { 0.1 } else { 2.0 };
        if now >= PATIENCE_SECONDS && stage.shown.is_none_or(|shown| now - shown >= interval) {
            stage.shown = Some(now);
            let counted = if stage.total > 0 {
                format!(" {} of {} files", stage.done, stage.total)
            } else {
                String::new()
            };
            let (start, end) = if self.terminal {
                ("\r\x1b[K", "")
            } else {
                ("", "\n")
            };
            self.system.print(
                Stream::Errors,
                &format!("{start}{}{counted}...{end}", stage.name),
            );
        }
    }

    pub fn clear(&self) {
        if self.terminal && self.system.seconds() >= PATIENCE_SECONDS {
            self.system.print(Stream::Errors, "\r\x1b[K");
        }
    }
}

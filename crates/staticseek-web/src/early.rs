//! Requests for an entry point that the element made while this code was still on its way.

use std::cell::RefCell;

use js_sys::Promise;
use web_sys::AbortController;

/// A `fetch` that is under way.
pub struct EarlyRequest {
    /// As the client will be given it.
    pub url: String,
    /// Resolves to a `Response`.
    pub response: Promise,
    /// Stops it.
    pub abort: AbortController,
}

thread_local! {
    static OFFERED: RefCell<Vec<EarlyRequest>> = const { RefCell::new(Vec::new()) };
}

impl EarlyRequest {
    /// Has the next client that wants this URL use the request.
    pub fn offer(self) {
        OFFERED.with_borrow_mut(|offered| offered.push(self));
    }

    pub(crate) fn take(url: &str) -> Option<Self> {
        OFFERED.with_borrow_mut(|offered| {
            Some(offered.remove(offered.iter().position(|request| request.url == url)?))
        })
    }
}

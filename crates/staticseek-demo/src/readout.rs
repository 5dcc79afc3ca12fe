//! The line that says how far a search has come, and which back end answered.

use leptos::prelude::*;
use leptos_staticseek::{CpuReason, Search, SearchState};

/// `obstacle` is what kept WebGPU from answering, if the visitor has chosen it.
pub fn readout(search: Search, obstacle: Option<CpuReason>) -> String {
    match (search.state().get(), search.answer().get()) {
        (SearchState::Idle, _) | (SearchState::Ready, None) => "Waiting for a query.".to_owned(),
        (SearchState::Loading { progress: None }, _) => "Searching…".to_owned(),
        (
            SearchState::Loading {
                progress: Some(share),
            },
            _,
        ) => format!("Fetching the index: {:.0}%", share * 100.0),
        (SearchState::Error(_), _) => "The search failed.".to_owned(),
        (SearchState::Ready, Some(answer)) => {
            let backend = answer.backend.name().to_uppercase();
            let answered = format!("Answered in {:.1} ms on the {backend}", answer.milliseconds);
            match obstacle {
                Some(obstacle) => format!("{answered}, since {obstacle}."),
                None => format!("{answered}."),
            }
        }
    }
}

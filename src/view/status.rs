//! Takes the state of the box, and gives the line that says how the search has gone.

use leptos::prelude::*;
use staticseek_core::Fault;

use super::BoxState;
use crate::schedule::{after, effect};
use crate::strings::Strings;
use crate::{Answer, Error, ErrorKind, SearchState};

/// Milliseconds without a key, after which a visitor has stopped typing.
const PAUSE: u32 = 300;

/// The text of the live region. Once the keys have outrun the answers, it would swing between a count and
/// "Loading". So it then gives no count until the typing stops.
pub(super) fn announced(state: BoxState) -> Memo<String> {
    let is_typing = StoredValue::new(false);
    let is_outrun = RwSignal::new(false);
    effect(move || {
        state.search.query().track();
        is_typing.set_value(true);
        after(PAUSE, move || {
            is_typing.set_value(false);
            is_outrun.set(false);
        });
    });
    effect(move || {
        if state.answer().is_some() && is_typing.get_value() && untrack(|| state.is_behind_keys()) {
            is_outrun.set(true);
        }
    });
    Memo::new(move |_| {
        let is_count = state.progress() == SearchState::Ready && state.shown() > 0;
        if is_outrun.get() && is_count {
            state.word("loading")
        } else {
            status(state)
        }
    })
}

/// How the search has gone. The panel shows only while there is any of this.
pub(super) fn status(state: BoxState) -> String {
    let settings = state.settings();
    let words = settings.words();
    match (state.progress(), state.answer()) {
        _ if state.is_blank() || !state.is_open() => String::new(),
        _ if !state.is_searching() => words.count("hint", settings.min_chars),
        (SearchState::Error(error), _) => failure(&error, &words),
        (SearchState::Loading { .. }, _) => words.get("loading"),
        (_, None) => String::new(),
        (_, Some(answer)) => summary(&answer, settings.max_results, &words),
    }
}

/// In the visitor's terms. A site that has only its own `error` gets the technical cause in that.
fn failure(error: &Error, words: &Strings) -> String {
    let cause = match error.fault() {
        Fault::Connection if !window().navigator().on_line() => "cause.offline",
        Fault::Connection => "cause.network",
        Fault::Query => "cause.query",
        Fault::Site if error.kind() == ErrorKind::Unsupported => "cause.browser",
        Fault::Site => "cause.site",
    };
    let is_technical = words.replaces("error") && !words.replaces(cause);
    words.fill(
        "error",
        "{cause}",
        &if is_technical {
            error.to_string()
        } else {
            words.get(cause)
        },
    )
}

/// Past the first `page` of results, it says how many are on show.
fn summary(answer: &Answer, page: usize, words: &Strings) -> String {
    let results = &answer.results;
    let count = words.count("count", results.total);
    let number = results.total.to_string();
    let query = answer.query.trim();
    let are_all_related = results.related > 0 && results.related == results.total;
    let mut pieces = match results.total {
        0 if !query.is_empty() => vec![words.quote("none", query)],
        _ if are_all_related => vec![
            words.quote("related.only", query),
            words.fill("related.count", "{n}", &number),
        ],
        _ if results.at_least => vec![count.replacen(&number, &format!("{number}+"), 1)],
        _ => vec![count],
    };
    if results.results.len() > page {
        pieces.push(
            words
                .fill("showing", "{n}", &results.results.len().to_string())
                .replace("{total}", &number),
        );
    }
    if let Some(corrected) = &results.corrected {
        pieces.push(words.quote("corrected", corrected));
    }
    if !results.omitted.is_empty() && !are_all_related {
        pieces.push(words.fill("omitted", "{words}", &results.omitted.join(", ")));
    }
    if !results.failed.is_empty() {
        let sources = results.failed.iter().map(|failure| &failure.source);
        let names: Vec<&str> = sources
            .map(|source| {
                if source.label.is_empty() {
                    &source.url
                } else {
                    source.label.as_str()
                }
            })
            .collect();
        pieces.push(words.fill("partial", "{words}", &names.join(", ")));
    }
    pieces.join(" · ")
}

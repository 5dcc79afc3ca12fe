//! What the box says about the search.

use leptos::prelude::*;

use super::BoxState;
use crate::strings::Strings;
use crate::{Answer, SearchState};

/// The text of the live region. The panel shows only while there is any.
pub(super) fn status(state: BoxState) -> String {
    let (settings, typed) = (state.settings(), state.search.query().with(|query| query.trim().chars().count()));
    let words = settings.words();
    match state.search.current() {
        _ if typed == 0 || !state.is_open() => String::new(),
        _ if typed < settings.search.min_chars => words.count("hint", settings.search.min_chars),
        (SearchState::Error(error), _) => words.fill("error", "{cause}", &error.to_string()),
        (SearchState::Loading { .. }, _) => words.get("loading"),
        (_, None) => String::new(),
        (_, Some(answer)) => summary(&answer, &words),
    }
}

fn summary(answer: &Answer, words: &Strings) -> String {
    let results = &answer.results;
    if results.total == 0 {
        return words.fill("none", "{query}", answer.query.trim());
    }
    let (count, number) = (words.count("count", results.total), results.total.to_string());
    let mut pieces = vec![if results.at_least { count.replacen(&number, &format!("{number}+"), 1) } else { count }];
    if let Some(corrected) = &results.corrected {
        pieces.push(words.fill("corrected", "{query}", corrected));
    }
    if !results.omitted.is_empty() {
        pieces.push(words.fill("omitted", "{words}", &results.omitted.join(", ")));
    }
    pieces.join(" · ")
}

//! The buttons that stand on a line of their own: "Try again", another query to try, and "Show more".

use leptos::prelude::*;
use staticseek_core::Fault;
use staticseek_web::now;
use web_sys::MouseEvent;

use super::BoxState;
use super::dynamic::{present, text};
use crate::strings::QUOTES;
use crate::{ErrorKind, Mode, SearchState};

/// The most milliseconds and pixels between the two clicks of a double click, or of a double tap.
const DOUBLE_CLICK_MS: f64 = 500.0;
const DOUBLE_CLICK_PIXELS: i32 = 16;

/// What a visitor can do about a search that has gone wrong. The button then goes, so the input takes the focus.
pub(super) fn remedy(state: BoxState) -> AnyView {
    let label = |state: BoxState| {
        if can_retry(state) && state.answer().is_none() {
            Some(state.word("retry"))
        } else {
            offer(state).map(|(label, _)| label)
        }
    };
    command(state, "controls", label, |state| {
        state.focus_input();
        match offer(state) {
            Some((_, query)) => state.search.query().set(query),
            None => state.search.retry(),
        }
    })
}

/// If the further page fails, this is the button that tries again: the visitor is at this end of the list.
pub(super) fn more(state: BoxState) -> AnyView {
    let label = |state: BoxState| {
        let word = if can_retry(state) { "retry" } else { "more" };
        state.has_more().then(|| state.word(word))
    };
    command(state, "more", label, BoxState::show_more)
}

/// Trying again mends neither a query nor a browser.
fn can_retry(state: BoxState) -> bool {
    let SearchState::Error(error) = state.progress() else {
        return false;
    };
    state.is_open() && error.fault() != Fault::Query && error.kind() != ErrorKind::Unsupported
}

/// Another query to try, after the label of its button: a correction, or else a quoted phrase that has found nothing,
/// without its quotes.
fn offer(state: BoxState) -> Option<(String, String)> {
    let answer = state
        .answer()
        .filter(|_| state.is_open() && state.is_searching())?;
    if let Some(suggested) = &answer.results.suggested {
        let label = state.settings().words().quote("suggested", suggested);
        return Some((label, suggested.clone()));
    }
    let unquoted = answer.query.replace(QUOTES, "");
    let is_phrase = unquoted != answer.query && !unquoted.trim().is_empty();
    (is_phrase && answer.results.total == 0).then(|| (state.word("unquoted"), unquoted))
}

/// With no label it is hidden. Removing it would drop the focus before the box could move that.
fn command(
    state: BoxState,
    place: &'static str,
    label: fn(BoxState) -> Option<String>,
    run: fn(BoxState),
) -> AnyView {
    // In a combobox the keys ask for more, so Tab passes that button by.
    let tabindex = (place == "more" && untrack(|| state.mode()) != Mode::Page).then_some("-1");
    let click = move |click: MouseEvent| {
        state.notes().last_click = (now(), click.client_x(), click.client_y());
        run(state);
    };
    view! {
        <div class="ss-buttons" part=place hidden=present(move || label(state).is_none())>
            <button class="ss-button" part="button" type="button" tabindex=tabindex on:click=click>
                {text(move || label(state).unwrap_or_default())}
            </button>
        </div>
    }
    .into_any()
}

/// Whether it ends a double click that began on one of these buttons, whose place a result has taken since.
pub(super) fn is_second_click(state: BoxState, click: &MouseEvent) -> bool {
    let (time, x, y) = state.notes().last_click;
    let distance = (click.client_x() - x)
        .abs()
        .max((click.client_y() - y).abs());
    let is_by_pointer = click.detail() > 0;
    is_by_pointer && now() - time < DOUBLE_CLICK_MS && distance <= DOUBLE_CLICK_PIXELS
}

//! A site's own content in the panel: before a query, after one that finds nothing, and where search cannot run.

use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement, HtmlSlotElement, MouseEvent};

use super::BoxState;
use super::dynamic::attribute;
use crate::{ErrorKind, Mode, SearchState};

/// What a visitor can choose in that content.
const CHOICES: &str = "[data-query], a[href], button:enabled";

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Extra {
    Suggestions,
    NoResults,
    Fallback,
}

impl Extra {
    pub const ALL: [Self; 3] = [Self::Suggestions, Self::NoResults, Self::Fallback];

    /// The one that is on show.
    pub fn of(state: BoxState) -> Option<Self> {
        let extra = match state.search.current().0 {
            _ if state.is_blank() => Self::Suggestions,
            SearchState::Error(error) if error.kind() == ErrorKind::Unsupported => Self::Fallback,
            _ if state.answer()?.results.total == 0 => Self::NoResults,
            _ => return None,
        };
        extra.slot(state).filter(|_| state.is_open()).map(|_| extra)
    }

    fn slot(self, state: BoxState) -> Option<Callback<String, AnyView>> {
        let slots = state.slots()?;
        match self {
            Self::Suggestions => slots.suggestions,
            Self::NoResults => slots.no_results,
            Self::Fallback => slots.fallback,
        }
    }

    /// The markup is the site's, so it can be no listbox. Under an input, the pattern's other popup is a dialog.
    pub fn view(self, state: BoxState) -> Option<AnyView> {
        let answer = (self == Self::NoResults).then(|| state.answer()).flatten();
        let query = answer.map(|answer| answer.query.trim().to_owned());
        let content = self.slot(state)?.run(query.unwrap_or_default());
        Some(
            view! {
                <div
                    class="ss-extra"
                    part="suggestions"
                    tabindex="-1"
                    id=id(state)
                    role=if untrack(|| state.mode()) == Mode::Dropdown { "dialog" } else { "group" }
                    aria-label=attribute(move || Some(state.word("label")))
                    on:click=move |click| take_suggestion(state, &click)
                >
                    {content}
                </div>
            }
            .into_any(),
        )
    }
}

pub(super) fn id(state: BoxState) -> String {
    format!("{}-extra", state.list_id())
}

/// A click on something with a `data-query` searches for that.
fn take_suggestion(state: BoxState, click: &MouseEvent) {
    let target = click
        .target()
        .and_then(|target| target.dyn_into::<Element>().ok());
    let query = target.and_then(|target| {
        target
            .closest("[data-query]")
            .ok()??
            .get_attribute("data-query")
    });
    if let Some(query) = query {
        click.prevent_default();
        state.search_for(query);
    }
}

/// The links and buttons that are on show in the content, in order.
pub(super) fn choices(state: BoxState) -> Vec<HtmlElement> {
    let Some(extra) = state.inside(".ss-extra") else {
        return Vec::new();
    };
    // In the element, the content is in the page, and only a slot for it is here.
    let roots = match extra
        .first_element_child()
        .and_then(|child| child.dyn_into::<HtmlSlotElement>().ok())
    {
        Some(slot) => slot
            .assigned_nodes()
            .iter()
            .map(JsCast::unchecked_into)
            .collect(),
        None => vec![Element::from(extra)],
    };
    let mut choices = Vec::<HtmlElement>::new();
    for root in roots {
        if root.matches(CHOICES) == Ok(true) {
            choices.push(root.unchecked_into());
        } else if let Ok(found) = root.query_selector_all(CHOICES) {
            choices.extend(
                (0..found.length())
                    .filter_map(|n| found.item(n))
                    .map(JsCast::unchecked_into),
            );
        }
    }
    choices.retain(|choice| choice.get_bounding_client_rect().width() > 0.0);
    choices
}

//! The last option of a list that leads to a results page.

use leptos::prelude::*;

use super::{BoxState, leave, parameters};

/// The parameter that a results page usually has.
const USUAL_PARAMETER: &str = "q";

/// It is there even while the list is not shown, since Enter follows it.
pub(super) fn link(state: BoxState) -> Option<AnyView> {
    if !state.has_results_page() {
        return None;
    }
    let number = state.rows.read().len();
    let total = state.answer().map(|answer| answer.results.total);
    let text = total.map(|total| state.settings().words().count("all", total));
    let view = view! {
        <a
            class="ss-all"
            part="all"
            data-default=state.active().is_none().then_some("")
            id=state.option_id(number)
            role="option"
            tabindex="-1"
            aria-selected=(state.active() == Some(number)).then_some("true")
            href=href(state)
            on:click=move |click| leave::by_link(state, &click)
        >
            {text.unwrap_or_default()}
        </a>
    };
    Some(view.into_any())
}

/// The results page, with the search in its URL.
fn href(state: BoxState) -> Option<String> {
    let settings = state.settings();
    let address = parameters::results_page(&settings)?;
    let name = settings.url_param.as_deref().unwrap_or(USUAL_PARAMETER);
    parameters::put(&address, name, &state.search.choices());
    Some(address.href())
}

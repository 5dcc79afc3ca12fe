//! The last option of a list that leads to a results page.

use leptos::prelude::*;
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::spawn_local;
use web_sys::Url;

use super::combobox::Combobox;
use super::{BoxState, keyboard, leave, url};
use crate::link;

/// The parameter that a results page usually has.
const USUAL_PARAMETER: &str = "q";

/// It is there even while the list is not shown, since Enter follows it.
pub(super) fn link(state: BoxState) -> Option<AnyView> {
    if !state.has_results_page() {
        return None;
    }
    if state.combobox.get().entered {
        // By then the link is on the page, and has caught up with the last key.
        spawn_local(async move { follow(state) });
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

fn follow(state: BoxState) {
    let was_entered = state
        .combobox
        .try_update(|combobox| std::mem::replace(combobox, Combobox::OPEN).entered);
    if was_entered == Some(true)
        && let Some(link) = state.inside(".ss-all")
    {
        untrack(|| keyboard::follow(state, link.unchecked_ref()));
    }
}

/// The results page, with the search in its URL.
fn href(state: BoxState) -> Option<String> {
    let settings = state.settings();
    let page = link::checked(settings.results_url.as_ref()?)?;
    let address = Url::new(&link::resolved(page, "")).ok()?;
    let name = settings.url_param.as_deref().unwrap_or(USUAL_PARAMETER);
    url::put(
        &address,
        name,
        &state.search.query().read(),
        &state.choices.read(),
    );
    Some(address.href())
}

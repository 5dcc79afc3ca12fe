//! An app with server rendering, hydration and a router.

use leptos::prelude::*;
use leptos_router::components::{Route, Router, Routes};
use leptos_router::hooks::use_params_map;
use leptos_router::path;
use leptos_staticseek::{Hit, Selection, StaticSeek, use_static_seek};

const INDEX: &str = "/search/index.json";

#[component]
pub fn App() -> impl IntoView {
    let chosen = RwSignal::new(0);
    let title = |hit: Hit| view! { <b>{hit.result.key.text("title")}</b> }.into_any();
    view! {
        <Router>
            // Results are real links, so the router takes them over as it does any other.
            <StaticSeek index_url=INDEX url_template="/posts/{slug}" result_view=title on_select=move |_: Selection| *chosen.write() += 1/>
            <p id="chosen">"Results chosen: " {chosen}</p>
            <Routes fallback=|| "Not found">
                <Route path=path!("/") view=Counter/>
                <Route path=path!("/posts/:slug") view=Post/>
            </Routes>
        </Router>
    }
}

/// The search without its markup.
#[component]
fn Counter() -> impl IntoView {
    let search = use_static_seek(INDEX);
    let results = search.results();
    let state = search.state();
    view! {
        <label>"Count posts about " <input bind:value=search.query()/></label>
        <output>{move || format!("{:?}: {}", state.get(), results.read().len())}</output>
    }
}

#[component]
fn Post() -> impl IntoView {
    let params = use_params_map();
    view! { <h1>"All about " {move || params.read().get("slug")}</h1> }
}

#[cfg(feature = "hydrate")]
#[wasm_bindgen::prelude::wasm_bindgen]
pub fn hydrate() {
    console_error_panic_hook::set_once();
    leptos::mount::hydrate_body(App);
}

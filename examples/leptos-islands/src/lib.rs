//! Pages that are plain HTML from the server, with a search box as an island.

use leptos::prelude::*;
use leptos_router::components::{Route, Router, Routes};
use leptos_router::hooks::use_params_map;
use leptos_router::path;
use leptos_staticseek::{Hit, HitContent, Mode, StaticSeek};

#[component]
pub fn App() -> impl IntoView {
    let post = || view! { <h1>"All about " {use_params_map().read_untracked().get("slug")}</h1> };
    view! {
        <header><Search index_url="/search/index.json".to_owned()/></header>
        <main>
            <Router>
                <Routes fallback=|| "Not found">
                    <Route path=path!("/") view=|| view! { <h1>"The Pantry"</h1> }/>
                    <Route path=path!("/posts/:slug") view=post/>
                </Routes>
            </Router>
        </main>
    }
}

/// An island's props are serialised, so signals and views are made inside it.
#[island]
fn Search(index_url: String) -> impl IntoView {
    let open = RwSignal::new(false);
    let trigger = move || view! { <button aria-expanded=move || open.get().to_string()>"Find a recipe"</button> };
    let result_view = |hit: Hit| {
        let tags = hit.result.key.texts("tags").unwrap_or_default();
        view! { <HitContent hit/> <small>{tags.join(", ")}</small> }
    };
    view! { <StaticSeek index_url url_template="/posts/{slug}" mode=Mode::Dialog open trigger result_view/> }
}

#[cfg(feature = "hydrate")]
#[wasm_bindgen::prelude::wasm_bindgen]
pub fn hydrate() {
    console_error_panic_hook::set_once();
    leptos::mount::hydrate_islands();
}

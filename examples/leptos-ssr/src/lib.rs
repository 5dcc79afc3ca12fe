//! An app with server rendering, hydration and a router. Its search is in a lazy route, so only visitors who go there
//! download the code for it.

use leptos::prelude::*;
use leptos_router::components::{A, Route, Router, Routes};
use leptos_router::hooks::{use_params_map, use_query_map};
use leptos_router::{Lazy, LazyRoute, lazy_route, path};
use leptos_staticseek::{
    Hit, Marked, Mode, SearchFilters, SearchInput, SearchResults, SearchSettings,
    use_static_seek_with,
};

#[component]
pub fn App() -> impl IntoView {
    view! {
        <Router>
            <nav><A href="/">"The Pantry"</A> " " <A href="/search">"Search"</A></nav>
            <main>
                <Routes fallback=|| "Not found">
                    <Route path=path!("/") view=|| view! { <h1>"The Pantry"</h1> }/>
                    <Route path=path!("/search") view={Lazy::<SearchPage>::new()}/>
                    <Route path=path!("/posts/:slug") view=Post/>
                </Routes>
            </main>
        </Router>
    }
}

struct SearchPage;

#[lazy_route]
impl LazyRoute for SearchPage {
    fn data() -> Self {
        Self
    }

    fn view(_this: Self) -> AnyView {
        let search = use_static_seek_with(|| {
            SearchSettings::new("/search-index/index.json")
                .mode(Mode::Page)
                .url_template("/posts/{slug}")
                .url_param("q")
        });
        let params = use_query_map();
        let result_view =
            |hit: Hit| view! { <b><Marked spans=hit.title/></b> ": " <Marked spans=hit.snippet/> };
        view! {
            <h1>"Search " {move || params.read().get("q")}</h1>
            <SearchInput search/>
            <p>"Try " <A href="?q=sugar">"sugar"</A></p>
            <SearchFilters search/>
            // Results are real links, so the router takes them over as it does any other.
            <SearchResults search result_view/>
        }
        .into_any()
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
    leptos::mount::hydrate_lazy(App);
}

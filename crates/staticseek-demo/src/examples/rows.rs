//! Results that look different.

use leptos::prelude::*;
use leptos_staticseek::{Hit, Marked, StaticSeek};

#[component]
pub fn Rows() -> impl IntoView {
    let result_view = |hit: Hit| {
        view! {
            <strong><Marked spans=hit.title/></strong>
            ": " <em><Marked spans=hit.snippet/></em>
        }
    };
    let no_results = Callback::new(|query: String| {
        view! { "Nothing on " <q>{query}</q> ". " <a href="docs/">"Browse"</a> }
    });
    view! { <StaticSeek index_url="search/index.json" result_view no_results/> }
}

//! Only signals.

use leptos::prelude::*;
use leptos_staticseek::{Hit, Marked, use_static_seek};

#[component]
pub fn Links() -> impl IntoView {
    let search = use_static_seek("search/index.json");
    let hits = search.hits();
    let has_more = search.has_more();
    let link = |hit: Hit| {
        view! { <li><a href=hit.href><Marked spans=hit.title/></a></li> }
    };
    view! {
        <label>"Pages about " <input bind:value=search.query()/></label>
        <ol>{move || hits.get().into_iter().map(link).collect_view()}</ol>
        <Show when=move || has_more.get()>
            <button on:click=move |_| search.load_more()>"More"</button>
        </Show>
    }
}

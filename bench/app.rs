//! A small Leptos app, which `scripts/bench-app` builds with and without search to see what that adds.

use leptos::prelude::*;
use leptos_staticseek::{StaticSeek, use_static_seek};

fn main() {
    let count = RwSignal::new(0);
    mount_to_body(move || view! { <button on:click=move |_| *count.write() += 1>{count}</button> });
    if option_env!("WITH_BOX").is_some() {
        mount_to_body(|| view! { <StaticSeek index_url="/search/index.json"/> });
    }
    if option_env!("WITH_SIGNALS").is_some() {
        mount_to_body(|| {
            let search = use_static_seek("/search/index.json");
            let results = search.results();
            view! { <input bind:value=search.query()/> {move || results.read().len()} }
        });
    }
}

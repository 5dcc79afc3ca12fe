//! A dialog that the app controls.

use leptos::prelude::*;
use leptos_staticseek::{Mode, StaticSeek};

#[component]
pub fn Header() -> impl IntoView {
    let open = RwSignal::new(false);
    let disabled = RwSignal::new(false);
    view! {
        <StaticSeek
            index_url="search/index.json"
            mode=Mode::Dialog
            trigger=move || view! {
                <button disabled=disabled>"Find a page"</button>
            }
            open
            disabled
        />
        <p>"It is " {move || if open.get() { "open." } else { "closed." }}</p>
        <p><button on:click=move |_| open.set(true)>"Open it from here"</button></p>
        <label><input type="checkbox" bind:checked=disabled/> "Disabled"</label>
    }
}

//! Words of your own, and a prop that changes.

use leptos::prelude::*;
use leptos_staticseek::{Plural, StaticSeek, Word};

#[component]
pub fn Words() -> impl IntoView {
    let is_short = RwSignal::new(true);
    let max_results = Memo::new(move |_| if is_short.get() { 2 } else { 10 });
    let strings = vec![
        Word::Placeholder.reads("What are you looking for?"),
        Word::Count(Plural::One).reads("One page has it"),
        Word::Count(Plural::Other).reads("{n} pages have it"),
    ];
    view! {
        <label><input type="checkbox" bind:checked=is_short/> "Two at a time"</label>
        <StaticSeek index_url="search/index.json" max_results strings/>
    }
}

//! The box, taken apart.

use leptos::prelude::*;
use leptos_staticseek::{
    Mode, SearchFilters, SearchInput, SearchResults, SearchSettings, use_static_seek_with,
};

#[component]
pub fn Layout() -> impl IntoView {
    let search = use_static_seek_with(|| {
        SearchSettings::new("search/index.json")
            .mode(Mode::Page)
            .max_results(3)
    });
    view! {
        <SearchInput search label="Search the manual"/>
        <SearchResults search/>
        <p>"Filters can stand anywhere, such as here:"</p>
        <SearchFilters search/>
    }
}

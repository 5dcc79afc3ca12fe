//! Gives a [`Search`] its settings, and has it answered.

use std::sync::Arc;

use leptos::prelude::*;

use crate::driver::drive;
use crate::schedule::effect;
use crate::{Search, SearchSettings};

/// Searches the index at `index_url` for whatever the returned [`Search::query`] is set to.
///
/// Nothing is fetched before the first query, nor on a server. When queries come faster than
/// answers, some that were replaced are still answered, and the state stays `Loading`. An answer to an
/// old query never replaces a newer one. Everything is freed with the current reactive owner.
///
/// ```
/// # use leptos::prelude::*;
/// # use leptos_staticseek::use_static_seek;
/// #[component]
/// fn Count() -> impl IntoView {
///     let search = use_static_seek("/search/index.json");
///     let results = search.results();
///     view! {
///         <input bind:value=search.query()/>
///         <p>{move || results.read().len()} " results"</p>
///     }
/// }
/// ```
pub fn use_static_seek(index_url: impl Into<String>) -> Search {
    let settings = SearchSettings::new(index_url);
    use_static_seek_with(move || settings.clone())
}

/// As [`use_static_seek`], with settings that may read signals.
///
/// ```
/// # use leptos::prelude::*;
/// use leptos_staticseek::{Search, SearchSettings, use_static_seek_with};
///
/// fn use_posts(how_many: Signal<usize>) -> Search {
///     use_static_seek_with(move || {
///         SearchSettings::new("/search/index.json")
///             .url_template("/posts/{slug}")
///             .max_results(how_many.get())
///     })
/// }
/// ```
pub fn use_static_seek_with(settings: impl Fn() -> SearchSettings + 'static) -> Search {
    let search = Search::new();
    attach(search, settings);
    search
}

/// Answers `search` for as long as the current owner lives.
pub(crate) fn attach(search: Search, given: impl Fn() -> SearchSettings + 'static) {
    let parts = search.parts;
    let completed = move || {
        let mut settings = given();
        settings.language = settings.language.or(parts.page_language.get());
        settings.count_filters |= parts.filter_lists.get() > 0;
        Arc::new(settings)
    };
    // A server runs no effects.
    parts.settings.set(untrack(&completed));
    effect(move || parts.settings.set(completed()));
    drive(search, parts.settings.into(), None);
}

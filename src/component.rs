//! `<StaticSeek/>` and its props.

use std::sync::Arc;

use leptos::prelude::*;

use crate::hook::attach;
use crate::view::dynamic::{child, when};
use crate::view::shortcuts::USUAL_SHORTCUTS;
use crate::view::{BoxState, Dialog, Frame, Root};
use crate::{
    Backend, Filter, IndexSource, Matching, Mode, NoResults, Ranking, ResultView, Search,
    SearchFilters, SearchInput, SearchResults, SearchSettings, Selection, Settled, Sort, SortBy,
};

/// A search box. Only `index_url` is needed; any setting may be a value or a signal.
///
/// ```
/// # use leptos::prelude::*;
/// use leptos_staticseek::{Mode, Search, SearchState, StaticSeek};
///
/// #[component]
/// fn Header() -> impl IntoView {
///     let search = Search::new();
///     let state = search.state();
///     view! {
///         <StaticSeek index_url="/search/index.json" mode=Mode::Dialog url_template="/posts/{slug}" search/>
///         <Show when=move || matches!(state.get(), SearchState::Loading { .. })>"Fetching the index"</Show>
///     }
/// }
/// ```
#[component]
pub fn StaticSeek(
    /// The index's `index.json`, or an index written by the TypeScript staticseek.
    #[prop(into, default = String::new().into())]
    index_url: Signal<String>,
    /// Indexes to search beside that one or in its place, on any origin, ranked as one list.
    #[prop(optional, into)]
    indexes: MaybeProp<Vec<IndexSource>>,
    /// Where the results appear.
    #[prop(optional, into)]
    mode: Signal<Mode>,
    /// In [`Mode::Dialog`], whether it is open. Set it to open or close the dialog; the box sets it when a visitor does.
    #[prop(optional)]
    open: RwSignal<bool>,
    /// In [`Mode::Dialog`], what stands in the place of the button. A click on it opens the dialog.
    #[prop(optional, into)]
    trigger: Option<ViewFn>,
    /// In [`Mode::Dialog`], makes the button just an icon on a narrow screen.
    #[prop(optional, into)]
    compact: Signal<bool>,
    /// In [`Mode::Dialog`], the keys that open it, with spaces between them. By default `mod+k /`, where `mod` is
    /// Ctrl or ⌘. `none` turns them off.
    #[prop(optional, into)]
    shortcuts: MaybeProp<String>,
    /// The input's accessible name. By default "Search", in the page's language.
    #[prop(optional, into)]
    label: MaybeProp<String>,
    /// By default the label.
    #[prop(optional, into)]
    placeholder: MaybeProp<String>,
    /// Classes for the outermost element.
    #[prop(optional, into)]
    class: MaybeProp<String>,
    /// Keeps visitors from using the box, and closes what is open.
    #[prop(optional, into)]
    disabled: Signal<bool>,
    /// Characters to wait for before searching. By default 1.
    #[prop(optional, into)]
    min_chars: MaybeProp<usize>,
    /// Results to show at a time. By default 10.
    #[prop(optional, into)]
    max_results: MaybeProp<usize>,
    /// Milliseconds to wait for another keystroke. By default 50.
    #[prop(optional, into)]
    debounce: MaybeProp<u32>,
    /// Where to scan a linear index.
    #[prop(optional, into)]
    backend: MaybeProp<Backend>,
    /// How to read a query. By default [`Matching::Best`].
    #[prop(optional, into)]
    matching: MaybeProp<Matching>,
    /// How to score results.
    #[prop(optional, into)]
    ranking: Signal<Ranking>,
    /// How to order them.
    #[prop(optional, into)]
    sort: MaybeProp<Sort>,
    /// One of the index's sort fields, to order them by before that.
    #[prop(optional, into)]
    sort_by: MaybeProp<SortBy>,
    /// What to narrow them by. Visitors cannot change the filters named here.
    #[prop(optional, into)]
    filters: MaybeProp<Vec<Filter>>,
    /// Whether visitors get filters and a choice of order. By default only in [`Mode::Page`].
    #[prop(optional, into)]
    show_filters: MaybeProp<bool>,
    /// The key field with the title. By default `title` or `name`.
    #[prop(optional, into)]
    title_field: MaybeProp<String>,
    /// The key field with the link. By default `url`, `href`, `permalink` or `path`.
    #[prop(optional, into)]
    url_field: MaybeProp<String>,
    /// A link made of key fields, such as `/posts/{slug}`. Without such a key, `{id}` is the
    /// document's position.
    #[prop(optional, into)]
    url_template: MaybeProp<String>,
    /// What relative links are resolved against. By default the page.
    #[prop(optional, into)]
    url_base: MaybeProp<String>,
    /// The key field to show when there is no snippet. By default `description` or `summary`.
    #[prop(optional, into)]
    description_field: MaybeProp<String>,
    /// Keeps the search in this parameter of the page's URL.
    #[prop(optional, into)]
    url_param: MaybeProp<String>,
    /// The results page that a dropdown or a dialog leads to, by Enter and by a link at the end of its list. That page
    /// gets the query in `url_param`, or else in `q`.
    #[prop(optional, into)]
    results_url: MaybeProp<String>,
    /// Has the browser highlight the match on the page that opens.
    #[prop(optional, into)]
    highlight: Signal<bool>,
    /// Offers the visitor's last few searches before a query. They stay in their browser.
    #[prop(optional, into)]
    recent: Signal<bool>,
    /// The language of the box's words, and of the pages that come first. By default the page's.
    #[prop(optional, into)]
    lang: MaybeProp<String>,
    /// Replacements for the box's words, each made by [`Word::reads`](crate::Word::reads).
    #[prop(optional, into)]
    strings: MaybeProp<Vec<(String, String)>>,
    /// Leaves out the `<style>` element; see [`STYLESHEET`](crate::STYLESHEET).
    #[prop(optional)]
    unstyled: bool,
    /// Signals through which to watch the state and results, set the query, the filters and the order, or focus the box.
    #[prop(optional)]
    search: Option<Search>,
    /// What to show inside each result's link.
    #[prop(optional, into)]
    result_view: Option<ResultView>,
    /// Called when a visitor chooses a result, before its link is followed.
    #[prop(optional, into)]
    on_select: Option<Callback<Selection>>,
    /// Called once for each search that a visitor stops at or acts on.
    #[prop(optional, into)]
    on_settled: Option<Callback<Settled>>,
    /// What to show before a query. A click on an element with a `data-query` searches for that.
    #[prop(optional, into)]
    suggestions: Option<ViewFn>,
    /// The same, after a query that found nothing. A `Callback` is given the query.
    #[prop(optional, into)]
    no_results: Option<NoResults>,
    /// What to show in a browser that cannot search, such as a link to a site map.
    #[prop(optional)]
    children: Option<ChildrenFn>,
) -> impl IntoView {
    let search = search.unwrap_or_default();
    let shows_filters = move || show_filters.get().unwrap_or(mode.get() == Mode::Page);
    let settings = Memo::new(move |_| {
        let usual = SearchSettings::new(index_url.get());
        let mut strings = strings.get().unwrap_or_default();
        for (name, text) in [("label", label), ("placeholder", placeholder)] {
            strings.extend(text.get().map(|text| (name.to_owned(), text)));
        }
        Arc::new(SearchSettings {
            indexes: indexes.get().unwrap_or_default(),
            min_chars: min_chars.get().unwrap_or(usual.min_chars),
            max_results: max_results.get().unwrap_or(usual.max_results),
            debounce: debounce.get().unwrap_or(usual.debounce),
            backend: backend.get().unwrap_or_default(),
            matching: matching.get().unwrap_or(usual.matching),
            ranking: ranking.get(),
            sort: sort.get().unwrap_or_default(),
            sort_by: sort_by.get(),
            filters: filters.get().unwrap_or_default(),
            count_filters: shows_filters(),
            language: lang.get().or_else(|| search.parts.page_language.get()),
            mode: mode.get(),
            title_field: title_field.get(),
            url_field: url_field.get(),
            url_template: url_template.get(),
            url_base: url_base.get(),
            description_field: description_field.get(),
            url_param: url_param.get(),
            results_url: results_url.get(),
            highlight: highlight.get(),
            recent: recent.get(),
            strings,
            unstyled,
            ..usual
        })
    });
    attach(search, move || (*settings.get()).clone());
    let state = BoxState::new(search, settings.into());

    let fallback = children.map(|children| ViewFn::from(move || children()));
    let results = ViewFn::from(move || {
        let filters = move || view! { <SearchFilters search/> }.into_any();
        view! {
            <SearchResults
                search
                nostrip:result_view=result_view
                nostrip:on_select=on_select
                nostrip:on_settled=on_settled
                nostrip:suggestions=suggestions.clone()
                nostrip:no_results=no_results
                nostrip:fallback=fallback.clone()
            >
                {when(shows_filters, filters)}
            </SearchResults>
        }
    });
    let shortcuts = Signal::derive(move || shortcuts.get().unwrap_or(USUAL_SHORTCUTS.to_owned()));
    let is_dialog = Memo::new(move |_| mode.get() == Mode::Dialog);
    let content = child(move || {
        let results = results.clone();
        let panel = move || when(move || !disabled.get(), move || results.run());
        let input = move || view! { <SearchInput search disabled/> };
        if is_dialog.get() {
            let trigger = trigger.clone();
            view! { <Dialog state open trigger shortcuts disabled input>{panel()}</Dialog> }
                .into_any()
        } else {
            view! { <Frame state>{input()} {panel()}</Frame> }.into_any()
        }
    });
    view! { <Root state class compact>{content}</Root> }
}

//! `<StaticSeek/>` and its props.

use std::sync::Arc;

use leptos::html;
use leptos::prelude::*;

use crate::listen::{ancestors, watch_attributes};
use crate::settings::BoxSettings;
use crate::view::shortcuts::USUAL_SHORTCUTS;
use crate::view::{BoxState, Dialog, Frame, Slots, scheme};
use crate::{
    Backend, Filter, Hit, IndexSource, Matching, Mode, Ranking, STYLESHEET, Search, SearchSettings,
    Selection, Settled, Sort, SortBy,
};

/// A search box. Only `index_url` is needed; props that take signals may change at any time.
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
    #[prop(optional)]
    mode: Mode,
    /// In [`Mode::Dialog`], makes the button just an icon on a narrow screen.
    #[prop(optional)]
    compact: bool,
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
    /// Characters to wait for before searching. By default 1.
    #[prop(optional)]
    min_chars: Option<usize>,
    /// Results to show at a time. By default 10.
    #[prop(optional)]
    max_results: Option<usize>,
    /// Milliseconds to wait for another keystroke. By default 50.
    #[prop(optional)]
    debounce: Option<u32>,
    /// Where to scan a linear index.
    #[prop(optional, into)]
    backend: MaybeProp<Backend>,
    /// How to read a query. By default [`Matching::Best`].
    #[prop(optional, into)]
    matching: MaybeProp<Matching>,
    /// How to score results.
    #[prop(optional)]
    ranking: Ranking,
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
    #[prop(optional)]
    show_filters: Option<bool>,
    /// The key field with the title. By default `title` or `name`.
    #[prop(optional, into)]
    title_field: Option<String>,
    /// The key field with the link. By default `url`, `href`, `permalink` or `path`.
    #[prop(optional, into)]
    url_field: Option<String>,
    /// A link made of key fields, such as `/posts/{slug}`. Without such a key, `{id}` is the
    /// document's position.
    #[prop(optional, into)]
    url_template: Option<String>,
    /// What relative links are resolved against. By default the page.
    #[prop(optional, into)]
    url_base: Option<String>,
    /// The key field to show when there is no snippet. By default `description` or `summary`.
    #[prop(optional, into)]
    description_field: Option<String>,
    /// Keeps the search in this parameter of the page's URL.
    #[prop(optional, into)]
    url_param: Option<String>,
    /// The results page that a dropdown or a dialog leads to, by Enter and by a link at the end of its list. That page
    /// gets the query in `url_param`, or else in `q`.
    #[prop(optional, into)]
    results_url: Option<String>,
    /// Has the browser highlight the match on the page that opens.
    #[prop(optional)]
    highlight: bool,
    /// Offers the visitor's last few searches before a query. They stay in their browser.
    #[prop(optional)]
    recent: bool,
    /// The language of the box's words, and of the pages that come first. By default the page's.
    #[prop(optional, into)]
    lang: MaybeProp<String>,
    /// Replacements for the box's words, such as `("count.one", "{n} recipe")`.
    #[prop(optional, into)]
    strings: MaybeProp<Vec<(String, String)>>,
    /// Leaves out the `<style>` element; see [`STYLESHEET`].
    #[prop(optional)]
    unstyled: bool,
    /// Signals through which to watch the state and results, or set the query.
    #[prop(optional)]
    search: Option<Search>,
    /// What to show inside each result's link.
    #[prop(optional, into)]
    result_view: Option<Callback<Hit, AnyView>>,
    /// Called when a visitor chooses a result, before its link is followed.
    #[prop(optional, into)]
    on_select: Option<Callback<Selection>>,
    /// Called once for each search that a visitor stops at or acts on.
    #[prop(optional, into)]
    on_settled: Option<Callback<Settled>>,
    /// What to show before a query. A click on an element with a `data-query` searches for that.
    #[prop(optional, into)]
    suggestions: Option<ViewFn>,
    /// The same, after a query that found nothing.
    #[prop(optional, into)]
    no_results: Option<ViewFn>,
    /// What to show in a browser that cannot search, such as a link to a site map.
    #[prop(optional)]
    children: Option<ChildrenFn>,
) -> impl IntoView {
    let root = NodeRef::<html::Div>::new();
    let scheme = RwSignal::new(None);
    Effect::new(move || {
        if let Some(root) = root.get() {
            scheme::follow(root.into(), scheme);
        }
    });
    let data_url_param = url_param.clone();
    let input = NodeRef::<html::Input>::new();
    // Set by an effect, so that the server and hydration both see the same words.
    let page_language = RwSignal::new(None);
    Effect::new(move || {
        if let Some(root) = root.get() {
            follow_language(&root, page_language);
        }
    });
    let settings = Memo::new(move |_| {
        let usual = SearchSettings::new(index_url.get());
        let search = SearchSettings {
            indexes: indexes.get().unwrap_or_default(),
            sort_by: sort_by.get(),
            min_chars: min_chars.unwrap_or(usual.min_chars),
            max_results: max_results.unwrap_or(usual.max_results),
            debounce: debounce.unwrap_or(usual.debounce),
            backend: backend.get().unwrap_or_default(),
            matching: matching.get().unwrap_or(usual.matching),
            ranking,
            sort: sort.get().unwrap_or_default(),
            filters: filters.get().unwrap_or_default(),
            ..usual
        };
        let mut strings = strings.get().unwrap_or_default();
        for (name, text) in [("label", label), ("placeholder", placeholder)] {
            if let Some(text) = text.get() {
                strings.push((name.to_owned(), text));
            }
        }
        Arc::new(BoxSettings {
            search,
            mode,
            title_field: title_field.clone(),
            url_field: url_field.clone(),
            url_template: url_template.clone(),
            url_base: url_base.clone(),
            description_field: description_field.clone(),
            show_filters,
            url_param: url_param.clone(),
            results_url: results_url.clone(),
            highlight,
            recent,
            lang: lang.get().or_else(|| page_language.get()),
            strings,
        })
    });
    let slot = |view: ViewFn| Callback::new(move |()| view.run());
    let fallback = children.map(|children| Callback::new(move |()| children()));
    let slots = Slots {
        result_view,
        on_select,
        on_settled,
        suggestions: suggestions.map(slot),
        no_results: no_results.map(slot),
        fallback,
    };
    let shortcuts = Signal::derive(move || {
        shortcuts
            .get()
            .unwrap_or_else(|| USUAL_SHORTCUTS.to_owned())
    });
    let state = BoxState::new(
        search.unwrap_or_default(),
        settings.into(),
        slots,
        input,
        None,
    );
    view! {
        <div node_ref=root class="ss" data-mode=mode.name() data-scheme=scheme data-compact=compact data-url-param=data_url_param>
            {(!unstyled).then(|| html::style().inner_html(STYLESHEET))}
            {if mode == Mode::Dialog { view! { <Dialog state shortcuts/> }.into_any() } else { view! { <Frame state/> }.into_any() }}
        </div>
    }
}

/// Keeps `language` in step with the nearest `lang` around `root`, which a router may change.
fn follow_language(root: &web_sys::Element, language: RwSignal<Option<String>>) {
    let around = ancestors(root);
    let looked_at = around.clone();
    let update = move || {
        language.try_set(
            looked_at
                .iter()
                .find_map(|element| element.get_attribute("lang")),
        );
    };
    update();
    watch_attributes(&around, update);
}

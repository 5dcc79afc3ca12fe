//! The input, the results and the filters, as components that an app can lay out for itself.

use leptos::prelude::*;

use crate::schedule::effect;
use crate::slots::without_query;
use crate::view::dynamic::{child, when};
use crate::view::{BoxState, Field, Filters, Frame, Panel, Root, Slots};
use crate::{NoResults, ResultView, Search, Selection, Settled};

/// The input of `search`, with the keyboard and the ARIA of the box. A search has one.
///
/// ```
/// # use leptos::prelude::*;
/// use leptos_staticseek::{Mode, SearchFilters, SearchInput, SearchResults, SearchSettings, use_static_seek_with};
///
/// #[component]
/// fn Shop() -> impl IntoView {
///     let search = use_static_seek_with(|| SearchSettings::new("/search/index.json").mode(Mode::Page));
///     view! {
///         <header><SearchInput search/></header>
///         <aside><SearchFilters search/></aside>
///         <main><SearchResults search/></main>
///     }
/// }
/// ```
#[component]
pub fn SearchInput(
    /// What it is the input of.
    search: Search,
    /// Its accessible name. By default "Search", in the page's language.
    #[prop(optional, into)]
    label: MaybeProp<String>,
    /// By default the label.
    #[prop(optional, into)]
    placeholder: MaybeProp<String>,
    /// Keeps visitors from using it.
    #[prop(optional, into)]
    disabled: Signal<bool>,
    /// Classes for its outermost element.
    #[prop(optional, into)]
    class: MaybeProp<String>,
) -> impl IntoView {
    let field = move |state| view! { <Field state label placeholder disabled/> }.into_any();
    part(search, class, Box::new(field))
}

/// The results of `search`, with their count, any error, and "Show more". A search has one.
///
/// In [`Mode::Dropdown`](crate::Mode) they open under the [`SearchInput`]. In the other modes they are shown here.
#[component]
pub fn SearchResults(
    /// What it shows the results of.
    search: Search,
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
    /// The same, after a query that found nothing.
    #[prop(optional, into)]
    no_results: Option<NoResults>,
    /// What to show in a browser that cannot search, such as a link to a site map.
    #[prop(optional, into)]
    fallback: Option<ViewFn>,
    /// Classes for its outermost element.
    #[prop(optional, into)]
    class: MaybeProp<String>,
    /// What to show between the count and the list, such as [`SearchFilters`].
    #[prop(optional)]
    children: Option<ChildrenFn>,
) -> impl IntoView {
    let slots = Slots {
        result_view: result_view.map(|view| view.0),
        on_select,
        on_settled,
        suggestions: suggestions.map(without_query),
        no_results: no_results.map(|view| view.0),
        fallback: fallback.map(without_query),
    };
    let results = move |state: BoxState| {
        // By an effect, so that the server and hydration both see the markup without a panel.
        let is_mounted = RwSignal::new(false);
        effect(move || {
            state.slots.set(Some(slots));
            is_mounted.set(true);
        });
        on_cleanup(move || _ = state.slots.try_set(None));
        let children = children.clone();
        let panel = move || {
            let above_list = children
                .as_ref()
                .map_or_else(|| ().into_any(), |children| children());
            untrack(|| view! { <Panel state above_list/> }.into_any())
        };
        when(move || is_mounted.get(), panel)
    };
    part(search, class, Box::new(results))
}

/// The buttons with which a visitor narrows and orders the results of `search`.
#[component]
pub fn SearchFilters(
    /// What it narrows.
    search: Search,
    /// Classes for its outermost element.
    #[prop(optional, into)]
    class: MaybeProp<String>,
) -> impl IntoView {
    let lists = search.parts.filter_lists;
    lists.update(|lists| *lists += 1);
    on_cleanup(move || _ = lists.try_update(|lists| *lists -= 1));
    part(
        search,
        class,
        Box::new(|state| view! { <Filters state/> }.into_any()),
    )
}

/// Renders `content` anew for each mode. Outside a box or another part, it gets the elements that the styles need.
fn part(
    search: Search,
    class: MaybeProp<String>,
    content: Box<dyn Fn(BoxState) -> AnyView + Send>,
) -> AnyView {
    let around = use_context::<BoxState>().filter(|state| state.search.query() == search.query());
    let state = around.unwrap_or_else(|| shared_state(search));
    let mode = Memo::new(move |_| state.mode());
    let content = child(move || {
        mode.get();
        untrack(|| content(state))
    });
    match around {
        Some(_) => content,
        None => view! { <Root state class><Frame state>{content}</Frame></Root> }.into_any(),
    }
}

/// The first part of a search makes it, and the others find it.
fn shared_state(search: Search) -> BoxState {
    #[derive(Clone)]
    struct Shared(BoxState);

    search.parts.owner.get_value().with(|| {
        let state = match use_context::<Shared>() {
            Some(Shared(state)) => state,
            None => BoxState::new(search, search.parts.settings.into()),
        };
        provide_context(Shared(state));
        state
    })
}

//! Apps that use what only the component has. A `<leptos-box>` names one in its `scene`.

use leptos::prelude::*;
use leptos_router::components::{A, Route, Router, Routes};
use leptos_router::hooks::use_query_map;
use leptos_router::path;
use leptos_staticseek::{
    Filter, Hit, HitContent, Marked, Mode, Order, Plural, Search, SearchFilters, SearchInput,
    SearchResults, SearchSettings, StaticSeek, Word, use_static_seek_with,
};

const INDEX: &str = "/posts-index/index.json";

pub fn named(name: &str, mode: Mode) -> AnyView {
    match name {
        "controlled" => view! { <Controlled mode/> }.into_any(),
        "rows" => view! { <Rows/> }.into_any(),
        "parts" => view! { <Parts mode/> }.into_any(),
        "signals" => view! { <Signals/> }.into_any(),
        "routed" => view! { <Routed mode/> }.into_any(),
        _ => panic!("there is no scene {name}"),
    }
}

fn button(label: &'static str, press: impl Fn() + 'static) -> impl IntoView {
    view! { <button on:click=move |_| press()>{label}</button> }
}

#[component]
fn Controlled(mode: Mode) -> impl IntoView {
    let search = Search::new();
    let mode = RwSignal::new(mode);
    let max_results = RwSignal::new(10);
    let open = RwSignal::new(false);
    let disabled = RwSignal::new(false);
    let class = Signal::derive(move || if disabled.get() { "off" } else { "on" }.to_owned());
    let trigger = || view! { <button>"Find"</button> };
    view! {
        <p>
            {button("Toggle", move || open.set(!open.get()))}
            {button("Focus", move || search.focus())}
            {button("Disable", move || disabled.set(!disabled.get()))}
            {button("Three", move || max_results.set(3))}
            {button("As a dropdown", move || mode.set(Mode::Dropdown))}
            {button("As a dialog", move || mode.set(Mode::Dialog))}
            {button("As a page", move || mode.set(Mode::Page))}
            <output>{move || if open.get() { "open" } else { "closed" }}</output>
        </p>
        <StaticSeek index_url=INDEX url_param="q" search mode max_results open disabled class trigger/>
    }
}

#[component]
fn Rows() -> impl IntoView {
    let own = |hit: Hit| view! { <b><Marked spans=hit.title/></b> " " <i><Marked spans=hit.snippet/></i> };
    let wrapped = |hit: Hit| {
        let tags = hit.result.key.texts("tags").unwrap_or_default().join(", ");
        view! { <div><HitContent hit/> <small>{tags}</small></div> }
    };
    let no_results =
        Callback::new(|query: String| view! { <a href="/ask">"Ask about " {query}</a> });
    let strings = vec![Word::Count(Plural::One).reads("{n} recipe")];
    view! {
        <div id="own"><StaticSeek index_url=INDEX result_view=own no_results strings/></div>
        <div id="wrapped"><StaticSeek index_url=INDEX result_view=wrapped no_results=|| "Nothing"/></div>
    }
}

#[component]
fn Parts(mode: Mode) -> impl IntoView {
    let search = use_static_seek_with(move || SearchSettings::new(INDEX).mode(mode).url_param("q"));
    let has_results = RwSignal::new(true);
    view! {
        <div id="filters"><SearchFilters search/></div>
        <div id="input"><SearchInput search label="Recipes" class="mine"/></div>
        <p style="height: 10em">{button("Toggle", move || has_results.set(!has_results.get()))}</p>
        <div id="results"><Show when=move || has_results.get()><SearchResults search/></Show></div>
    }
}

#[component]
fn Signals() -> impl IntoView {
    let search = use_static_seek_with(|| SearchSettings::new(INDEX).max_results(5));
    let hits = search.hits();
    let has_more = search.has_more();
    let link = |hit: Hit| view! { <a href=hit.href><Marked spans=hit.title/></a> };
    let item = move |hit: Hit| {
        let sections = hit.sections.clone().into_iter().map(link).collect_view();
        view! { <li>{link(hit)} {sections}</li> }
    };
    view! {
        <input aria-label="Query" bind:value=search.query()/>
        {button("Oat", move || search.filters().set(vec![Filter::new("tags", "oat")]))}
        {button("Newest", move || search.order().set(Some(Order::Newest)))}
        <ul>{move || hits.get().into_iter().map(item).collect_view()}</ul>
        <Show when=move || has_more.get()>{button("More", move || search.load_more())}</Show>
    }
}

#[component]
fn Routed(mode: Mode) -> impl IntoView {
    let links = || {
        let params = use_query_map();
        view! { <p><A href="?q=lemon">"Lemon"</A> " " <output>{move || params.read().get("q")}</output></p> }
    };
    view! {
        <Router>
            <StaticSeek index_url=INDEX mode url_param="q"/>
            <Routes fallback=|| ()>
                <Route path=path!("/page.html") view=links/>
                <Route path=path!("/posts/:id") view=|| view! { <h2>"A post"</h2> }/>
            </Routes>
        </Router>
    }
}

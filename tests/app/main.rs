//! The component in a debug build, for the browser tests. It is mounted in each `<leptos-box>`, which
//! takes the attributes and children of `<static-seek>`, so that one test can drive both.

mod scenes;

use leptos::mount::mount_to;
use leptos::prelude::*;
use leptos_staticseek::{
    IndexSource, Mode, Search, SearchState, Selection, Settled, StaticSeek, StaticSeekProps,
};
use serde_json::Value;
use wasm_bindgen::JsCast;
use web_sys::HtmlElement;

fn main() {
    console_error_panic_hook::set_once();
    let hosts = document().query_selector_all("leptos-box").unwrap();
    for host in (0..hosts.length())
        .filter_map(|n| hosts.item(n))
        .map(JsCast::unchecked_into::<HtmlElement>)
    {
        let given: HtmlElement = host.clone_node_with_deep(true).unwrap().unchecked_into();
        host.set_inner_html("");
        let content = move |host| match given.get_attribute("scene") {
            Some(name) => scenes::named(&name, mode(&given)),
            None => app(host, &given).into_any(),
        };
        mount_to(host.clone(), move || content(host)).forget();
    }
}

/// With `removable`, a button or the choice of a result removes the box.
fn app(host: HtmlElement, given: &HtmlElement) -> impl IntoView + use<> {
    let search = Search::new();
    let open = RwSignal::new(true);
    let removable = given.has_attribute("removable");
    let log = StoredValue::new_local(host.clone());
    let on_settled = Callback::new(move |Settled { query, total, .. }| {
        let before = log
            .get_value()
            .get_attribute("data-settled")
            .unwrap_or_default();
        log.get_value()
            .set_attribute("data-settled", &format!("{before}{query}={total};"))
            .unwrap();
    });
    Effect::new(move || {
        host.set_attribute("state", state_name(&search.state().get()))
            .unwrap()
    });
    let given = StoredValue::new_local(given.clone());
    let on_select = Callback::new(move |selection: Selection| {
        if removable {
            selection.prevent_default();
            open.set(false);
        }
    });
    let search = (!removable).then_some(search);
    view! {
        {removable.then(|| view! { <button id="toggle" on:click=move |_| open.set(!open.get())>"Toggle"</button> })}
        <Show when=move || open.get()>
            {StaticSeek(StaticSeekProps { search, on_select: Some(on_select), on_settled: Some(on_settled), ..props(&given.get_value()) })}
        </Show>
    }
}

fn props(given: &HtmlElement) -> StaticSeekProps {
    let attribute = |name: &str| given.get_attribute(name);
    let slot = |name: &str| {
        let html = given
            .query_selector(&format!("[slot={name}]"))
            .unwrap()?
            .inner_html();
        Some(ViewFn::from(
            move || view! { <div inner_html=html.clone()></div> },
        ))
    };
    let usual = StaticSeekProps::builder()
        .index_url(attribute("index-url").unwrap_or_default())
        .indexes(attribute("indexes").map(|json| indexes(&json)))
        .mode(mode(given))
        .compact(given.has_attribute("compact"))
        .shortcuts(attribute("shortcuts"))
        .url_param(attribute("url-param"))
        .results_url(attribute("results-url"))
        .show_filters(attribute("show-filters").map(|value| value != "false"))
        .recent(given.has_attribute("recent"))
        .highlight(given.has_attribute("highlight"))
        .children(ToChildren::to_children(
            || view! { <a href="/map">"Site map"</a> },
        ))
        .build();
    StaticSeekProps {
        suggestions: slot("suggestions"),
        no_results: slot("no-results").map(Into::into),
        ..usual
    }
}

fn mode(given: &HtmlElement) -> Mode {
    let name = given.get_attribute("mode");
    name.map(|name| name.parse().unwrap()).unwrap_or_default()
}

fn indexes(json: &str) -> Vec<IndexSource> {
    let source = |index: &Value| {
        IndexSource::new(index["url"].as_str().unwrap())
            .label(index["label"].as_str().unwrap_or_default())
            .weight(index["weight"].as_f64().unwrap_or(1.0))
    };
    serde_json::from_str::<Vec<Value>>(json)
        .unwrap()
        .iter()
        .map(source)
        .collect()
}

fn state_name(state: &SearchState) -> &'static str {
    match state {
        SearchState::Idle => "idle",
        SearchState::Loading { .. } => "loading",
        SearchState::Ready => "ready",
        SearchState::Error(_) => "error",
    }
}

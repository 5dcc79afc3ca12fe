//! The front page.

use leptos::prelude::*;
use leptos::wasm_bindgen::JsCast;
use leptos::web_sys::HtmlElement;
use leptos_staticseek::{Backend, CpuReason, Mode, Search, StaticSeek};

use crate::readout::readout;

/// A query for the demo's own pages, and what it shows.
const EXAMPLES: [(&str, &str); 11] = [
    ("keybaord", "swapped letters"),
    ("acesibility", "two edits"),
    ("\"content security\"", "a phrase"),
    ("how do I change the colours?", "a question"),
    ("installing", "another form"),
    ("index -hybrid", "an exclusion"),
    ("cockerel", "a page of a PDF"),
    ("creme brulee", "dropped accents"),
    ("ピクニク", "Japanese, misspelt"),
    ("библеотека", "Russian, misspelt"),
    ("مكتبه", "Arabic, misspelt"),
];

/// One more, for an index with meaning.
const BY_MEANING: (&str, &str) = ("appearance", "by meaning");

/// What `scripts/demo INPUT` was given to search, in the place of the demo's own pages.
const OWN_INPUT: Option<&str> = option_env!("STATICSEEK_DEMO_INPUT");

#[component]
pub fn Showcase() -> impl IntoView {
    let search = Search::new();
    let mode = RwSignal::new(Mode::Dropdown);
    let backend = RwSignal::new(backend_in_address());
    let obstacle = move || {
        let reason = search.answer().get()?.cpu_reason?;
        (backend.get() == Backend::Gpu && reason != CpuReason::Chosen).then_some(reason)
    };
    let warning = move || obstacle().map(|obstacle| format!("The CPU answers, since {obstacle}."));
    let placeholder = if OWN_INPUT.is_some() {
        "Search your pages"
    } else {
        "Search the manual"
    };
    view! {
        <h1>"Search that forgives " <mark>"typos"</mark> ", with no server"</h1>
        <p class="lead">"This box searches " <Subject/> ". It all runs in your browser. Try misspelling something."</p>
        {meaning_is("unavailable").then(|| view! { <p>"Search by meaning is off, since its model could not be downloaded."</p> })}
        <p class="readout">{move || readout(search, obstacle())}</p>
        {move || view! {
            <StaticSeek index_url="search/index.json" mode=mode.get() backend search placeholder url_param="q" highlight=true/>
        }}
        {OWN_INPUT.is_none().then(|| view! { <Examples search/> })}
        <h2>"Try it another way"</h2>
        <div class="controls">
            <Choice legend="Mode" value=mode options=[(Mode::Dropdown, "Dropdown"), (Mode::Dialog, "Dialog"), (Mode::Page, "Page")]/>
            <Choice legend="Back end" value=backend options=[(Backend::Auto, "Auto"), (Backend::Gpu, "WebGPU"), (Backend::Cpu, "CPU")]/>
        </div>
        <p class="warning" aria-live="polite">{warning}</p>
        <HowTo/>
    }
}

/// `?backend=gpu` and `?backend=cpu` choose one from the start.
fn backend_in_address() -> Backend {
    let address = window().location().search().unwrap_or_default();
    let is_named = |backend: &Backend| address.contains(&format!("backend={}", backend.name()));
    [Backend::Gpu, Backend::Cpu]
        .into_iter()
        .find(is_named)
        .unwrap_or_default()
}

/// The script that indexes the demo notes how that went.
fn meaning_is(outcome: &str) -> bool {
    let root = document().document_element();
    root.and_then(|root| root.get_attribute("data-meaning"))
        .as_deref()
        == Some(outcome)
}

/// What the box searches.
#[component]
fn Subject() -> impl IntoView {
    match OWN_INPUT.and_then(|path| path.trim_end_matches('/').rsplit('/').next()) {
        Some(name) => view! { <code>{name}</code> }.into_any(),
        None => view! { "this project's " <a href="docs/">"manual"</a> ", and sample pages in six more languages" }
            .into_any(),
    }
}

#[component]
fn Examples(search: Search) -> impl IntoView {
    let example = move |(query, shows): (&'static str, &'static str)| {
        let try_it = move |_| {
            enter_box();
            search.query().set(query.to_owned());
        };
        view! {
            <li>
                <button type="button" on:click=try_it>
                    <code dir="auto">{query}</code>
                    <span>{shows}</span>
                </button>
            </li>
        }
    };
    view! {
        <h2>"Queries to try"</h2>
        <ul class="examples">{EXAMPLES.map(example)} {meaning_is("on").then(|| example(BY_MEANING))}</ul>
    }
}

/// Opens any dialog and focuses the input, so that the arrow keys and Enter act on the results.
fn enter_box() {
    let part = |selector| {
        document()
            .query_selector(selector)
            .ok()??
            .dyn_into::<HtmlElement>()
            .ok()
    };
    if let Some(trigger) = part(".ss-trigger") {
        trigger.click();
    }
    if let Some(input) = part(".ss-input") {
        let _ = input.focus();
    }
}

#[component]
fn HowTo() -> impl IntoView {
    view! {
        <h2>"Put it on your own site"</h2>
        <p><a href="docs/any-site.html#install">"Install the command"</a> ", and index the folder that your site is built into:"</p>
        <pre tabindex="0"><code>"staticseek index public --out public/search"</code></pre>
        <p>"Then add two lines to your pages:"</p>
        <pre tabindex="0"><code>
            "<script type=\"module\" src=\"/search/static-seek.js\"></script>\n<static-seek index-url=\"/search/index.json\"></static-seek>"
        </code></pre>
        <p>"Or, " <a href="docs/leptos.html">"in a Leptos app"</a> ", one:"</p>
        <pre tabindex="0"><code>"view! { <StaticSeek index_url=\"/search/index.json\"/> }"</code></pre>
    }
}

#[component]
pub fn Choice<T>(
    legend: &'static str,
    value: RwSignal<T>,
    options: [(T, &'static str); 3],
) -> impl IntoView
where
    T: Copy + PartialEq + Send + Sync + 'static,
{
    let radio = move |(option, label): (T, &'static str)| {
        view! {
            <label>
                <input type="radio" name=legend prop:checked=move || value.get() == option on:change=move |_| value.set(option)/>
                {label}
            </label>
        }
    };
    view! { <fieldset><legend>{legend}</legend>{options.map(radio)}</fieldset> }
}

//! The front page.

use leptos::prelude::*;
use leptos_staticseek::{Backend, CpuReason, Mode, Search, StaticSeek};

use crate::choice::{Choice, in_address};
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
    let mode = in_address("mode", Mode::name);
    let backend = in_address("backend", Backend::name);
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
        <p class="lead">"This box searches " <Subject/> ", in your browser. Try a typo."</p>
        {meaning_is("unavailable").then(|| view! { <p>"Search by meaning is off, since its model could not be downloaded."</p> })}
        <div class="controls">
            <Choice legend="Mode" value=mode options=[(Mode::Dropdown, "Dropdown"), (Mode::Dialog, "Dialog"), (Mode::Page, "Page")]/>
            <Choice legend="Back end" value=backend options=[(Backend::Auto, "Auto"), (Backend::Gpu, "WebGPU"), (Backend::Cpu, "CPU")]/>
        </div>
        <p class="readout">{move || readout(search, obstacle())}</p>
        <StaticSeek index_url="search/index.json" mode backend search placeholder url_param="q" highlight=true/>
        <p class="warning" aria-live="polite">{warning}</p>
        {OWN_INPUT.is_none().then(|| view! { <Queries search/> })}
        <HowTo/>
    }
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
        None => view! { "this project's " <a href="docs/">"manual"</a> " and pages in six more languages" }
            .into_any(),
    }
}

#[component]
fn Queries(search: Search) -> impl IntoView {
    let example = move |(query, shows): (&'static str, &'static str)| {
        let try_it = move |_| {
            search.focus();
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
        <p><a href="./?examples">"More examples in Leptos"</a> ", each beside its source."</p>
    }
}

//! The front page.

use leptos::prelude::*;
use leptos_staticseek::{Backend, Mode, Search, SearchState, StaticSeek};

/// A query for the demo's own pages, and what it shows.
const EXAMPLES: [(&str, &str); 10] = [
    ("keybaord", "swapped letters"),
    ("acesibility", "two edits"),
    ("\"content security\"", "a phrase"),
    ("how do I change the colours?", "a question"),
    ("installing", "another form"),
    ("index -hybrid", "an exclusion"),
    ("creme brulee", "dropped accents"),
    ("ピクニク", "Japanese, misspelt"),
    ("библеотека", "Russian, misspelt"),
    ("مكتبه", "Arabic, misspelt"),
];

#[component]
pub fn Showcase() -> impl IntoView {
    let (mode, backend) = (RwSignal::new(Mode::Dropdown), RwSignal::new(Backend::Auto));
    let address = window().location().search().unwrap_or_default();
    backend.set(
        [Backend::Gpu, Backend::Cpu]
            .into_iter()
            .find(|backend| address.contains(&format!("backend={}", backend.name())))
            .unwrap_or_default(),
    );
    let search = Search::new();
    let example = move |(query, shows): (&'static str, &'static str)| {
        view! {
            <li>
                <button type="button" on:click=move |_| search.query().set(query.to_owned())>
                    <code dir="auto">{query}</code>
                    <span>{shows}</span>
                </button>
            </li>
        }
    };
    view! {
        <h1>"Search that forgives " <mark>"typos"</mark> ", with no server"</h1>
        <p class="lead">"One static index, searched in your browser, in any script. Try misspelling something."</p>
        <div class="controls">
            <Choice legend="Mode" value=mode options=[(Mode::Dropdown, "Dropdown"), (Mode::Dialog, "Dialog"), (Mode::Page, "Page")]/>
            <Choice legend="Back end" value=backend options=[(Backend::Auto, "Auto"), (Backend::Gpu, "WebGPU"), (Backend::Cpu, "CPU")]/>
        </div>
        <p class="readout">{move || readout(search)}</p>
        {move || view! { <StaticSeek index_url="search/index.json" mode=mode.get() backend search url_param="q" highlight=true/> }}
        <h2>"Queries to try"</h2>
        <ul class="examples">{EXAMPLES.map(example)}</ul>
        <h2>"On any site"</h2>
        <pre tabindex="0"><code>
            "<script type=\"module\" src=\"/search/static-seek.js\"></script>\n<static-seek index-url=\"/search/index.json\"></static-seek>"
        </code></pre>
        <h2>"In Leptos"</h2>
        <pre tabindex="0"><code>"view! { <StaticSeek index_url=\"/search/index.json\"/> }"</code></pre>
    }
}

fn readout(search: Search) -> String {
    match (search.state().get(), search.answer().get()) {
        (SearchState::Idle, _) => "Nothing has been fetched yet.".to_owned(),
        (SearchState::Loading { progress }, _) => {
            format!("Fetching the index: {:.0}%", progress.unwrap_or(0.0) * 100.0)
        }
        (SearchState::Error(_), _) => "The search failed.".to_owned(),
        (SearchState::Ready, None) => "Ready.".to_owned(),
        (SearchState::Ready, Some(answer)) => {
            format!("Answered in {:.1} ms on the {}.", answer.milliseconds, answer.backend.name().to_uppercase())
        }
    }
}

#[component]
pub fn Choice<T>(legend: &'static str, value: RwSignal<T>, options: [(T, &'static str); 3]) -> impl IntoView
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

//! The page of examples. Each file here is one, and the page shows it beside what it renders.

mod dialog;
mod parts;
mod rows;
mod signals;
mod words;

use leptos::prelude::*;

#[component]
pub fn Examples() -> impl IntoView {
    view! {
        <h1>"In a Leptos app"</h1>
        <p class="lead">"Each example runs beside all of its source. " <a href="docs/leptos.html">"The manual"</a> " explains them."</p>
        <Example source=include_str!("dialog.rs")><dialog::Header/></Example>
        <Example source=include_str!("rows.rs")><rows::Rows/></Example>
        <Example source=include_str!("words.rs")><words::Words/></Example>
        <Example source=include_str!("parts.rs")><parts::Layout/></Example>
        <Example source=include_str!("signals.rs")><signals::Links/></Example>
    }
}

/// The comment that heads `source` is its title.
#[component]
fn Example(source: &'static str, children: Children) -> impl IntoView {
    let (comment, code) = source.split_once("\n\n").unwrap_or_default();
    view! {
        <section class="example">
            <h2>{comment.trim_start_matches("//! ").trim_end_matches('.')}</h2>
            <div>{children()}</div>
            <pre tabindex="0"><code>{code}</code></pre>
        </section>
    }
}

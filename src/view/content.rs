//! What is inside a result's link. Text from an index only ever becomes text nodes.

use leptos::prelude::*;

use crate::{Hit, Span};

/// All that the box shows of a result, for a `result_view` that adds to it.
///
/// ```
/// # use leptos::prelude::*;
/// use leptos_staticseek::{Hit, HitContent};
///
/// fn with_author(hit: Hit) -> impl IntoView {
///     let author = hit.result.key.text("author");
///     view! { <HitContent hit/> <small>{author}</small> }
/// }
/// ```
#[component]
pub fn HitContent(
    /// The result.
    hit: Hit,
) -> impl IntoView {
    result(&hit)
}

/// Text with its matches in `<mark>`, such as a [`Hit`]'s title or snippet.
#[component]
pub fn Marked(
    /// The pieces of the text.
    spans: Vec<Span>,
) -> impl IntoView {
    marked(&spans)
}

pub(super) fn result(hit: &Hit) -> AnyView {
    let source = hit.result.source.as_ref();
    let mut notes = Vec::new();
    for (part, text) in [
        ("price", hit.price.clone()),
        ("source", source.map(|source| source.label.clone())),
        ("file", hit.file.clone()),
        ("version", hit.version.clone()),
        ("breadcrumb", Some(hit.breadcrumb.join(" › "))),
        ("date", hit.date.clone()),
    ] {
        if let Some(text) = text.filter(|text| !text.is_empty()) {
            notes.push(note(part, text));
        }
    }
    let section = hit
        .section
        .as_ref()
        .map(|name| view! { <span class="ss-section" part="section" data-unspaced=!name.contains(' ')>" › " {marked(&hit.heading)}</span> });
    // A product with no picture keeps the room for one, so that the titles line up.
    let picture = (hit.picture.is_some() || hit.price.is_some()).then(|| {
        let image = hit
            .picture
            .clone()
            .map(|src| view! { <img alt="" loading="lazy" fetchpriority="low" src=src/> });
        view! { <span class="ss-picture" part="picture">{image}</span> }.into_any()
    });
    view! {
        {picture}
        <span class="ss-title" part="title"><span class="ss-name">{marked(&hit.title)}</span> {section}</span>
        " "
        {(!notes.is_empty()).then(|| view! { <span class="ss-notes" part="notes">{notes}</span> })}
        <span class="ss-snippet" part="snippet">{marked(&hit.snippet)}</span>
    }
    .into_any()
}

pub(super) fn note(part: &'static str, text: String) -> AnyView {
    view! { <bdi class=format!("ss-{part}") part=part>{text + " "}</bdi> }.into_any()
}

/// A further section of the result above.
pub(super) fn section(hit: &Hit) -> AnyView {
    view! {
        <span class="ss-line">
            <span class="ss-heading" part="section">{marked(&hit.heading)}</span>
            " "
            <span class="ss-snippet" part="snippet">{marked(&hit.snippet)}</span>
        </span>
    }
    .into_any()
}

fn marked(spans: &[Span]) -> Vec<AnyView> {
    let piece = |Span { text, marked }| {
        if marked {
            view! { <mark part="mark">{text}</mark> }.into_any()
        } else {
            text.into_any()
        }
    };
    spans.iter().cloned().map(piece).collect()
}

//! The list of results. Text from an index only ever becomes text nodes.

use leptos::html;
use leptos::prelude::*;
use web_sys::{MouseEvent, ScrollIntoViewOptions, ScrollLogicalPosition};

use super::BoxState;
use crate::{Hit, Mode, Selection, Span};

#[component]
pub(super) fn ResultList(state: BoxState) -> impl IntoView {
    let links = move || {
        let (settings, answer) = (state.settings(), state.answer());
        let hits = answer.iter().flat_map(|answer| &answer.results.results).map(|result| Hit::new(result, &settings));
        hits.enumerate().map(|(number, hit)| view! { <ResultLink state number hit/> }).collect_view()
    };
    view! {
        <div
            class="ss-list"
            part="list"
            id=state.list_id()
            role=move || if state.mode() == Mode::Page { "group" } else { "listbox" }
            aria-label=move || state.word("label")
        >
            {links}
        </div>
    }
}

#[component]
fn ResultLink(state: BoxState, number: usize, hit: Hit) -> impl IntoView {
    let link = NodeRef::<html::A>::new();
    let is_active = move || state.active() == Some(number);
    Effect::new(move || {
        if let Some(link) = link.get().filter(|_| is_active()) {
            let nearest = ScrollIntoViewOptions::new();
            nearest.set_block(ScrollLogicalPosition::Nearest);
            link.scroll_into_view_with_scroll_into_view_options(&nearest);
        }
    });
    // On a results page the links are ordinary ones, reached with Tab.
    let is_option = untrack(|| state.mode()) != Mode::Page;
    let content = match state.slots.result_view {
        Some(view) => view.run(hit.clone()),
        None => content(&hit).into_any(),
    };
    view! {
        <a
            node_ref=link
            class="ss-result"
            part=move || if is_active() { "result active" } else { "result" }
            id=state.option_id(number)
            role=is_option.then_some("option")
            tabindex=is_option.then_some("-1")
            aria-selected=move || is_active().then_some("true")
            href=hit.href.clone()
            on:click=move |click| select(state, hit.clone(), click)
        >
            {content}
        </a>
    }
}

fn content(hit: &Hit) -> impl IntoView + use<> {
    let section = hit.section.as_ref().map(|section| format!(" › {section}"));
    view! {
        <span class="ss-title" part="title" dir="auto">
            {marked(&hit.title)}
            {section.map(|section| view! { <span class="ss-section" part="section" dir="auto">{section}</span> })}
        </span>
        " "
        <span class="ss-snippet" part="snippet" dir="auto">{marked(&hit.snippet)}</span>
    }
}

fn marked(spans: &[Span]) -> Vec<AnyView> {
    let piece = |Span { text, marked }| {
        if marked { view! { <mark part="mark">{text}</mark> }.into_any() } else { text.into_any() }
    };
    spans.iter().cloned().map(piece).collect()
}

fn select(state: BoxState, hit: Hit, click: MouseEvent) {
    let opens_elsewhere = click.ctrl_key() || click.meta_key() || click.shift_key();
    if !opens_elsewhere {
        if let Some(dialog) = state.dialog() {
            dialog.close();
        }
        state.close();
    }
    if let Some(on_select) = state.slots.on_select {
        on_select.run(Selection { hit, click: click.into() });
    }
}

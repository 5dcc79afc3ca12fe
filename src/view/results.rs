//! The list of results. Text from an index only ever becomes text nodes.

use leptos::html;
use leptos::prelude::*;
use web_sys::{HtmlElement, MouseEvent, ScrollIntoViewOptions, ScrollLogicalPosition};

use super::combobox::Combobox;
use super::rows::Row;
use super::{BoxState, keyboard, leave, see_all, steady};
use crate::snippet::direction;
use crate::{Hit, Mode, SearchState, Selection, Settled, Span};

#[component]
pub(super) fn ResultList(state: BoxState) -> impl IntoView {
    let links = move || {
        let rows = state.rows.get().into_iter().enumerate();
        rows.map(|(number, row)| view! { <ResultLink state number row/> })
            .collect_view()
    };
    view! {
        <div
            class="ss-list"
            // Otherwise a list that scrolls is a stop for Tab.
            tabindex="-1"
            part="list"
            id=state.list_id()
            role=move || if state.mode() == Mode::Page { "group" } else { "listbox" }
            aria-label=move || state.word("label")
            aria-busy=move || (state.is_waiting() || matches!(state.progress(), SearchState::Loading { .. })).then_some("true")
            on:pointermove=move |_| steady::hold(state)
            on:pointerdown=move |_| steady::hold(state)
        >
            {links}
            {move || see_all::link(state)}
        </div>
    }
}

#[component]
fn ResultLink(state: BoxState, number: usize, row: Row) -> impl IntoView {
    let Row { hit, is_section } = row;
    let link = NodeRef::<html::A>::new();
    let is_active = move || state.active() == Some(number);
    let is_default = move || {
        let opens_first = state.mode() != Mode::Page && !state.has_results_page();
        number == 0 && opens_first && state.active().is_none() && !state.is_waiting()
    };
    Effect::new(move || {
        let Some(link) = link.get() else { return };
        if is_default() && state.combobox.get().entered {
            untrack(|| {
                state.combobox.set(Combobox::OPEN);
                keyboard::follow(state, &link);
            });
        } else if state.next_row.get_value() == Some(number) {
            state.next_row.set_value(None);
            untrack(|| go_to(state, number, &link));
        } else if is_active() {
            let nearest = ScrollIntoViewOptions::new();
            nearest.set_block(ScrollLogicalPosition::Nearest);
            link.scroll_into_view_with_scroll_into_view_options(&nearest);
        }
    });
    // On a results page the links are ordinary ones, reached with Tab.
    let is_option = untrack(|| state.mode()) != Mode::Page;
    let content = match state.slots.result_view {
        Some(view) => view.run(hit.clone()),
        None if is_section => section(&hit).into_any(),
        None => content(&hit).into_any(),
    };
    // Outside the content, so that a site's own view of a result has it too.
    let related = hit.result.related.then(|| {
        view! { <bdi class="ss-related" part="related">{move || state.word("related")}" "</bdi> }
    });
    // The usual view has this among its notes.
    let file = hit
        .file
        .clone()
        .filter(|_| state.slots.result_view.is_some());
    let file = file.map(|label| view! { <bdi class="ss-file" part="file">{label}" "</bdi> });
    view! {
        <a
            node_ref=link
            class=if is_section { "ss-result ss-subresult" } else { "ss-result" }
            part=move || [if is_section { "result subresult" } else { "result" }, if is_active() { " active" } else { "" }].concat()
            data-default=move || is_default().then_some("")
            id=state.option_id(number)
            role=is_option.then_some("option")
            tabindex=is_option.then_some("-1")
            aria-selected=move || is_active().then_some("true")
            href=hit.href.clone()
            rel=hit.file.is_some().then_some("external")
            dir=direction(hit.title.iter().chain(&hit.heading).chain(&hit.snippet))
            on:click=move |click| select(state, number, hit.clone(), click)
        >
            {related}
            {file}
            {content}
        </a>
    }
}

/// In a combobox the focus stays in the input, which names its active option.
fn go_to(state: BoxState, number: usize, link: &HtmlElement) {
    if state.mode() == Mode::Page {
        let _ = link.focus();
    } else {
        state.combobox.set(Combobox {
            active: Some(number),
            ..Combobox::OPEN
        });
    }
}

fn content(hit: &Hit) -> impl IntoView + use<> {
    let note = |part: &'static str, text: Option<String>| {
        text.filter(|text| !text.is_empty())
            .map(|text| view! { <bdi class=format!("ss-{part}") part=part>{text + " "}</bdi> })
    };
    let notes: Vec<_> = [
        note("price", hit.price.clone()),
        note(
            "source",
            hit.result
                .source
                .as_ref()
                .map(|source| source.label.clone()),
        ),
        note("file", hit.file.clone()),
        note("version", hit.version.clone()),
        note("breadcrumb", Some(hit.breadcrumb.join(" › "))),
        note("date", hit.date.clone()),
    ]
    .into_iter()
    .flatten()
    .collect();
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
}

fn section(hit: &Hit) -> impl IntoView + use<> {
    view! {
        <span class="ss-line">
            <span class="ss-heading" part="section">{marked(&hit.heading)}</span>
            " "
            <span class="ss-snippet" part="snippet">{marked(&hit.snippet)}</span>
        </span>
    }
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

fn select(state: BoxState, number: usize, hit: Hit, click: MouseEvent) {
    // A client's router has no route for a file. Not all of them heed `rel="external"`.
    if hit.file.is_some() {
        click.stop_propagation();
    }
    let position = state
        .rows
        .read()
        .iter()
        .take(number + 1)
        .filter(|row| !row.is_section)
        .count();
    let search = state
        .answer()
        .as_deref()
        .map(Settled::of)
        .unwrap_or_default();
    leave::by_link(state, &click);
    if let Some(on_select) = state.slots.on_select {
        on_select.run(Selection {
            hit,
            position,
            search,
            click: click.into(),
        });
    }
}

//! The list of results.

use leptos::prelude::*;
use web_sys::MouseEvent;

use super::dynamic::{attribute, child, flag, present};
use super::rows::Row;
use super::{BoxState, commands, content, leave, see_all, steady};
use crate::snippet::direction;
use crate::{Hit, Mode, SearchState, Selection, Settled};

#[component]
pub(super) fn ResultList(state: BoxState) -> impl IntoView {
    let links = move || {
        let rows = state.rows.get().into_iter().enumerate();
        let links: Vec<_> = rows.map(|(number, row)| link(state, number, row)).collect();
        links.into_any()
    };
    view! {
        <div
            class="ss-list"
            // Otherwise a list that scrolls is a stop for Tab.
            tabindex="-1"
            part="list"
            id=state.list_id()
            role=if untrack(|| state.mode()) == Mode::Page { "group" } else { "listbox" }
            aria-label=attribute(move || Some(state.word("label")))
            aria-busy=flag(move || state.is_waiting() || matches!(state.progress(), SearchState::Loading { .. }))
            on:pointermove=move |_| steady::hold(state)
            on:pointerdown=move |_| steady::hold(state)
        >
            {child(links)}
            {child(move || see_all::link(state).into_any())}
        </div>
    }
}

fn link(state: BoxState, number: usize, row: Row) -> AnyView {
    let Row { hit, is_section } = row;
    let is_active = move || state.active() == Some(number);
    let is_default = move || {
        let opens_first = state.mode() != Mode::Page && !state.has_results_page();
        number == 0 && opens_first && state.active().is_none() && !state.is_waiting()
    };
    let own_view = state.slots().and_then(|slots| slots.result_view);
    // On a results page the links are ordinary ones, reached with Tab.
    let is_option = untrack(|| state.mode()) != Mode::Page;
    let content = match own_view {
        Some(view) => view.run(hit.clone()),
        None if is_section => content::section(&hit),
        None => content::result(&hit),
    };
    // Outside the content, so that a site's own view of a result has them too. The usual view has the file among its notes.
    let mut labels = Vec::new();
    if hit.result.related {
        labels.push(content::note("related", state.word("related")));
    }
    if let Some(file) = hit.file.clone().filter(|_| own_view.is_some()) {
        labels.push(content::note("file", file));
    }
    view! {
        <a
            class=if is_section { "ss-result ss-subresult" } else { "ss-result" }
            part=attribute(move || Some([if is_section { "result subresult" } else { "result" }, if is_active() { " active" } else { "" }].concat()))
            data-default=present(is_default)
            id=state.option_id(number)
            role=is_option.then_some("option")
            tabindex=is_option.then_some("-1")
            aria-selected=flag(is_active)
            href=hit.href.clone()
            rel=hit.file.is_some().then_some("external")
            dir=direction(hit.title.iter().chain(&hit.heading).chain(&hit.snippet))
            on:click=move |click| select(state, number, hit.clone(), click)
        >
            {labels}
            {content}
        </a>
    }
    .into_any()
}

fn select(state: BoxState, number: usize, hit: Hit, click: MouseEvent) {
    if commands::is_second_click(state, &click) {
        return click.prevent_default();
    }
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
    let on_select = state.slots().and_then(|slots| slots.on_select);
    leave::by_link(state, &click);
    if let Some(on_select) = on_select {
        on_select.run(Selection {
            hit,
            position,
            search,
            click: click.into(),
        });
    }
}

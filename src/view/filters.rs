//! The buttons that narrow and order the results.

use leptos::prelude::*;
use staticseek_core::on_demand;
use wasm_bindgen_futures::spawn_local;

use super::state::Choices;
use super::{BoxState, filter_labels};
use crate::{Answer, Filter, Sort};

/// The most values of one filter to offer.
const FILTER_VALUES: usize = 12;

/// What pressing a button turns on or off.
#[derive(Clone)]
enum Choice {
    Filter(Filter),
    NewestFirst,
}

type Render = fn(BoxState, &Answer, RwSignal<bool>) -> AnyView;

#[component]
pub(super) fn Filters(state: BoxState) -> impl IntoView {
    let render = RwSignal::new(None::<Render>);
    let is_unfolded = RwSignal::new(false);
    // Each answer tries again, if the code could not be fetched.
    Effect::new(move || {
        if render.get().is_none() && state.settings().shows_filters() {
            state.answer();
            spawn_local(async move {
                if let Ok(code) = on_demand!(filters: Render = folded).await {
                    render.try_set(Some(code));
                }
            });
        }
    });
    move || {
        let overview = || {
            state
                .search
                .overview
                .get()
                .filter(|overview| overview.results.total > 0)
        };
        let answer = state
            .answer()
            .or_else(overview)
            .filter(|_| state.is_open() && state.settings().shows_filters());
        answer
            .zip(render.get())
            .map(|(answer, render)| render(state, &answer, is_unfolded))
    }
}

/// On a small screen the stylesheet folds the groups away behind a button.
fn folded(state: BoxState, answer: &Answer, is_unfolded: RwSignal<bool>) -> AnyView {
    let groups = groups(state, answer);
    let chosen = state.choices.read().filters.len();
    let is_empty = groups.is_empty();
    let clear = move |_| {
        state.search_for(state.search.query().get());
        state.choices.update(|choices| {
            *choices = Choices {
                sort: choices.sort,
                ..Choices::default()
            }
        });
    };
    view! {
        <div class="ss-filters" part="filters" hidden=is_empty data-unfolded=is_unfolded>
            <button
                class="ss-fold"
                part="fold"
                type="button"
                aria-expanded=move || is_unfolded.get().to_string()
                on:click=move |_| is_unfolded.update(|is_unfolded| *is_unfolded = !*is_unfolded)
            >
                {state.word("filters")}
                {(chosen > 0).then(|| format!(" ({chosen})"))}
            </button>
            <button class="ss-clear" part="clear" type="button" hidden=chosen == 0 on:click=clear>{state.word("filters.clear")}</button>
            {groups}
        </div>
    }
    .into_any()
}

fn groups(state: BoxState, answer: &Answer) -> Vec<AnyView> {
    let settings = state.settings();
    let chosen = state.choices.get().filters;
    let total = answer.results.total;
    let words = settings.words();
    let mut groups = Vec::new();
    for values in offered(answer, &chosen).chunk_by_mut(|a, b| a.0.name == b.0.name) {
        if values[0].0.is_named("version") {
            values.sort_by_key(|(version, _)| filter_labels::version_order(&version.value));
        }
        let (first, count) = &values[0];
        let narrows = values.len() > 1 || *count < total || chosen.contains(first);
        if !narrows || settings.fixes(&first.name) {
            continue;
        }
        let mut buttons = Vec::new();
        for (filter, count) in values.iter() {
            if buttons.len() < FILTER_VALUES || chosen.contains(filter) {
                let mut counts = answer.results.filters.iter();
                let counted = counts.find(|it| it.name == filter.name && it.value == filter.value);
                let label = counted.and_then(|counted| counted.label.as_deref());
                let label = filter_labels::value(filter, label, &words);
                buttons.push(toggle(
                    state,
                    Choice::Filter(filter.clone()),
                    label,
                    Some(*count),
                ));
            }
        }
        groups.push(group(Some(filter_labels::name(first, &words)), buttons));
    }
    if answer.results.dated && total > 1 && !answer.query.trim().is_empty() {
        groups.push(group(
            None,
            vec![toggle(
                state,
                Choice::NewestFirst,
                state.word("newest"),
                None,
            )],
        ));
    }
    groups
}

/// Each value with its count. A choice that leaves nothing must still be there to be undone.
fn offered(answer: &Answer, chosen: &[Filter]) -> Vec<(Filter, usize)> {
    let counts = answer.results.filters.iter();
    let mut offered: Vec<_> = counts
        .map(|count| (Filter::new(&count.name, &count.value), count.count))
        .collect();
    for filter in chosen {
        if offered.iter().all(|(known, _)| known != filter) {
            let last_of_its_name = offered
                .iter()
                .rposition(|(known, _)| known.name == filter.name);
            offered.insert(
                last_of_its_name.map_or(offered.len(), |last| last + 1),
                (filter.clone(), 0),
            );
        }
    }
    offered
}

fn group(label: Option<String>, buttons: Vec<AnyView>) -> AnyView {
    let name = label.clone().map(
        |name| view! { <span class="ss-filter-name" part="filter-name" dir="auto">{name}</span> },
    );
    view! { <div class="ss-buttons" part="controls" role="group" aria-label=label>{name} {buttons}</div> }.into_any()
}

fn toggle(state: BoxState, choice: Choice, text: String, count: Option<usize>) -> AnyView {
    let pressed = match &choice {
        Choice::Filter(filter) => state.choices.get().filters.contains(filter),
        Choice::NewestFirst => state.search_settings().sort == Sort::Newest,
    };
    let press = move |choices: &mut Choices| match &choice {
        Choice::NewestFirst => {
            choices.sort = Some(if pressed {
                Sort::Relevance
            } else {
                Sort::Newest
            })
        }
        Choice::Filter(filter) => {
            choices.more = 0;
            choices.filters.retain(|chosen| chosen != filter);
            if !pressed {
                choices.filters.push(filter.clone());
            }
        }
    };
    view! {
        <button
            class="ss-button"
            part=if pressed { "button pressed" } else { "button" }
            type="button"
            aria-pressed=pressed.to_string()
            on:click=move |_| state.choices.update(&press)
        >
            <bdi>{text}</bdi>
            {count.map(|count| view! { <span class="ss-count" part="count">{format!(" {count}")}</span> })}
        </button>
    }
    .into_any()
}

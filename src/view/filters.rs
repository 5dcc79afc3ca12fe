//! The buttons that narrow the results, and the frame that holds those and the orders.

use leptos::prelude::*;
use staticseek_core::on_demand;
use wasm_bindgen_futures::spawn_local;

use super::state::Choices;
use super::{BoxState, buttons, filter_labels, orders};
use crate::{Answer, Filter};

/// The most values of one filter to offer, until the visitor asks for the rest.
const FILTER_VALUES: usize = 12;

/// What a visitor has unfolded.
#[derive(Clone, Copy, Default)]
struct Unfolded {
    /// The filters as a whole, on a small screen.
    all: RwSignal<bool>,
    /// The names of the filters that show every value.
    names: RwSignal<Vec<String>>,
}

type Render = fn(BoxState, &Answer, Unfolded) -> AnyView;

#[component]
pub(super) fn Filters(state: BoxState) -> impl IntoView {
    let render = RwSignal::new(None::<Render>);
    let unfolded = Unfolded::default();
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
            .map(|(answer, render)| render(state, &answer, unfolded))
    }
}

/// On a small screen the stylesheet folds the groups away behind a button.
fn folded(state: BoxState, answer: &Answer, unfolded: Unfolded) -> AnyView {
    let is_unfolded = unfolded.all;
    let orders = orders::group(state, answer);
    let groups = groups(state, answer, unfolded.names);
    let chosen = state.choices.read().filters.len();
    let is_empty = groups.is_empty() && orders.is_none();
    let clear = move |_| {
        state.search_for(state.search.query().get());
        state.choices.update(|choices| {
            *choices = Choices {
                order: choices.order.take(),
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
            {orders}
            {groups}
        </div>
    }
    .into_any()
}

fn groups(state: BoxState, answer: &Answer, unfolded: RwSignal<Vec<String>>) -> Vec<AnyView> {
    let settings = state.settings();
    let chosen = state.choices.get().filters;
    let words = settings.words();
    let mut groups = Vec::new();
    for values in offered(answer, &chosen).chunk_by_mut(|a, b| a.0.name == b.0.name) {
        let name = values[0].0.name.clone();
        let is_a_choice = values.len() > 1 || chosen.contains(&values[0].0);
        if !is_a_choice || settings.fixes(&name) {
            continue;
        }
        values.sort_by(|a, b| filter_labels::compare(&a.0, &b.0));
        let is_unfolded = unfolded.read().contains(&name);
        let mut toggles = Vec::new();
        for (filter, count) in values.iter() {
            if toggles.len() < FILTER_VALUES || is_unfolded || chosen.contains(filter) {
                let mut counts = answer.results.filters.iter();
                let counted = counts.find(|it| it.name == filter.name && it.value == filter.value);
                let label = counted.and_then(|counted| counted.label.as_deref());
                let label = filter_labels::value(filter, label, &words);
                let is_pressed = chosen.contains(filter);
                let filter = filter.clone();
                let press = move || state.choices.update(|choices| flip(choices, &filter));
                toggles.push(buttons::toggle(
                    label,
                    Some(*count),
                    is_pressed,
                    Box::new(press),
                ));
            }
        }
        let label = filter_labels::name(&name, &words);
        let rest = (values.len() > FILTER_VALUES).then(|| rest_button(state, name, unfolded));
        groups.push(buttons::group(label, toggles, rest));
    }
    groups
}

fn flip(choices: &mut Choices, filter: &Filter) {
    choices.more = 0;
    toggle_in(&mut choices.filters, filter);
}

fn toggle_in<T: Clone + PartialEq>(list: &mut Vec<T>, item: &T) {
    if list.contains(item) {
        list.retain(|known| known != item);
    } else {
        list.push(item.clone());
    }
}

/// Shows the rest of a filter's values, and hides them again.
fn rest_button(state: BoxState, name: String, unfolded: RwSignal<Vec<String>>) -> AnyView {
    let is_unfolded = unfolded.read().contains(&name);
    view! {
        <button
            class="ss-rest"
            part="rest"
            type="button"
            aria-expanded=is_unfolded.to_string()
            on:click=move |_| unfolded.update(|names| toggle_in(names, &name))
        >
            {state.word(if is_unfolded { "filters.fewer" } else { "filters.all" })}
        </button>
    }
    .into_any()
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

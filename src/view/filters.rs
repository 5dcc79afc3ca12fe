//! The buttons that narrow the results, and the frame that holds those and the orders.

use leptos::html;
use leptos::prelude::*;
use staticseek_core::on_demand;
use wasm_bindgen_futures::spawn_local;

use super::dynamic::{child, present, when};
use super::{BoxState, buttons, filter_labels, orders};
use crate::schedule::effect;
use crate::{Answer, Filter};

/// The most values of one filter to offer, until the visitor asks for the rest.
const FILTER_VALUES: usize = 12;
/// Stands for all the filters, among the names of those that are unfolded.
const ALL: &str = "";

type Render = fn(BoxState) -> AnyView;

#[component]
pub(crate) fn Filters(state: BoxState) -> impl IntoView {
    let render = StoredValue::new(None::<Render>);
    let is_loaded = RwSignal::new(false);
    // Each answer tries again, if the code could not be fetched.
    effect(move || {
        if !is_loaded.get() && state.settings().count_filters {
            state.answer();
            state.awaits_filters.set(true);
            spawn_local(async move {
                if let Ok(code) = on_demand!(filters: Render = frame).await {
                    render.try_set_value(Some(code));
                    is_loaded.try_set(true);
                }
                state.awaits_filters.try_set(false);
            });
        }
    });
    when(
        move || is_loaded.get(),
        move || render.get_value().map(|render| render(state)).into_any(),
    )
}

fn frame(state: BoxState) -> AnyView {
    let frame = NodeRef::<html::Div>::new();
    let is_empty = RwSignal::new(true);
    let content = move || {
        if let Some(frame) = frame.get_untracked() {
            untrack(|| buttons::keep_focus(state, frame.into()));
        }
        let overview = || {
            state
                .search
                .overview
                .get()
                .filter(|all| all.results.total > 0)
        };
        let answer = state.answer().or_else(overview);
        let shown = answer.filter(|_| state.settings().count_filters);
        let content = shown.and_then(|answer| folded(state, &answer));
        is_empty.set(content.is_none());
        content.into_any()
    };
    view! {
        <div
            node_ref=frame
            class="ss-filters"
            part="filters"
            tabindex="-1"
            hidden=present(move || is_empty.get())
            data-unfolded=present(move || is_unfolded(state, ALL))
        >
            {child(content)}
        </div>
    }
    .into_any()
}

fn is_unfolded(state: BoxState, name: &str) -> bool {
    state.unfolded.read().iter().any(|known| known == name)
}

fn fold_or_unfold(state: BoxState, name: &str) {
    state
        .unfolded
        .update(|names| toggle_in(names, &name.to_owned()));
}

/// On a small screen the stylesheet folds the groups away behind a button. `None` if there is nothing to choose.
fn folded(state: BoxState, answer: &Answer) -> Option<AnyView> {
    let orders = orders::group(state, answer);
    let groups = groups(state, answer);
    if groups.is_empty() && orders.is_none() {
        return None;
    }
    let chosen = state.search.filters().read().len();
    let clear = move |_| {
        state.focus_input();
        state.search.filters().set(Vec::new());
    };
    let view = view! {
        <button
            class="ss-fold"
            part="fold"
            type="button"
            value="fold"
            aria-expanded=is_unfolded(state, ALL).to_string()
            on:click=move |_| fold_or_unfold(state, ALL)
        >
            {state.word("filters")}
            {(chosen > 0).then(|| format!(" ({chosen})"))}
        </button>
        <button class="ss-clear" part="clear" type="button" value="clear" hidden=chosen == 0 on:click=clear>
            {state.word("filters.clear")}
        </button>
        {orders}
        {groups}
    };
    Some(view.into_any())
}

fn groups(state: BoxState, answer: &Answer) -> Vec<AnyView> {
    let settings = state.settings();
    let chosen = state.search.filters().get();
    let words = settings.words();
    let mut groups = Vec::new();
    for values in offered(answer, &chosen).chunk_by_mut(|a, b| a.0.name == b.0.name) {
        let name = values[0].0.name.clone();
        let is_a_choice = values.len() > 1 || chosen.contains(&values[0].0);
        if !is_a_choice || settings.fixes(&name) {
            continue;
        }
        values.sort_by(|a, b| filter_labels::compare(&a.0, &b.0));
        let is_unfolded = is_unfolded(state, &name);
        let mut toggles = Vec::new();
        for (filter, count) in values.iter() {
            if toggles.len() < FILTER_VALUES || is_unfolded || chosen.contains(filter) {
                let mut counts = answer.results.filters.iter();
                let counted = counts.find(|it| it.name == filter.name && it.value == filter.value);
                let label = counted.and_then(|counted| counted.label.as_deref());
                let label = filter_labels::value(filter, label, &words);
                let is_pressed = chosen.contains(filter);
                let key = format!("{name}:{}", filter.value);
                let filter = filter.clone();
                let press = move || {
                    state
                        .search
                        .filters()
                        .update(|chosen| toggle_in(chosen, &filter))
                };
                toggles.push(buttons::toggle(
                    key,
                    label,
                    Some(*count),
                    is_pressed,
                    Box::new(press),
                ));
            }
        }
        let label = filter_labels::name(&name, &words);
        let rest = (values.len() > FILTER_VALUES).then(|| rest_button(state, name));
        groups.push(buttons::group(label, toggles, rest));
    }
    groups
}

fn toggle_in<T: Clone + PartialEq>(list: &mut Vec<T>, item: &T) {
    if list.contains(item) {
        list.retain(|known| known != item);
    } else {
        list.push(item.clone());
    }
}

/// Shows the rest of a filter's values, and hides them again.
fn rest_button(state: BoxState, name: String) -> AnyView {
    let is_unfolded = is_unfolded(state, &name);
    view! {
        <button
            class="ss-rest"
            part="rest"
            type="button"
            value=format!("rest {name}")
            aria-expanded=is_unfolded.to_string()
            on:click=move |_| fold_or_unfold(state, &name)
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

//! The buttons that order the results.

use leptos::prelude::*;

use super::state::Order;
use super::{BoxState, buttons, filter_labels};
use crate::{Answer, Sort, SortBy};

/// `None` if there is nothing to choose. With no button pressed, the best result comes first.
pub(super) fn group(state: BoxState, answer: &Answer) -> Option<AnyView> {
    let settings = state.settings();
    let words = settings.words();
    let mut orders = Vec::new();
    // Without a query, the newest come first as it is.
    if answer.results.dated && !answer.query.trim().is_empty() {
        orders.push((Order::Usual(Sort::Newest), words.get("newest")));
    }
    for field in &answer.results.sort_fields {
        for (descending, word) in [(false, "order.rising"), (true, "order.falling")] {
            let label = words.fill(word, "{name}", &filter_labels::name(field, &words));
            let field = field.clone();
            orders.push((Order::By(SortBy { field, descending }), label));
        }
    }
    if orders.is_empty() || answer.results.total < 2 || state.is_blank() {
        return None;
    }

    let search = state.search_settings();
    let current = match search.sort_by {
        Some(by) => Order::By(by),
        None => Order::Usual(search.sort),
    };
    let button = |(order, label): (Order, String)| {
        let is_pressed = order == current;
        let next = if is_pressed {
            Order::Usual(Sort::Relevance)
        } else {
            order
        };
        let press = move || {
            state
                .choices
                .update(|choices| choices.order = Some(next.clone()))
        };
        buttons::toggle(label, None, is_pressed, Box::new(press))
    };
    Some(buttons::group(
        words.get("order"),
        orders.into_iter().map(button).collect(),
        None,
    ))
}

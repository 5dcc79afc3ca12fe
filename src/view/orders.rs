//! The buttons that order the results.

use leptos::prelude::*;

use super::{BoxState, buttons, filter_labels};
use crate::{Answer, Order, SortBy};

/// `None` if there is nothing to choose. With no button pressed, the best result comes first.
pub(super) fn group(state: BoxState, answer: &Answer) -> Option<AnyView> {
    let settings = state.settings();
    let words = settings.words();
    let mut orders = Vec::new();
    // Without a query, the newest come first as it is.
    if answer.results.dated && !answer.query.trim().is_empty() {
        orders.push((Order::Newest, words.get("newest")));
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

    let current = state.asked().order();
    let button = |(order, label): (Order, String)| {
        let is_pressed = order == current;
        let next = if is_pressed { Order::Relevance } else { order };
        let press = move || state.search.order().set(Some(next.clone()));
        buttons::toggle(label.clone(), label, None, is_pressed, Box::new(press))
    };
    Some(buttons::group(
        words.get("order"),
        orders.into_iter().map(button).collect(),
        None,
    ))
}

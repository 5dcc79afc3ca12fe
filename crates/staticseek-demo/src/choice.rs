//! A row of radio buttons, and a way to keep what they choose in the page's URL.

use std::str::FromStr;

use leptos::prelude::*;
use web_sys::Url;

#[component]
pub fn Choice<T>(
    legend: &'static str,
    value: RwSignal<T>,
    options: [(T, &'static str); 3],
) -> impl IntoView
where
    T: Copy + PartialEq + Send + Sync + 'static,
{
    let radio = move |(option, label): (T, &'static str)| {
        view! {
            <label>
                <input type="radio" name=legend prop:checked=move || value.get() == option on:change=move |_| value.set(option)/>
                {label}
            </label>
        }
    };
    view! { <fieldset><legend>{legend}</legend>{options.map(radio)}</fieldset> }
}

/// A signal that starts with the value of the parameter `name`, and writes each change there.
pub fn in_address<T>(name: &'static str, text: fn(T) -> &'static str) -> RwSignal<T>
where
    T: FromStr + Default + Copy + Send + Sync + 'static,
{
    let given = address().and_then(|url| url.search_params().get(name)?.parse().ok());
    let value = RwSignal::new(given.unwrap_or_default());
    let write = move |value: &T, _: Option<&T>, _| {
        let url = address()?;
        url.search_params().set(name, text(*value));
        let history = window().history().ok()?;
        history
            .replace_state_with_url(&history.state().ok()?, "", Some(&url.href()))
            .ok()
    };
    Effect::watch(move || value.get(), write, false);
    value
}

fn address() -> Option<Url> {
    Url::new(&window().location().href().ok()?).ok()
}

//! Whether the page is light or dark. Many themes switch colours without setting `color-scheme`,
//! so the colours are looked at. `js/element/scheme.ts` does the same for the element.

use leptos::ev;
use leptos::prelude::*;
use web_sys::Element;

use crate::listen::{ancestors, listen, watch_attributes};

/// Keeps `scheme` in step with what is around `root`, for as long as the current owner lives.
pub(crate) fn follow(root: Element, scheme: RwSignal<Option<String>>) {
    let ancestors = ancestors(&root);
    let looked_at = ancestors.clone();
    let update = move || {
        scheme.try_set(
            is_dark(&looked_at).map(|is_dark| if is_dark { "dark" } else { "light" }.to_owned()),
        );
    };
    update();
    watch_attributes(&ancestors, update.clone());
    if let Ok(Some(preference)) = window().match_media("(prefers-color-scheme: dark)") {
        let update = update.clone();
        listen(&preference, ev::change, move |_| update());
    }
    let after_fade = update.clone();
    listen(&window(), ev::transitionend, move |_| after_fade());
    listen(&root, ev::focusin, move |_| update());
}

/// By the nearest background that is more than a bar, or else by the page's text.
fn is_dark(ancestors: &[Element]) -> Option<bool> {
    let colour = |element: &Element, name| {
        lightness(
            &window()
                .get_computed_style(element)
                .ok()??
                .get_property_value(name)
                .ok()?,
        )
    };
    let half_screen = window().inner_height().ok()?.as_f64()? / 2.0;
    let is_large = |element: &&Element| {
        f64::from(element.client_height()) > half_screen
            || element.matches("body, html") == Ok(true)
    };
    let background = ancestors
        .iter()
        .filter(is_large)
        .find_map(|element| colour(element, "background-color"));
    background
        .map(|lightness| lightness < 0.5)
        .or_else(|| Some(colour(document().body()?.as_ref(), "color")? > 0.5))
}

/// From 0 to 1, for a computed colour that is mostly opaque.
fn lightness(colour: &str) -> Option<f64> {
    let (space, rest) = colour.split_once('(')?;
    let numbers: Vec<f64> = rest
        .split([' ', ',', ')'])
        .filter_map(|number| number.parse().ok())
        .collect();
    let ([a, b, c], alpha) = numbers.split_first_chunk()?;
    let lightness = match space {
        "rgb" | "rgba" => (a + b + c) / 765.0,
        "color" => (a + b + c) / 3.0,
        "lab" | "lch" => a / 100.0,
        _ => *a,
    };
    alpha
        .first()
        .is_none_or(|&alpha| alpha > 0.5)
        .then_some(lightness)
}

#[test]
fn reads_each_kind_of_computed_colour() {
    let colours = [
        "rgb(255, 255, 255)",
        "rgba(0, 0, 0, 0)",
        "oklch(0.25 0.1 200)",
        "color(display-p3 0 0 0)",
        "lab(50 9 -9 / 0.9)",
    ];
    assert_eq!(
        colours.map(lightness),
        [Some(1.0), None, Some(0.25), Some(0.0), Some(0.5)]
    );
}

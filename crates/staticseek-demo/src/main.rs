//! The demo: the search box in each mode, examples for a Leptos app, and a page that times both back ends.

mod choice;
mod examples;
mod readout;
mod showcase;
mod timing;

use leptos::prelude::*;

fn main() {
    console_error_panic_hook::set_once();
    if let Some(notice) = document().get_element_by_id("loading") {
        notice.remove();
    }
    let page = || match window().location().search().unwrap_or_default() {
        query if query.starts_with("?examples") => view! { <examples::Examples/> }.into_any(),
        query if query.starts_with("?timing") => view! { <timing::Timing/> }.into_any(),
        _ => view! { <showcase::Showcase/> }.into_any(),
    };
    mount_to_body(move || view! { <main>{page()}</main> });
}

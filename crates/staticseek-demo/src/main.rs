//! The demo: the search box in each mode, and a page that times both back ends.

mod readout;
mod showcase;
mod timing;

use leptos::prelude::*;

fn main() {
    console_error_panic_hook::set_once();
    let timing = window()
        .location()
        .search()
        .is_ok_and(|query| query.starts_with("?timing"));
    mount_to_body(move || {
        view! {
            <main>
                {if timing { view! { <timing::Timing/> }.into_any() } else { view! { <showcase::Showcase/> }.into_any() }}
            </main>
        }
    });
}

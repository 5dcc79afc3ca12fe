//! The component in a debug build, for the browser tests. The URL's query chooses its props.

use leptos::prelude::*;
use leptos_staticseek::{Selection, StaticSeek};
use web_sys::UrlSearchParams;

fn main() {
    console_error_panic_hook::set_once();
    let params = UrlSearchParams::new_with_str(&window().location().search().unwrap()).unwrap();
    let index_url = params.get("index").unwrap();
    let mode = params.get("mode").unwrap().parse().unwrap();
    mount_to_body(move || {
        let open = RwSignal::new(true);
        let on_select = move |selection: Selection| {
            selection.prevent_default();
            open.set(false);
        };
        view! {
            <main>
                <button id="toggle" on:click=move |_| open.set(!open.get())>"Toggle"</button>
                <Show when=move || open.get()>
                    <StaticSeek index_url=index_url.clone() mode url_param="q" on_select/>
                </Show>
            </main>
        }
    });
}

//! The wasm that visitors fetch. The build splits it: the engine comes first, and can search while
//! the view is still on its way. `createSearchFn` uses the engine alone.

mod attributes;
mod host;
mod view;

use leptos_staticseek::SearchSettings;
use leptos_staticseek::element::{Connection, EarlyRequest};
use staticseek_core::on_demand;
pub use staticseek_js::Searcher;
use wasm_bindgen::prelude::*;
use web_sys::{AbortController, HtmlElement, HtmlInputElement};

use crate::host::Host;

/// Hands over a request for an index that was made before this code had loaded.
#[wasm_bindgen(js_name = offerRequest)]
pub fn offer_request(url: String, response: js_sys::Promise, abort: AbortController) {
    EarlyRequest {
        url,
        response,
        abort,
    }
    .offer();
}

/// Hands over the box's words in a language other than English.
#[wasm_bindgen(js_name = addLocale)]
pub fn add_locale(code: String, lines: String) {
    leptos_staticseek::element::add_locale(code, lines);
}

/// An element's indexes, before it has a view. Freeing it stops their requests.
#[wasm_bindgen]
pub struct HeadStart {
    settings: SearchSettings,
    connection: Connection,
}

#[wasm_bindgen]
impl HeadStart {
    /// Reads the attributes, and fetches nothing yet.
    #[wasm_bindgen(constructor)]
    pub fn new(host: &Host) -> Self {
        let settings = attributes::read(host);
        Self {
            connection: Connection::new(&settings),
            settings,
        }
    }

    /// Fetches what `query` needs.
    pub fn search(&self, query: String) {
        self.connection.search_ahead(query, &self.settings);
    }
}

/// The code of the view, once it has arrived.
#[wasm_bindgen]
pub struct ViewCode(view::Mount);

#[wasm_bindgen]
impl ViewCode {
    /// Fetches it.
    pub async fn load() -> Result<ViewCode, String> {
        on_demand!(view: view::Mount = view::mount)
            .await
            .map(Self)
            .map_err(|error| error.to_string())
    }

    /// Mounts the panel at the end of `parent`.
    pub fn mount(
        &self,
        host: Host,
        parent: HtmlElement,
        input: HtmlInputElement,
        start: HeadStart,
    ) -> Mounted {
        Mounted(self.0(host, parent, input, start.connection))
    }
}

/// A mounted box. Freeing it unmounts it.
#[wasm_bindgen]
pub struct Mounted(Box<dyn view::View>);

#[wasm_bindgen]
impl Mounted {
    /// Reads the attributes again.
    pub fn update(&self) {
        self.0.update();
    }
}
